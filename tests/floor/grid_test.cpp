#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

#include <algorithm>
#include <numeric>

namespace test {

namespace {

using Pixels = std::vector<std::vector<bool>>;
using PixelBox = wvguard::RationalKernel::Iso_rectangle_2;
using wvguard::Rational;
using wvguard::RationalPoint;

/// The rows are given from the top, with '.' for floor.
Pixels pixels_of(const std::vector<std::string>& rows) {
  Pixels pixels;
  for (const std::string& row : rows) {
    pixels.emplace_back();
    for (const char pixel : row) pixels.back().push_back(pixel == '.');
  }
  return pixels;
}

/// Some grids are noise. The others have thin slanted walls, whose pixels often share only a corner.
Pixels random_pixels(Dice& dice) {
  const int width = dice.roll(1, 14);
  const int height = dice.roll(1, 14);
  const int percent_dark = dice.roll(0, 1) * dice.roll(5, 50);
  Pixels pixels(height, std::vector<bool>(width));
  for (auto& row : pixels)
    std::generate(row.begin(), row.end(), [&] { return dice.roll(1, 100) > percent_dark; });
  for (int walls = dice.roll(0, 4); walls > 0; --walls) {
    const int x = dice.roll(0, width - 1);
    const int y = dice.roll(0, height - 1);
    const int across = dice.roll(0, width - 1) - x;
    const int down = dice.roll(0, height - 1) - y;
    const int steps = std::max({std::abs(across), std::abs(down), 1});
    for (int i = 0; i <= steps; ++i) pixels[y + down * i / steps][x + across * i / steps] = false;
  }
  pixels[0][0] = true;
  return pixels;
}

/// Here y counts from the bottom, and all round the grid is wall.
bool is_white(const Pixels& pixels, int x, int y) {
  const int height = static_cast<int>(pixels.size());
  return x >= 0 && y >= 0 && y < height && x < static_cast<int>(pixels[0].size()) &&
         pixels[height - 1 - y][x];
}

bool is_on_floor(const wvguard::GridFloor& floor, const RationalPoint& point) {
  return std::any_of(floor.parts().begin(), floor.parts().end(), [&](const auto& part) {
    return !part.outer_boundary().has_on_unbounded_side(point) &&
           std::none_of(part.holes_begin(), part.holes_end(),
                        [&](const auto& hole) { return hole.has_on_bounded_side(point); });
  });
}

bool has_wall_in(const wvguard::GridFloor& floor, const PixelBox& box) {
  const auto meets = [&](const auto& ring) {
    return std::any_of(ring.edges_begin(), ring.edges_end(),
                       [&](const auto& edge) { return CGAL::do_intersect(edge, box); });
  };
  return std::any_of(floor.parts().begin(), floor.parts().end(), [&](const auto& part) {
    return meets(part.outer_boundary()) || std::any_of(part.holes_begin(), part.holes_end(), meets);
  });
}

/// Counts the groups of white pixels that share sides, by spreading the lowest label until none changes.
std::size_t count_of_rooms(const Pixels& pixels) {
  const int width = static_cast<int>(pixels[0].size());
  std::vector<int> labels(width * pixels.size());
  std::iota(labels.begin(), labels.end(), 0);
  std::size_t rooms = 0;
  for (std::vector<int> before; before != labels;) {
    before = labels;
    rooms = 0;
    for (int i = 0; i < static_cast<int>(labels.size()); ++i) {
      if (!is_white(pixels, i % width, i / width)) continue;
      for (const auto& [dx, dy] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
        if (is_white(pixels, i % width + dx, i / width + dy))
          labels[i] = std::min(labels[i], labels[i + dx + dy * width]);
      }
      rooms += labels[i] == i ? 1 : 0;
    }
  }
  return rooms;
}

}  // namespace

TEST_CASE(
    "a traced floor opens no wall, closes no passage, and loses only what is within a pixel of a wall") {
  for (int seed = 0; seed < seeds(150); ++seed) {
    Dice dice(seed);
    const Pixels pixels = random_pixels(dice);
    const auto floor = wvguard::floor_from_grid(pixels, 1, {{0, 0}, Rational(0)});
    INFO("seed " << seed);
    REQUIRE((floor.mends().empty() && floor.specks().empty()));
    REQUIRE(floor.parts().size() == count_of_rooms(pixels));
    for (int y = -1; y <= static_cast<int>(pixels.size()); ++y) {
      for (int x = -1; x <= static_cast<int>(pixels[0].size()); ++x) {
        INFO("pixel " << x << ' ' << y);
        const auto white = [&](int dx, int dy) { return is_white(pixels, x + dx, y + dy); };
        const Rational margin(1, 1000);
        const PixelBox inner(x + margin, y + margin, x + 1 - margin, y + 1 - margin);
        const bool is_deep = white(0, 0) && white(1, 0) && white(-1, 0) && white(0, 1) && white(0, -1) &&
                             white(1, 1) && white(-1, 1) && white(1, -1) && white(-1, -1);
        if (is_deep || !white(0, 0))
          REQUIRE((is_on_floor(floor, inner.min()) == is_deep && !has_wall_in(floor, inner)));
        const bool is_pinch =
            white(0, 0) == white(-1, -1) && white(-1, 0) == white(0, -1) && white(0, 0) != white(-1, 0);
        if (is_pinch) REQUIRE(!is_on_floor(floor, {x, y}));
      }
    }
  }
}

TEST_CASE("a staircase becomes one wall, placed by the resolution and the origin") {
  const auto floor = wvguard::floor_from_grid(pixels_of({"..######", "...#####", "....####", ".....###",
                                                         "......##", ".......#", "........", "........"}),
                                              Rational(1, 20), {{-10, 5}});
  REQUIRE(floor.parts().size() == 1);
  const auto& ring = floor.parts()[0].outer_boundary();
  CHECK(ring.size() <= 5);
  CHECK(*ring.left_vertex() == RationalPoint(-10, 5));
  CHECK(ring.top_vertex()->y() == Rational(27, 5));
  CHECK(wvguard::guard_polygon(floor).guards.size() == 1);
}

TEST_CASE("specks are left out and listed") {
  const Pixels pixels = pixels_of({".....#.", ".....##", ".....##", ".....##"});
  const auto floor = wvguard::floor_from_grid(pixels, 0.5);
  REQUIRE((floor.parts().size() == 1 && floor.specks().size() == 1));
  CHECK(floor.specks()[0].where == RationalPoint(3.25, 1.75));
  CHECK(floor.specks()[0].area == Rational(1, 4));
  CHECK(wvguard::floor_from_grid(pixels, 0.5, {{0, 0}, Rational(1, 4)}).parts().size() == 2);
}

TEST_CASE("a faulty grid is refused") {
  using wvguard::floor_from_grid;
  CHECK_THROWS_AS(floor_from_grid(pixels_of({"##", "##"}), 1), wvguard::BadFloor);
  CHECK_THROWS_AS(floor_from_grid(Pixels(), 1), wvguard::BadFloor);
  CHECK_THROWS_AS(floor_from_grid(pixels_of({"..", "."}), 1), wvguard::BadOption);
  CHECK_THROWS_AS(floor_from_grid(pixels_of({".."}), 0), wvguard::BadOption);
  CHECK_THROWS_AS(floor_from_grid(wvguard::Grid{3, 3, {1}}, 1), wvguard::BadOption);
  CHECK_THROWS_AS(floor_from_grid(wvguard::Grid{9000, 9000}, 1), wvguard::BadFloor);
}

}  // namespace test
