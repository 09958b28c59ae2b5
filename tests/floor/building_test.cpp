#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace test {

namespace {

using Exact = wvguard::RationalPoint;
using Line = std::vector<Exact>;
using wvguard::Rational;
using BuiltFloor = wvguard::Floor<wvguard::RationalKernel>;

/// A row of rooms in millimetres, with a door between each two, and an entrance. Its area is known by design.
struct Sheet {
  std::vector<Line> lines;
  int rooms = 0;
  Rational area = 0;
  /// For each door, a point on either side of it.
  std::vector<std::pair<Exact, Exact>> across_doors;
};

Line box(int left, int bottom, int right, int top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}};
}

/// The doorway runs upwards from the hinge, and the leaf stands open to the right.
void add_swing(Sheet& sheet, const Exact& hinge, int width, int steps) {
  sheet.lines.push_back({hinge, {hinge.x() + width, hinge.y()}});
  Line& arc = sheet.lines.emplace_back();
  for (int i = 0; i <= steps; ++i) {
    const double angle = std::acos(0) * i / steps;
    arc.emplace_back(hinge.x() + std::round(width * std::cos(angle)),
                     hinge.y() + std::round(width * std::sin(angle)));
  }
}

/// The inner walls are single lines if `thickness` is zero.
Sheet row_of_rooms(Dice& dice, int thickness) {
  Sheet sheet;
  sheet.rooms = dice.roll(2, 4);
  const int depth = 100 * dice.roll(35, 60);
  const bool has_caps = dice.roll(0, 1) == 0;
  int x = 0;
  for (int room = 0; room < sheet.rooms; ++room) {
    const int width = 100 * dice.roll(32, 55);
    sheet.area += width * depth;
    if (dice.roll(0, 1) == 0) {
      const int side = 100 * dice.roll(2, 8);
      sheet.lines.push_back(box(x + 1700, depth - 700 - side, x + 1700 + side, depth - 700));
      sheet.area -= side * side;
    }
    x += width;
    if (room + 1 == sheet.rooms) break;
    const int sill = 100 * dice.roll(7, 9);
    const int door = 100 * dice.roll(6, 11);
    for (const auto& [low, high] : {std::pair(0, sill), std::pair(sill + door, depth)}) {
      if (thickness > 0 && has_caps) sheet.lines.push_back(box(x, low, x + thickness, high));
      for (const int face : {x, x + thickness}) sheet.lines.push_back({{face, low}, {face, high}});
    }
    add_swing(sheet, {x + thickness, sill}, door, dice.roll(4, 23));
    sheet.across_doors.emplace_back(Exact(x - 900, sill + door / 2),
                                    Exact(x + thickness + 1400, sill + door / 2));
    sheet.area += thickness * door;
    x += thickness;
  }
  const int entrance = 100 * dice.roll(8, 22);
  const int right = 500 + entrance;
  sheet.lines.push_back({{right, 0}, {x, 0}, {x, depth}, {0, depth}, {0, 0}, {500, 0}});
  if (dice.roll(0, 1) == 0) {
    sheet.lines.push_back({{right, 0},
                           {right, -300},
                           {x + 300, -300},
                           {x + 300, depth + 300},
                           {-300, depth + 300},
                           {-300, -300},
                           {500, -300},
                           {500, 0}});
    sheet.area += 300 * entrance;
  }
  return sheet;
}

BuiltFloor building_of(const std::vector<Line>& lines, const wvguard::Building& building,
                       std::optional<Exact> inside = {}) {
  wvguard::FloorPlan<wvguard::RationalKernel> plan;
  for (const Line& line : lines) plan.add_wall(line);
  return wvguard::make_floor(plan, {{}, false, false, 1, building, std::move(inside)});
}

Rational area_in(const BuiltFloor& floor) {
  Rational area = 0;
  for (const auto& part : floor.parts()) {
    area += part.outer_boundary().area();
    for (const auto& hole : part.holes()) area += hole.area();
  }
  return area;
}

/// Returns the points at which the floor's rings turn.
std::set<Exact> corners_in(const BuiltFloor& floor) {
  std::set<Exact> corners;
  const auto add = [&](const auto& ring) {
    for (std::size_t i = 0, n = ring.size(); i < n; ++i) {
      if (!CGAL::collinear(ring[(i + n - 1) % n], ring[i], ring[(i + 1) % n])) corners.insert(ring[i]);
    }
  };
  for (const auto& part : floor.parts()) {
    add(part.outer_boundary());
    std::for_each(part.holes_begin(), part.holes_end(), add);
  }
  return corners;
}

