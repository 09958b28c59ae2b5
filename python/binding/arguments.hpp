// Makes the library's arguments from plain Python data. The package has checked and converted that data, and
// _core.pyi gives its shapes.
#pragma once

#include "background.hpp"
#include "points.hpp"

#include <wvguard/io/report.hpp>

#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace binding {

/// Sets a member of a C++ struct from the entry of the same name.
template <class Member>
void read(const py::dict& entries, const char* name, Member& member) {
  member = entries[name].cast<Member>();
}

/// A number, and its unit in metres if it has one.
using PlainLength = std::optional<std::pair<Rational, std::optional<Rational>>>;

inline std::optional<io::Quantity> quantity_of(const PlainLength& length) {
  return length ? std::optional(io::Quantity{length->first, length->second}) : std::nullopt;
}

inline std::optional<Length> range_on(const io::Plan& plan, const PlainLength& range) {
  return range ? plan.requirements(quantity_of(range)).range : std::nullopt;
}

/// A vertex number or a point.
using PlainPosition = std::variant<std::size_t, RationalPoint>;

inline Position position_of(const PlainPosition& position) {
  return std::visit([](const auto& either) { return Position(either); }, position);
}

inline std::vector<Position> positions_of(const std::vector<PlainPosition>& given) {
  std::vector<Position> positions;
  positions.reserve(given.size());
  for (const PlainPosition& position : given) positions.push_back(position_of(position));
  return positions;
}

inline Camera<K> camera_at(const io::Plan& plan, const PlainPosition& position) {
  const auto* vertex = std::get_if<std::size_t>(&position);
  if (vertex == nullptr) return {{}, std::get<RationalPoint>(position), {}, {}};
  if (plan.is_terrain && *vertex >= plan.profile().size())
    throw BadPosition("the profile has no vertex " + std::to_string(*vertex));
  return {*vertex, plan.floor().vertex(*vertex), {}, {}};
}

inline io::Guards guards_at(const io::Plan& plan, const std::vector<PlainPosition>& positions) {
  io::Guards guards;
  for (const PlainPosition& position : positions) guards.push_back(camera_at(plan, position));
  return guards;
}

/// The number of an edge, or the ends of a chord.
using PlainBase = std::optional<std::variant<std::size_t, std::pair<PlainPosition, PlainPosition>>>;

inline BaseChoice base_of(const PlainBase& base) {
  if (!base) return {};
  if (base->index() == 0) return Edge{std::get<0>(*base)};
  return Chord{position_of(std::get<1>(*base).first), position_of(std::get<1>(*base).second)};
}

inline Options options_of(const py::dict& entries) {
  Options options;
  read(entries, "epsilon", options.epsilon);
  options.base = base_of(entries["base"].cast<PlainBase>());
  options.placement = static_cast<Placement>(entries["placement"].cast<int>());
  read(entries, "improve", options.improve);
  read(entries, "exact", options.exact);
  read(entries, "swap_size", options.swap_size);
  read(entries, "keep_witnesses", options.keep_witnesses);
  read(entries, "threads", options.threads);
  if (const auto seconds = entries["time_limit"].cast<std::optional<double>>())
    options.time_limit.emplace(*seconds);
  return options;
}

inline Callbacks callbacks_of(const py::dict& options) {
  return {options["on_progress"], options["cancelled"]};
}

/// Returns the options, with a run's progress and its cancelling passed through the channel.
inline Options with_channel(Options options, Channel& channel) {
  options.cancelled = [&channel] { return channel.is_cancelled.load(); };
  options.on_progress = [&channel](const Progress& now) {
    channel.post({static_cast<std::size_t>(now.stage), now.guards, now.lower_bound, now.witnesses});
  };
  return options;
}

inline std::optional<Model> model_of(const io::Plan& plan, const py::handle& given) {
  if (given.is_none()) return std::nullopt;
  const auto entries = given.cast<py::dict>();
  Model model;
  read(entries, "name", model.name);
  read(entries, "price", model.price);
  read(entries, "field", model.field);
  model.range = range_on(plan, entries["range"].cast<PlainLength>());
  read(entries, "pixels", model.pixels);
  return model;
}

/// Cameras that the caller has placed, in the two forms that the library takes.
struct GivenCameras {
  GivenCameras(const io::Plan& plan, const py::list& given) {
    for (const py::handle& each : given) {
      const auto entries = each.cast<py::dict>();
      Camera<K>& camera = guards.emplace_back(camera_at(plan, entries["position"].cast<PlainPosition>()));
      read(entries, "heading", camera.heading);
      read(entries, "sector", camera.sector);
      models.push_back(model_of(plan, entries["model"]));
    }
  }

  std::vector<Pose> poses() const { return io::poses_of(guards, models); }

  io::Guards guards;
  io::GuardModels models;
};

inline CGAL::Polygon_with_holes_2<K> polygon_of(const Rings& rings) {
  const auto ring_of = [](const Points& ring) {
    return CGAL::Polygon_2<K>(ring.exact.begin(), ring.exact.end());
  };
  CGAL::Polygon_with_holes_2<K> polygon(ring_of(rings.at(0)));
  for (std::size_t i = 1; i < rings.size(); ++i) polygon.add_hole(ring_of(rings[i]));
  return polygon;
}

/// Its dimension, its rings, and the density and the times that it needs.
using PlainRegion = std::tuple<int, Rings, std::optional<double>, std::optional<int>>;

inline std::vector<Region> regions_of(const py::handle& given) {
  std::vector<Region> regions;
  for (const auto& [dimension, rings, density, times] : given.cast<std::vector<PlainRegion>>()) {
    const Region region = dimension == 2   ? Region::polygon(polygon_of(rings))
                          : dimension == 1 ? Region::line(rings.at(0).exact)
                                           : Region::points(rings.at(0).exact);
    regions.push_back(region.needing(density, times));
  }
  return regions;
}

/// What the entries leave open comes from the plan.
inline Requirements requirements_of(const io::Plan& plan, const py::dict& entries) {
  Requirements asked = plan.requirements(quantity_of(entries["range"].cast<PlainLength>()),
                                         quantity_of(entries["mast_height"].cast<PlainLength>()),
                                         entries["has_models"].cast<bool>());
  read(entries, "field", asked.field);
  if (!entries["geographic"].is_none()) read(entries, "geographic", asked.geographic);
  if (!entries["x_scale"].is_none()) asked.x_scale = entries["x_scale"].cast<Rational>();
  if (!entries["unit"].is_none()) asked.unit = entries["unit"].cast<Rational>();
  if (!entries["sites"].is_none())
    asked.sites = positions_of(entries["sites"].cast<std::vector<PlainPosition>>());
  asked.forbidden = regions_of(entries["forbidden"]);
  asked.existing = GivenCameras(plan, entries["existing"]).poses();
  read(entries, "walls_only", asked.walls_only);
  if (!entries["targets"].is_none()) asked.targets = regions_of(entries["targets"]);
  read(entries, "times", asked.times);
  read(entries, "coverage", asked.coverage);
  read(entries, "max_cameras", asked.max_cameras);
  for (const py::handle& model : entries["models"]) asked.models.push_back(model_of(plan, model).value());
  read(entries, "budget", asked.budget);
  read(entries, "density", asked.density);
  return asked;
}

}  // namespace binding
