// A program written against release 0.1. Never adapt it to a change: it must build and pass as it stands.
#include <wvguard/io/read.hpp>
#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <iostream>

namespace {

using Ring = std::vector<CGAL::Epick::Point_2>;

void expect(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

template <class Error, class Action>
Error caught(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("no error was thrown");
}

class NoHelp final : public wvguard::CoverSolver {
 public:
  wvguard::CoverSolution solve(const wvguard::CoverProblem& problem) const override {
    const auto& [column_count, rows, known_cover, should_stop] = problem;
    return {known_cover, 0};
  }
};

void guard(const Ring& comb) {
  std::size_t last_bound = 0;
  const wvguard::Options options{0.1,
                                 wvguard::Edge{0},
                                 wvguard::Placement::vertex,
                                 true,
                                 true,
                                 std::nullopt,
                                 std::make_shared<NoHelp>(),
                                 true,
                                 1,
                                 std::chrono::hours(1),
                                 [] { return false; },
                                 [&](const wvguard::Progress& progress) {
                                   const auto& [stage, guards, lower_bound, witnesses] = progress;
                                   last_bound = lower_bound;
                                 }};
  const auto [guards, lower_bound, optimal, stopped_early, kind, base, witnesses] =
      wvguard::guard_wv_polygon(comb, options);
  expect(guards.size() == 2 && lower_bound == 2 && last_bound == 2 && optimal && !stopped_early, "result");
  expect(std::string(to_string(kind)) == "edge" && witnesses.size() >= 2, "kind and witnesses");
  const auto [edge, source, target] = base.value();
  expect(edge == 0U && source == wvguard::RationalPoint(0, 0), "base");
  const auto [vertex, point, stage] = guards.front();
  expect(wvguard::Gallery(comb).vertex(vertex.value()) == point && stage == wvguard::Stage::boundary,
         "guard");
  expect(wvguard::guard_polygon(comb).optimal && wvguard::guard_boundary(comb).optimal, "other tasks");
  const Ring valley{{0, 4}, {2, 0}, {4, 4}};
  expect(wvguard::guard_terrain(valley).guards.size() == 1 && wvguard::sky_above(valley).size() == 5,
         "terrain");
  const auto [added, triangles, same_base] = wvguard::complete_guards(comb, guards);
  expect(added.empty() && triangles.empty(), "completion");
}

void query(const Ring& comb) {
  const wvguard::Gallery gallery(comb, wvguard::Threads{1});
  expect(gallery.ring_starts() == std::vector<std::size_t>{0, 7}, "ring starts");
  expect(wvguard::weak_edges(gallery).front() == 0 && wvguard::find_chord(gallery), "bases");
  expect(!wvguard::find_base(gallery, wvguard::Chord{0, 3}).value().edge, "a named chord");
  const auto [covered, boundary_covered, holes, hole_area, base] = wvguard::verify_guards(gallery, {0});
  const auto [region, area, sides] = holes.at(0);
  const auto [segment, edge, viewer, window] = sides.at(0);
  const auto [polygon, windows, pockets, view_base] = wvguard::view_from(gallery, 0);
  expect(!covered && pockets.size() == holes.size() && !windows.empty(), "holes are one guard's pockets");
  expect(polygon == wvguard::visibility_polygon(gallery, comb[0]), "view");
  expect(wvguard::guard_convex_region(gallery, Ring{{1, 0}, {2, 0}, {1, 1}}) < 7, "convex region");
}

void refuse() {
  const auto bow = caught<wvguard::EdgesIntersect>([] {
    return wvguard::Gallery(Ring{{0, 0}, {2, 2}, {2, 0}, {0, 2}});
  });
  expect(bow.first_ring == 0 && bow.first_edge == 0 && bow.second_edge == 2, "crossing edges");
  expect(wvguard::EdgesIntersect(0, 1, 2, 3, "cross").second_ring == 2 && wvguard::ZeroArea(1).ring == 1 &&
             wvguard::TooFewVertices(1, 2).ring == 1 && wvguard::MisplacedObstacle(1, 4).edge == 4,
         "errors can be constructed");
  expect(caught<wvguard::ParseError>([] { wvguard::io::read("0 0\n1 x"); }).line == 2, "parse error");
}

void read() {
  namespace io = wvguard::io;
  const auto [shapes, notices, geographic] = io::read("0;0\n1,5;0\n0;1", {io::Content::polygons, ','});
  const auto& [name, rings, polygon, error] = shapes.at(0);
  expect(rings.at(0).at(1).x() == io::read_number("3/2") && !error && !geographic, "document");
  expect(io::to_decimal(rings[0][1].x()) == "1.5" && wvguard::to_string(rings[0][1].x()) == "3/2", "numbers");
}

}  // namespace

int main() {
  const Ring comb{{0, 0}, {9, 0}, {9, 6}, {7, 1}, {5, 6}, {3, 1}, {0, 6}};
  guard(comb);
  query(comb);
  refuse();
  read();
  std::cout << "the released program works\n";
}