/// A ledge is an edge shorter than this that stands across both its neighbours. It may need a guard of its
/// own.
bool has_ledge(const BuiltFloor::Part::Polygon_2& ring, const Rational& least) {
  const auto step = [&](std::size_t i) { return ring[(i + 1) % ring.size()] - ring[i % ring.size()]; };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto edge = step(i + 1);
    const auto is_across = [&](const auto& other) {
      return 2 * CGAL::square(edge * other) < edge.squared_length() * other.squared_length();
    };
    if (edge.squared_length() < least * least && is_across(step(i)) && is_across(step(i + 2))) return true;
  }
  return false;
}

/// Turns a drawing by an angle with a rational sine, perhaps mirrors it, moves it, and changes its unit.
class Disguise {
 public:
  explicit Disguise(Dice& dice) : mirror_(dice.roll(0, 1) * 2 - 1), shift_(dice.roll(-90'000, 90'000)) {
    const Rational tangent(dice.roll(-20, 20), 7);
    cosine_ = (1 - tangent * tangent) / (1 + tangent * tangent);
    sine_ = 2 * tangent / (1 + tangent * tangent);
    unit = std::array{Rational(1), Rational(1, 100), Rational(254, 10'000),
                      Rational(3048, 10'000)}[dice.index(4)];
  }

  Exact operator()(const Exact& p) const {
    return {(cosine_ * p.x() - sine_ * p.y() + shift_) * mirror_ / 1000 / unit,
            (sine_ * p.x() + cosine_ * p.y()) / 1000 / unit};
  }

  /// It also reorders the lines, and reverses some.
  std::vector<Line> of(std::vector<Line> lines, Dice& dice) const {
    for (Line& line : lines) {
      std::transform(line.begin(), line.end(), line.begin(), *this);
      if (dice.roll(0, 1) == 0) std::reverse(line.begin(), line.end());
    }
    for (std::size_t i = lines.size(); i > 1; --i) std::swap(lines[i - 1], lines[dice.index(i)]);
    return lines;
  }

  Rational unit;

 private:
  int mirror_, shift_;
  Rational cosine_, sine_;
};

const wvguard::Building in_millimetres{Rational(1, 1000)};

}  // namespace

TEST_CASE(
    "a building with thick walls has its designed floor, however it is turned, mirrored, scaled and "
    "ordered") {
  for (int seed = 0; seed < seeds(24); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Sheet sheet = row_of_rooms(dice, 50 * dice.roll(2, 8));
    const BuiltFloor floor = building_of(sheet.lines, in_millimetres);
    REQUIRE((area_in(floor) == sheet.area && floor.parts().size() == 1));
    CHECK((floor.survey().door_count == sheet.across_doors.size() && floor.survey().bridges.size() == 1));
    const Disguise disguise(dice);
    std::set<Exact> expected;
    for (const Exact& corner : corners_in(floor)) expected.insert(disguise(corner));
    REQUIRE(corners_in(building_of(disguise.of(sheet.lines, dice), {disguise.unit})) == expected);
  }
}

TEST_CASE("sight passes through doors unless they are closed, even if a turned drawing was rounded") {
  for (int seed = 0; seed < seeds(24); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Sheet sheet = row_of_rooms(dice, seed % 2 * 150);
    const Disguise disguise(dice);
    std::vector<Line> lines = disguise.of(sheet.lines, dice);
    for (Line& line : lines) {
      for (Exact& p : line)
        p = {Rational(std::round(p.x().to_double() * 1e4)) / 10'000,
             Rational(std::round(p.y().to_double() * 1e4)) / 10'000};
    }
    for (const wvguard::Doors doors : {wvguard::Doors::open, wvguard::Doors::closed}) {
      const BuiltFloor floor = building_of(lines, {disguise.unit, 1, {}, doors});
      const bool are_open = doors == wvguard::Doors::open;
      REQUIRE(static_cast<int>(floor.parts().size()) == (are_open ? 1 : sheet.rooms));
      for (const auto& [left, right] : sheet.across_doors)
        CHECK(wvguard::sees(floor, disguise(left), disguise(right)) == are_open);
      for (const auto& part : floor.parts())
        CHECK(!has_ledge(part.outer_boundary(), Rational(1, 1000) / disguise.unit));
      // Thin walls take a centimetre each.
      CHECK(std::abs((area_in(floor) * disguise.unit * disguise.unit - sheet.area / 1'000'000).to_double()) <
            0.07 * sheet.rooms);
    }
  }
}

TEST_CASE("a frame and other buildings are left out") {
  Dice dice(1);
  Sheet sheet = row_of_rooms(dice, 200);
  sheet.lines.push_back(box(0, 9000, 5000, 13'000));
  CHECK(building_of(sheet.lines, in_millimetres).survey().building_count == 2);
  CHECK(area_in(building_of(sheet.lines, in_millimetres, Exact(1000, 1000))) == sheet.area);
  CHECK_THROWS_AS(building_of(sheet.lines, in_millimetres, Exact(-9000, 0)), wvguard::BadOption);

  sheet.lines.insert(sheet.lines.end(),
                     {box(-4000, -6000, 26'000, 15'000), box(18'000, -6000, 26'000, -3000)});
  const BuiltFloor framed = building_of(sheet.lines, in_millimetres);
  CHECK((framed.survey().has_frame && area_in(framed) == sheet.area + 20'000'000));
  CHECK(area_in(building_of(sheet.lines, {Rational(1, 1000), 1, {}, wvguard::Doors::open, false})) >
        500'000'000);
}

TEST_CASE("an opening is bridged up to the gap, and neither a corner nor an alley outside becomes floor") {
  const Line ell{{7, 0}, {12, 0}, {12, 5}, {6, 5}, {6, 11}, {0, 11}, {0, 0}, {4, 0}};
  CHECK(area_in(building_of({ell}, {})) == 96);
  CHECK(area_in(building_of({ell}, {1, 1, Rational(3)})) == 96);
  CHECK_THROWS_AS(building_of({ell}, {1, 1, Rational(29, 10)}), wvguard::BadFloor);
  CHECK(area_in(building_of({ell, box(-7, 0, -2, 11)}, {})) == 96 + 55);

  const BuiltFloor shop = building_of({{{7, 0}, {10, 0}, {10, 8}, {0, 8}, {0, 0}, {2, 0}}}, {});
  CHECK((area_in(shop) == 80 && shop.survey().gap == 6));
  CHECK_THROWS_AS(building_of({ell}, {0}), wvguard::BadOption);
  CHECK_THROWS_AS(building_of({ell}, {100'000}), wvguard::BadFloor);
}

TEST_CASE("a wall that stops just short of another blocks sight, and a sharp corner stays whole") {
  const BuiltFloor cracked = building_of({box(0, 0, 9000, 4000), {{4000, 30}, {4000, 3990}}}, in_millimetres);
  CHECK(cracked.parts().size() == 2);
  CHECK(area_in(building_of({{{0, 0}, {12, 0}, {12, 7}, {0, 0}}}, {})) == 42);
}

TEST_CASE("a rounded corner is no door, and a narrow room behind its own door is no alley") {
  Sheet sheet;
  add_swing(sheet, {4000, 3000}, 1200, 9);
  Line bend = sheet.lines[1];
  bend.insert(bend.begin(), {5200, 0});
  bend.emplace_back(0, 4200);
  const BuiltFloor corridor =
      building_of({box(0, 0, 9000, 7000), bend, {{4000, 0}, {4000, 3000}, {0, 3000}}}, in_millimetres);
  CHECK(
      (corridor.survey().door_count == 0 && !wvguard::sees(corridor, Exact(4300, 3300), Exact(7000, 6000))));

  sheet.lines.push_back(
      {{4000, 4200}, {4000, 4250}, {-4000, 4250}, {-4000, 2950}, {4000, 2950}, {4000, 3000}});
  CHECK(area_in(building_of(sheet.lines, in_millimetres)) == 8000 * 1300);
}

TEST_CASE("a wall keeps its body when the outline round it misses closing by a hair") {
  for (const Rational& hair : {Rational(0), Rational(1, 1000), Rational(1, 1'000'000'000)}) {
    wvguard::FloorPlan<wvguard::RationalKernel> plan;
    plan.add_wall(Line{{hair, 0}, {10, 0}, {10, 6}, {0, 6}, {0, hair}}).add_wall(box(4, 1, 5, 5));
    const BuiltFloor floor = wvguard::make_floor(plan);
    CHECK((!wvguard::sees(floor, Exact(1, 3), Exact(9, 3)) && floor.parts().size() == 2));
    const BuiltFloor closet = wvguard::make_floor(plan, {{}, false, false, 1, {}, Exact(4.5, 3)});
    CHECK((area_in(closet) < 4 && closet.left_out().size() == 2));
  }
}

}  // namespace test
