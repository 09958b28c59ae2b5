// One polygon or profile with the request's positions resolved, and the picture that grows on it.
#pragma once

#include "floors.hpp"
#include "forms.hpp"
#include "numbers.hpp"

#include <wvguard/view.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace cli {

inline wvguard::BaseChoice base_in(const Request& request) {
  if (request.edge) return wvguard::Edge{*request.edge};
  if (const auto& ends = request.chord; !ends.empty()) {
    if (ends.size() != 2) throw wvguard::BadOption("--chord", "it takes two vertex numbers, as I,J");
    return wvguard::Chord{ends[0], ends[1]};
  }
  if (request.chord_points.empty()) return {};
  if (request.chord_points.size() != 4)
    throw wvguard::BadOption("--chord-points", "it takes four numbers, as X,Y,X,Y");
  const auto number = [&](std::size_t i) { return number_in(request.chord_points[i], "--chord-points"); };
  return wvguard::Chord{Point(number(0), number(1)), Point(number(2), number(3))};
}

class Scene {
 public:
  explicit Scene(const Job& job) : job_(job) {}

  const Path& profile() const { return job_.plan.parts.front().rings.front(); }

  /// The polygon, or the air above the profile.
  const wvguard::Gallery<Kernel>& gallery() { return floor().gallery; }
  const BuiltFloor& floor() {
    if (!floor_) floor_ = build_floor(job_.plan, job_.request, job_.input.geographic, job_.notices);
    return *floor_;
  }

  Path positions() {
    Path points;
    for (const Camera& camera : cameras()) points.push_back(camera.point);
    return points;
  }

  /// Those of --at, then of --point, then of --guards-file.
  std::vector<Camera> cameras() {
    const Request& request = job_.request;
    if (request.vertices.empty() && request.points.empty() && request.guards_file.empty() &&
        request.existing_file.empty()) {
      throw wvguard::BadOption("--at", "give --at, --point or --guards-file");
    }
    Path points;
    for (const std::size_t vertex : request.vertices) {
      if (request.terrain && vertex >= profile().size())
        throw wvguard::BadPosition("the profile has no vertex " + std::to_string(vertex));
      points.push_back(gallery().vertex(vertex));
    }
    for (const std::string& text : request.points) {
      const std::size_t comma = text.find(',');
      if (std::count(text.begin(), text.end(), ',') != 1)
        throw wvguard::BadOption("--point", "it takes two numbers, as X,Y");
      points.emplace_back(number_in(text.substr(0, comma), "--point"),
                          number_in(text.substr(comma + 1), "--point"));
    }
    if (!request.headings.empty() && request.headings.size() != points.size())
      throw wvguard::BadOption("--heading", "it takes one for each of --at and --point");
    std::vector<Camera> all;
    for (std::size_t i = 0; i < points.size(); ++i)
      all.push_back(
          {{}, points[i], request.headings.empty() ? std::nullopt : std::optional(request.headings[i]), {}});
    all.insert(all.end(), job_.saved_guards.begin(), job_.saved_guards.end());
    return all;
  }

  bool is_drawn() const { return !job_.request.svg_file.empty(); }

  /// The bare polygon or profile, with its base.
  Panel panel(Layer fill, const std::optional<Base>& base) {
    constexpr std::size_t most_numbered = 40;
    Panel panel{{}, {}, {}, job_.request.terrain, false, {}, 0};
    const std::size_t count = panel.terrain ? profile().size() : gallery().size();
    for (std::size_t i = 0; i < count && count <= most_numbered; ++i)
      panel.numbered.push_back(gallery().vertex(i));
    if (panel.terrain) {
      panel.extent = profile();
      panel.marks = {{Layer::ground, {ground()}}, {Layer::wall, {profile()}}};
      return panel;
    }
    for (const Path& ring : floor().rings) panel.extent.insert(panel.extent.end(), ring.begin(), ring.end());
    panel.marks = {{fill, floor().rings}, {Layer::wall, floor().rings}};
    for (Path& ring : panel.marks.back().paths) ring.push_back(ring.front());
    if (base)
      panel.marks.push_back({base->edge ? Layer::base : Layer::chord, {{base->source, base->target}}});
    return panel;
  }

  /// The numbers are those of the saved files; by default they count from 1. With many, their views would be
  /// a blur.
  void draw_guards(Panel& panel, Layer layer, const Path& guards,
                   const std::vector<std::size_t>& numbers = {}) {
    constexpr std::size_t most_views = 100;
    if (layer != Layer::guard || guards.size() > most_views) return panel.marks.push_back({layer, {guards}});
    for (std::size_t i = 0; i < guards.size(); ++i) {
      const std::size_t number = numbers.empty() ? i + 1 : numbers[i];
      const Owner owner{number, "guard " + std::to_string(number) + " at " + words_for(guards[i])};
      panel.marks.push_back({layer, {{guards[i]}}, owner});
      panel.marks.push_back(
          {Layer::view, {wvguard::visibility_polygon(gallery(), guards[i]).container()}, owner});
    }
  }

 private:
  Path ground() const {
    Path ring = profile();
    const auto [low, high] = std::minmax_element(ring.begin(), ring.end(), Kernel::Less_y_2());
    const wvguard::Rational depth =
        low->y() == high->y() ? ring.back().x() - ring.front().x() : high->y() - low->y();
    const wvguard::Rational bottom = low->y() - depth;
    ring.push_back(Point(ring.back().x(), bottom));
    ring.push_back(Point(ring.front().x(), bottom));
    return ring;
  }

  const Job& job_;
  std::optional<BuiltFloor> floor_;
};

}  // namespace cli
