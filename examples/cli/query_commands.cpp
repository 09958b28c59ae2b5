// The commands that answer questions: verify, complete, inspect and visibility.
#include "scene.hpp"

#include <wvguard/complete_guards.hpp>
#include <wvguard/find_base.hpp>

namespace cli {
namespace {

using wvguard::to_string;

void add_hole(const Hole& hole, const Path& guards, const Request& request, Report& report) {
  Json json = json_of(hole.region);
  json["sides"] = Json::array();
  for (const auto& side : hole.sides) {
    const bool by_number = side.guard && *side.guard < request.vertices.size();
    json["sides"].push_back(
        {{"ends", json_of(path_of(side.segment))},
         {"edge", json_of(side.edge)},
         {"guard", side.guard ? Json{{"vertex", by_number ? Json(request.vertices[*side.guard]) : Json()},
                                     {"x", to_string(guards[*side.guard].x())},
                                     {"y", to_string(guards[*side.guard].y())}}
                              : Json()},
         {"window", side.window ? json_of(*side.window) : Json()}});
    if (report.panel && side.window && !request.terrain)
      report.panel->marks.push_back(mark_for(*side.window));
  }
  report.json["holes"].push_back(std::move(json));
  if (report.json["holes"].size() > most_listed) return;
  report.lines.push_back(
      "hole of area " + words_for(hole.area) + " at " + words_for(hole.sides.front().segment.source()) +
      ", leaning on " + listed(hole.sides, [&](const auto& side) {
        if (side.edge) return "edge " + std::to_string(*side.edge);
        const std::string kind = side.window->kind ? std::string(to_string(*side.window->kind)) + " " : "";
        return kind + "window of " +
               (*side.guard < request.vertices.size() ? std::to_string(request.vertices[*side.guard])
                                                      : words_for(guards[*side.guard]));
      }));
}

double length_of(const Path& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    length += std::sqrt(CGAL::squared_distance(line[i - 1], line[i]).to_double());
  return length;
}

Report verify(const Job& job, Scene& scene) {
  const Request& request = job.request;
  const Path guards = scene.positions();
  const auto found = wvguard::verify_guards(scene.gallery(), guards, base_in(request));
  Report report;
  report.lines.emplace_back();
  report.json = {{"covered", true}, {"boundary_covered", true}, {"holes", Json::array()}, {"hole_area", "0"}};
  if (scene.is_drawn())
    scene.draw_guards(report.panel.emplace(scene.panel(Layer::floor, found.base)), Layer::guard, guards);
  wvguard::Rational area = 0;
  double dark_ground = 0;
  for (const Hole& hole : found.holes) {
    std::vector<Path> on_ground;
    for (const auto& side : hole.sides) {
      if (request.terrain && side.edge && *side.edge + 1 < scene.profile().size())
        on_ground.push_back(path_of(side.segment));
    }
    if (request.terrain && on_ground.empty()) continue;  // dark sky is no fault
    area += hole.area;
    for (const Path& stretch : on_ground) dark_ground += length_of(stretch);
    add_hole(hole, guards, request, report);
    if (report.panel)
      report.panel->marks.push_back(request.terrain ? Mark{Layer::dark_line, on_ground}
                                                    : Mark{Layer::hole, rings_of(hole.region)});
  }
  const std::size_t holes = report.json["holes"].size();
  const bool walls_seen = request.terrain ? holes == 0 : found.boundary_covered;
  report.status = holes == 0 ? done : dark;
  report.json["covered"] = holes == 0;
  report.json["boundary_covered"] = walls_seen;
  report.json["hole_area"] = to_string(area);
  const double dark_share = holes == 0        ? 0
                            : request.terrain ? dark_ground / length_of(scene.profile())
                                              : (area / scene.floor().area()).to_double();
  // Twelve digits are clear of all rounding on the way.
  report.json["seen_share"] =
      holes == 0 ? 1 : std::max(0.0, std::floor((1 - dark_share) * 1e12 - 0.1) / 1e12);
  report.lines.front() =
      holes == 0 ? "covered by " + counted(guards.size(), "guard")
                 : "not covered: " + counted(holes, "hole") + " of area " + words_for(area) +
                       (walls_seen ? ", though the boundary is seen" : ", and part of the boundary");
  return report;
}

Report complete(const Job& job, Scene& scene) {
  const Path guards = scene.positions();
  const auto completion = wvguard::complete_guards(scene.gallery(), guards, base_in(job.request));
  Report report;
  report.lines = {counted(completion.added.size(), "guard") + " added to " + std::to_string(guards.size()) +
                      ", for " + counted(completion.triangles.size(), "triangle") +
                      "; the polygon is covered",
                  "added: " + listed(completion.added), "base: " + words_for(completion.base)};
  report.json = {{"added", completion.added},
                 {"triangles", Json::array()},
                 {"base", json_of(std::optional(completion.base))}};
  if (scene.is_drawn()) {
    Panel& panel = report.panel.emplace(scene.panel(Layer::floor, completion.base));
    scene.draw_guards(panel, Layer::guard, guards);
    for (const std::size_t vertex : completion.added)
      scene.draw_guards(panel, Layer::added_guard, {scene.gallery().vertex(vertex)});
    for (const Hole& hole : wvguard::verify_guards(scene.gallery(), guards).holes)
      panel.marks.push_back({Layer::hole, rings_of(hole.region)});
  }
  for (const auto& [triangle, vertex] : completion.triangles) {
    const Path corners{triangle[0], triangle[1], triangle[2]};
    report.json["triangles"].push_back({{"polygon", json_of(corners)}, {"guard", vertex}});
    if (report.panel) report.panel->marks.push_back({Layer::triangle, {corners}});
  }
  return report;
}

Report inspect(const Job& job, Scene& scene) {
  const auto& gallery = scene.gallery();
  const wvguard::BaseChoice choice = base_in(job.request);
  const auto named = choice.index() == 0 ? std::nullopt : wvguard::find_base(gallery, choice);
  const std::vector<std::size_t> edges = wvguard::weak_edges(gallery);
  const auto chord = named && !named->edge ? named : wvguard::find_chord(gallery);
  const std::size_t obstacles = scene.floor().obstacles;
  Report report;
  report.lines = {std::to_string(gallery.size()) + " vertices, " + counted(obstacles, "obstacle") +
                      (edges.empty() && !chord ? "; not weakly visible" : "; weakly visible"),
                  "from edges: " + listed(edges), chord ? "from " + words_for(*chord) : "from no chord"};
  report.json = {{"vertices", gallery.size()},
                 {"obstacles", obstacles},
                 {"weak_edges", edges},
                 {"chord", chord ? json_of(Path{chord->source, chord->target}) : Json()}};
  if (scene.is_drawn()) {
    Mark& weak =
        report.panel.emplace(scene.panel(Layer::floor, chord)).marks.emplace_back(Mark{Layer::base, {}});
    for (const std::size_t edge : edges) weak.paths.push_back(path_of(gallery.edge(edge)));
  }
  return report;
}

Report visibility(const Job& job, Scene& scene) {
  const Path viewers = scene.positions();
  if (viewers.size() != 1) throw wvguard::BadOption("--at", "visibility takes one position");
  const auto view = wvguard::view_from(scene.gallery(), viewers.front(), base_in(job.request));
  Report report;
  report.lines = {words_for(viewers.front()) + " sees an area of " + words_for(view.polygon.area()) +
                  ", with " + counted(view.windows.size(), "window") + " and " +
                  counted(view.pockets.size(), "pocket")};
  report.json = {{"area", to_string(view.polygon.area())},
                 {"polygon", json_of(view.polygon.container())},
                 {"windows", Json::array()},
                 {"pockets", Json::array()},
                 {"base", json_of(view.base)}};
  std::vector<Mark> marks{{Layer::seen, {view.polygon.container()}}, {Layer::viewer, {viewers}}};
  for (const Window& window : view.windows) {
    report.json["windows"].push_back(json_of(window));
    marks.push_back(mark_for(window));
  }
  for (const auto& pocket : view.pockets) {
    report.json["pockets"].emplace_back(json_of(pocket.region))["windows"] = pocket.windows;
    marks.push_back({Layer::pocket, rings_of(pocket.region)});
    if (report.lines.size() > most_listed) continue;
    report.lines.push_back("pocket of area " + words_for(area_of(pocket.region)) + " behind the " +
                           listed(pocket.windows, [&](std::size_t i) { return words_for(view.windows[i]); }));
  }
  if (scene.is_drawn()) {
    Panel& panel = report.panel.emplace(scene.panel(Layer::floor, view.base));
    panel.marks.insert(panel.marks.end(), marks.begin(), marks.end());
  }
  return report;
}

}  // namespace

Report query(const Job& job) {
  Scene scene(job);
  const Command command = job.request.command;

  if (command == Command::verify) return verify(job, scene);
  if (command == Command::complete) return complete(job, scene);
  return command == Command::inspect ? inspect(job, scene) : visibility(job, scene);
}

}  // namespace cli
