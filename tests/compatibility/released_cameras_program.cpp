// A program written against release 0.2. Never adapt it to a change: it must build and pass as it stands.
#include <wvguard/io/read.hpp>
#include <wvguard/wvguard.hpp>

#include <iostream>

namespace second_release {

using Point = wvguard::RationalPoint;
using Ring = std::vector<Point>;

void expect(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

void plan(const Ring& room) {
  const wvguard::Requirements asked{15,
                                    90,
                                    0,
                                    false,
                                    std::vector<wvguard::Position>{0, Point(5, 5)},
                                    {wvguard::Region::polygon(Ring{{4, 4}, {6, 4}, {5, 6}})},
                                    {},
                                    false,
                                    std::nullopt,
                                    1,
                                    std::nullopt,
                                    4};
  const wvguard::CameraPlan<wvguard::RationalKernel> found = wvguard::plan_cameras(room, asked);
  expect(found.lower_bound == 1 && found.optimal && !found.stopped_early && found.coverage.covered, "plan");
  const auto [vertex, point, heading, sector] = found.cameras.at(0);
  expect(vertex == 0U && point == room[0] && heading == 45 && sector, "camera");
  const auto [covered, walls_covered, seen_share, unseen, outside, misplaced] =
      wvguard::verify_cameras(room, {wvguard::Pose(1, 180.0)}, asked);
  expect(!covered && !walls_covered && seen_share > 0.49 && !unseen.empty(), "coverage");
  expect(outside.empty() && misplaced.size() == 1, "misplaced cameras");
  expect(wvguard::camera_views(room, found.cameras, asked).at(0).area() > 99, "views");

  wvguard::Requirements masts;
  masts.mast_height = 9;
  const Ring hill{{0, 0}, {2, 4}, {4, 0}};
  expect(wvguard::plan_cameras(wvguard::Terrain{hill}, masts).cameras.size() == 1, "masts");
  expect(wvguard::max_times == 100 && wvguard::max_planned_cameras == 100'000, "limits");
}

void query(const Ring& room) {
  wvguard::FloorPlan<wvguard::RationalKernel> parts;
  parts.add_outline(room)
      .add_obstacle(Ring{{4, -1}, {6, -1}, {6, 5}, {4, 5}})
      .add_wall(Ring{{5, 8}, {5, 10}});
  const auto floor = wvguard::make_floor(parts, {wvguard::Rational(1, 5), false, false, 1});
  expect(floor.parts().size() == 1 && floor.mends().at(0).kind == wvguard::Mend::meets_wall, "floor");
  expect(!wvguard::sees(floor, 0, 1) && wvguard::sees(room, 0, 1, 10), "sight");
  expect(wvguard::visible_vertices(room, 0).size() == 4 && wvguard::visibility_graph(room).at(0).size() == 3,
         "graph");
  expect(wvguard::shoot_ray(room, 0, wvguard::RationalKernel::Vector_2(1, 1)).value().vertex == 2U, "ray");
  expect(wvguard::rounded_view(room, Point(5, 5)).area() == 100, "rounded view");
}

void read() {
  namespace io = wvguard::io;
  const io::Drawing drawing = io::read_drawing("x,y,heading\n1,2,30\n", {io::Content::points});
  expect(drawing.features.at(0).headings.at(0).degrees == 30 && drawing.notices.empty(), "headings");
  expect(io::select(drawing, io::Content::points).shapes.size() == 1 && io::describe(Point(1, 2)) == "(1, 2)",
         "selection");
}

}  // namespace second_release

int main() {
  const second_release::Ring room{{0, 0}, {10, 0}, {10, 10}, {0, 10}};
  second_release::plan(room);
  second_release::query(room);
  second_release::read();
  std::cout << "the released program works\n";
}
