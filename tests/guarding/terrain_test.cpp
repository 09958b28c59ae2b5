#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

/// Which vertices see the middle of each stretch of ground into which sight lines cut the profile.
std::vector<std::uint64_t> ground_rows(const Points& profile) {
  Polygon air(profile.begin(), profile.end());
  air.push_back({profile.back().x() + 5, 99});
  air.push_back({profile.front().x() - 5, 99});
  const Points samples = boundary_samples(air);
  std::vector<std::uint64_t> rows;
  for (const Point& sample : samples) {
    std::uint64_t row = 0;
    for (std::size_t v = 0; v < profile.size(); ++v)
      row |= static_cast<std::uint64_t>(sees(Plan(air), profile[v], sample)) << v;
    if (sample.x() >= profile.front().x() && sample.x() <= profile.back().x() && sample.y() < 99)
      rows.push_back(row);
  }
  return rows;
}

}  // namespace

TEST_CASE("terrains match brute force, with flat stretches and cliffs") {
  for (int seed = 0; seed < seeds(150); ++seed) {
    Dice dice(seed);
    Points profile{{0, 0}};
    for (int i = dice.roll(2, 13), x = 0, y = 0, step = 1; i > 0; --i) {
      const int height = dice.roll(0, 2) == 0 ? y : dice.roll(-2, 2);
      step = dice.roll(step == 0 || height == y ? 1 : 0, 3);
      profile.emplace_back(x += step, y = height);
    }
    INFO(text_of(Polygon(profile.begin(), profile.end())));
    const auto result = wvguard::guard_terrain(profile);
    const auto rows = ground_rows(profile);
    REQUIRE((result.kind == wvguard::Kind::terrain && result.optimal));
    REQUIRE(result.guards.size() == smallest_cover(rows));
    std::uint64_t masts = 0;
    for (const auto& guard : result.guards) masts |= std::uint64_t{1} << guard.vertex.value();
    for (const std::uint64_t row : rows) REQUIRE((row & masts) != 0);

    wvguard::Options options;
    options.placement = wvguard::Placement::boundary;
    REQUIRE(wvguard::guard_terrain(profile, options).guards.size() <= result.guards.size());
  }
}

TEST_CASE("a bad profile gets an error that names the vertex") {
  const auto vertex_at_fault = [](const std::string& profile) {
    return thrown<wvguard::BadProfile>([&] { wvguard::guard_terrain(polygon_of(profile).container()); })
        .vertex;
  };
  CHECK(vertex_at_fault("0 0, 2 1, 1 3") == 2);
  CHECK(vertex_at_fault("0 0, 1 0, 1 5, 1 5, 1 2, 3 0") == 4);
  CHECK(vertex_at_fault("0 0") == 0);
  CHECK(wvguard::guard_terrain(polygon_of("0 7, 0 7, 5 7").container()).guards.size() == 1);
}

}  // namespace test
