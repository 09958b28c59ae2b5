#include "families.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <cmath>
#include <random>
#include <set>

namespace bench {
namespace {

// Boost's distributions, unlike the standard ones, give the same numbers everywhere.
using Engine = std::mt19937;
int roll(Engine& engine, int low, int high) {
  return boost::random::uniform_int_distribution<>(low, high)(engine);
}
double share(Engine& engine, double low, double high) {
  return boost::random::uniform_real_distribution<>(low, high)(engine);
}

Chain mountain(int size, Engine& engine) {
  Chain profile{{0, 500}};
  while (static_cast<int>(profile.size()) < size) {
    const std::int64_t height = 1 + std::abs(profile.back().y - 1 + roll(engine, -60, 60));
    profile.push_back({profile.back().x + roll(engine, 1, 20), std::min(height, 4000 - height)});
  }
  return profile;
}

Chain histogram(int size, Engine& engine) {
  Chain profile;
  for (GridPoint at{0, 1}; static_cast<int>(profile.size()) < size;) {
    at.y = 1 + (at.y - 1 + roll(engine, 1, 11)) % 12;
    profile.push_back(at);
    at.x += roll(engine, 1, 4);
    profile.push_back(at);
  }
  return profile;
}

Chain dome(int size, Engine& engine) {
  std::set<std::int64_t> notches;
  while (notches.size() < 12) notches.insert(roll(engine, 2, size - 3));
  Chain profile;
  for (std::int64_t i = 0; i < size; ++i) {
    profile.push_back(
        {1000 * i, 1 + i * (size - 1 - i) + (notches.count(i) == 0 ? 0 : std::int64_t{size} * size / 8)});
  }
  return profile;
}

int turn(const GridPoint& a, const GridPoint& b, const GridPoint& c) {
  const std::int64_t area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  return static_cast<int>(area > 0) - static_cast<int>(area < 0);
}

/// Whether edge i can be pulled out to `tip` so that `foot` sees the tip and no other wall is touched.
bool has_room(const Chain& chain, int i, const GridPoint& foot, const GridPoint& tip) {
  const GridPoint& p = chain[i];
  const GridPoint& q = chain[i + 1];
  for (int k = 0; k < static_cast<int>(chain.size()); ++k) {
    const GridPoint& a = chain[k];
    if (k != i && k != i + 1 && std::min({turn(p, q, a), turn(q, tip, a), turn(tip, p, a)}) >= 0)
      return false;
    if (k + 1 == static_cast<int>(chain.size())) break;
    const GridPoint& b = chain[k + 1];
    const auto meets = [&](const GridPoint& from) {
      return turn(from, tip, a) * turn(from, tip, b) <= 0 && turn(a, b, from) * turn(a, b, tip) <= 0;
    };
    if (meets(foot) != (k == i) || (k != i && k != i - 1 && meets(p)) || (k != i && k != i + 1 && meets(q)))
      return false;
  }
  return turn(p, q, tip) > 0;
}

constexpr int room_width = 65536;

Chain room(int size, Engine& engine) {
  Chain chain{{0, room_width / 100}, {room_width / 2, room_width / 40}, {room_width, room_width / 100}};
  while (static_cast<int>(chain.size()) < size) {
    const int i = roll(engine, 0, static_cast<int>(chain.size()) - 2);
    const auto dx = static_cast<double>(chain[i + 1].x - chain[i].x);
    const auto dy = static_cast<double>(chain[i + 1].y - chain[i].y);
    const double along = share(engine, 0.2, 0.8);
    const double x = static_cast<double>(chain[i].x) + along * dx;
    const double y = static_cast<double>(chain[i].y) + along * dy;
    const double foot = std::floor(
        std::clamp(x + y * boost::random::normal_distribution<>(0, 1.5)(engine), 1.0, room_width - 1.0));
    const double stretch = 1 + share(engine, 0.05, 1.2) * std::hypot(dx, dy) / std::hypot(x - foot, y);
    const GridPoint tip{static_cast<std::int64_t>(foot + stretch * (x - foot)),
                        static_cast<std::int64_t>(stretch * y)};
    if (tip.x > 0 && tip.x < room_width && tip.y < room_width / 2 &&
        has_room(chain, i, {static_cast<std::int64_t>(foot), 0}, tip)) {
      chain.insert(chain.begin() + i + 1, tip);
    }
  }
  return chain;
}

Chain cave(int size, Engine& engine) {
  constexpr int room_size = 400;
  constexpr int most_designs = 40;  // growing a room is slow, so large caves repeat them
  std::vector<Chain> designs;
  Chain profile;
  for (std::int64_t k = 0; k < std::max(1, (size + 2) / room_size); ++k) {
    if (k < most_designs) designs.push_back(room(std::min(size, room_size), engine));
    for (const GridPoint& point : designs[k < most_designs ? k : roll(engine, 0, most_designs - 1)]) {
      profile.push_back({point.x + k * (room_width + 64), point.y});
    }
  }
  return profile;
}

std::vector<Chain> hall(int size, Engine& engine) {
  constexpr std::int64_t pitch = 100;
  const auto rows = static_cast<std::int64_t>(std::sqrt(size / 4));
  std::vector<Chain> rings{{{0, 0}, {rows * pitch, 0}, {rows * pitch, rows * pitch}, {0, rows * pitch}}};
  for (std::int64_t cell = 0; cell < rows * rows; ++cell) {
    const std::int64_t x = cell % rows * pitch + roll(engine, 15, 55);
    const std::int64_t y = cell / rows * pitch + roll(engine, 15, 55);
    rings.push_back({{x, y}, {x, y + 30}, {x + 30, y + 30}, {x + 30, y}});
  }
  return rings;
}

/// Returns the wall of a passage along the x-axis, with so many rooms above it, from left to right.
Chain row_of_rooms(int count, int narrowest_door, int widest_door, Engine& engine) {
  constexpr int wall = 12;
  Chain chain;
  for (std::int64_t left = wall; count-- > 0;) {
    const int door = roll(engine, narrowest_door, widest_door);
    const std::int64_t right = left + door + roll(engine, 180, 500);
    const std::int64_t back = roll(engine, 300, 700);
    const std::int64_t jamb = left + roll(engine, 10, static_cast<int>(right - left) - door - 10);
    chain.insert(chain.end(), {{jamb, 0}, {jamb, wall}, {left, wall}});
    // Some rooms have a shaft in a corner.
    if (const int shaft = roll(engine, -80, 100); shaft >= 30) {
      chain.insert(chain.end(), {{left, back - shaft}, {left + shaft, back - shaft}, {left + shaft, back}});
    } else {
      chain.push_back({left, back});
    }
    chain.insert(chain.end(), {{right, back}, {right, wall}, {jamb + door, wall}, {jamb + door, 0}});
    left = right + wall;
  }
  return chain;
}

/// Returns a passage of this width with rooms on both sides.
Chain passage(int rooms, int width, int narrowest_door, int widest_door, Engine& engine) {
  const Chain above = row_of_rooms(rooms / 2, narrowest_door, widest_door, engine);
  const Chain below = row_of_rooms(rooms - rooms / 2, narrowest_door, widest_door, engine);
  const std::int64_t length = std::max(above.back().x, below.back().x) + 600;
  Chain ring{{0, 0}, {0, -width}};
  for (const GridPoint& point : below) ring.push_back({point.x, -width - point.y});
  ring.insert(ring.end(), {{length, -width}, {length, 0}});
  ring.insert(ring.end(), above.rbegin(), above.rend());
  return ring;
}

std::vector<Chain> concourse(int shops, Engine& engine) {
  std::vector<Chain> rings{passage(shops, 2400, 200, 400, engine)};
  std::int64_t length = 0;
  for (const GridPoint& point : rings[0]) length = std::max(length, point.x);
  for (std::int64_t x = 600; x + 600 < length; x += 1200) {
    const std::int64_t y = -roll(engine, 600, 1800);
    rings.push_back({{x, y}, {x, y + 60}, {x + 60, y + 60}, {x + 60, y}});
  }
  return rings;
}

}  // namespace

std::vector<Chain> generate_floor(const std::string& family, int size, unsigned seed) {
  Engine engine(seed);
  const std::int64_t side = std::int64_t{100} * size;
  if (family == "wing") return {passage(size, 200, 80, 100, engine)};
  if (family == "concourse") return concourse(size, engine);
  if (family == "yard") return {{{0, 0}, {side, 0}, {side, side}, {0, side}}};
  return {};
}

std::vector<Chain> generate(const std::string& family, int size, unsigned seed) {
  Engine engine(seed);
  if (family == "hall") return hall(size, engine);
  Chain profile;
  if (family == "mountain") profile = mountain(size - 2, engine);
  if (family == "histogram") profile = histogram(size - 2, engine);
  if (family == "dome") profile = dome(size - 2, engine);
  if (family == "cave") profile = cave(size - 2, engine);
  if (profile.empty()) return {};
  Chain ring{{profile.front().x, 0}, {profile.back().x, 0}};
  ring.insert(ring.end(), profile.rbegin(), profile.rend());
  return {ring};
}

}  // namespace bench
