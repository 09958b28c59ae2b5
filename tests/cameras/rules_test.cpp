#include "cameras/sampler.hpp"
#include "support/catch.hpp"

namespace test {

namespace {

using wvguard::Region;

Polygon box_in(Dice& dice) {
  const int x = dice.roll(-1, 8);
  const int y = dice.roll(-1, 8);
  const int size = dice.roll(2, 7);
  const Points corners{{x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}};
  return {corners.begin(), corners.end()};
}

/// The fewest of the spots that see each target as often as it asks, leaving out those that cannot be.
std::size_t fewest_by_subsets(const Plan& plan, const Points& spots, const Cameras& existing,
                              const Points& targets, const wvguard::Requirements& asked) {
  std::vector<std::pair<unsigned, int>> rows;
  for (const Point& target : targets) {
    unsigned mask = 0;
    for (std::size_t s = 0; s < spots.size(); ++s) {
      const bool is_taken = std::any_of(existing.begin(), existing.end(),
                                        [&](const auto& camera) { return camera.point == spots[s]; });
      mask |= static_cast<unsigned>(!is_taken && camera_sees(plan, {{}, spots[s], {}, {}}, asked, target))
              << s;
    }
    const int needed = asked.times - spots_that_see(plan, existing, asked, target);
    if (__builtin_popcount(mask) >= needed) rows.emplace_back(mask, needed);
  }
  int fewest = 99;
  for (unsigned chosen = 0; chosen < 1U << spots.size(); ++chosen) {
    const auto is_met = [&](const auto& row) { return __builtin_popcount(row.first & chosen) >= row.second; };
    if (std::all_of(rows.begin(), rows.end(), is_met)) fewest = std::min(fewest, __builtin_popcount(chosen));
  }
  return fewest;
}

}  // namespace

TEST_CASE("all rules together match all subsets of the sites") {
  for (int seed = 0; seed < seeds(80); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 6, 2, false);
    const Points vertices = vertices_of(plan);
    Points spots = seed % 2 == 0 ? vertices : probes_in(plan, dice, 10);
    const Points targets = probes_in(plan, dice, 12);
    const Cameras existing = all_round_at(Points(spots.begin(), spots.begin() + dice.roll(0, 2)));
    wvguard::Requirements asked;
    if (seed % 2 == 1) asked.sites.emplace(spots.begin(), spots.end());
    if (seed % 3 == 0) asked.range = dice.roll(4, 9);
    asked.existing = {existing.begin(), existing.end()};
    asked.targets = {Region::points(targets)};
    asked.times = dice.roll(1, 3);
    const Polygon forbidden = box_in(dice);
    asked.forbidden = {Region::polygon(forbidden)};
    wvguard::detail::remove_where(spots, [&](const Point& spot) { return holds(Plan(forbidden), spot); });
    INFO(seed);
    const auto found = wvguard::plan_cameras(plan, asked);
    REQUIRE(
        (found.optimal && found.cameras.size() == fewest_by_subsets(plan, spots, existing, targets, asked)));
    Cameras all = found.cameras;
    for (const auto& camera : all) REQUIRE(std::count(spots.begin(), spots.end(), camera.point) == 1);
    all.insert(all.end(), existing.begin(), existing.end());
    const auto dark = std::count_if(targets.begin(), targets.end(), [&](const Point& t) {
      return spots_that_see(plan, all, asked, t) < asked.times;
    });
    REQUIRE((found.coverage.covered == (dark == 0) &&
             found.coverage.unseen.size() == static_cast<std::size_t>(dark)));
  }
}

TEST_CASE("all vertices as sites and the whole floor as target give the plain optimum") {
  for (int seed = 0; seed < seeds(30); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 8, 3, false);
    const Points vertices = vertices_of(plan);
    wvguard::Requirements asked;
    asked.sites.emplace(vertices.begin(), vertices.end());
    asked.targets = {Region::polygon(plan)};
    const std::size_t optimum = Oracle(plan).optimum();
    REQUIRE(wvguard::plan_cameras(plan, asked).cameras.size() == optimum);
    asked.targets = {Region::polygon(polygon_of("-5 -5, 30 -5, -5 30")),
                     Region::polygon(polygon_of("3 3, 99 3, 3 99"))};
    REQUIRE(wvguard::plan_cameras(plan, asked).lower_bound == optimum);
  }
}

TEST_CASE("random rules hold for a sampler, and a double cover survives any one failure") {
  int covered = 0;
  for (int seed = 0; seed < seeds(45); ++seed) {
    Dice dice(seed);
    const Plan plan = plan_with_obstacles(dice, 6, 2, seed % 2 == 0);
    const Polygon area = box_in(dice);
    const Polygon forbidden = box_in(dice);
    const Points line = probes_in(plan, dice, 2);
    wvguard::Requirements asked;
    if (dice.roll(0, 2) == 0) asked.range = dice.roll(5, 9);
    if (dice.roll(0, 2) == 0) asked.field = 30 * dice.roll(3, 8);
    if (dice.roll(0, 1) == 0) asked.targets = {Region::polygon(area), Region::line(line)};
    if (dice.roll(0, 1) == 0) asked.forbidden = {Region::polygon(forbidden)};
    Cameras all;
    if (dice.roll(0, 1) == 0) all.push_back({{}, probes_in(plan, dice, 1)[0], dice.roll(0, 359), {}});
    asked.existing = {all.begin(), all.end()};
    asked.times = dice.roll(1, 2);
    INFO(seed);
    const auto found =
        wvguard::plan_cameras(plan, asked, briefly(static_cast<wvguard::Placement>(seed % 3), 14));
    for (const auto& camera : found.cameras)
      REQUIRE((asked.forbidden.empty() || !holds(Plan(forbidden), camera.point)));
    if (!found.coverage.covered) continue;
    ++covered;
    all.insert(all.end(), found.cameras.begin(), found.cameras.end());
    Points probes = probes_in(plan, dice, 50);
    wvguard::detail::remove_where(
        probes, [&](const Point& probe) { return asked.targets && !holds(Plan(area), probe); });
    for (int step = 0; step <= 7; ++step) probes.push_back(line[0] + (line[1] - line[0]) * step / 7);
    for (const Point& probe : probes)
      REQUIRE((!holds(plan, probe) || spots_that_see(plan, all, asked, probe) >= asked.times));

    if (--asked.times == 0) continue;
    for (std::size_t failed = 0; failed < found.cameras.size(); ++failed) {
      Cameras rest = found.cameras;
      rest.erase(rest.begin() + static_cast<long>(failed));
      REQUIRE(wvguard::verify_cameras(plan, rest, asked).covered);
    }
  }
  CHECK(covered > seeds(25));
}

TEST_CASE("points outside the floor are named, and misplaced cameras too") {
  const Polygon room = polygon_of("0 0, 9 0, 9 9, 0 9");
  wvguard::Requirements asked;
  asked.sites = {Point(1, 1), Point(20, 1)};
  const auto found = wvguard::plan_cameras(room, asked);
  CHECK(
      (found.cameras.size() == 1 && found.coverage.outside == std::vector<wvguard::RationalPoint>{{20, 1}}));
  CHECK(wvguard::verify_cameras(room, {Point(1, 1), 2}, asked).misplaced == Numbers{1});
  asked.sites.reset();
  asked.forbidden = {Region::polygon(room)};
  for (const auto placement : {wvguard::Placement::vertex, wvguard::Placement::point}) {
    const auto none = wvguard::plan_cameras(room, asked, briefly(placement));
    CHECK((none.cameras.empty() && !none.coverage.covered && none.coverage.seen_share == 0));
  }
}

TEST_CASE("a search whose optimum is out of its reach ends, and claims no more than it has proven") {
  // One camera would do in the very middle, which is forbidden, but nowhere near it.
  const Polygon hall = polygon_of("0 0, 8 0, 8 6, 0 6");
  wvguard::Requirements asked{5};
  asked.forbidden = {Region::polygon(polygon_of("4 3, 5 3, 5 4"))};
  wvguard::Options options;
  options.placement = wvguard::Placement::point;
  options.exact = true;
  const auto found = wvguard::plan_cameras(hall, asked, options);
  CHECK((found.coverage.covered && found.cameras.size() == 2 && found.lower_bound == 1 && !found.optimal &&
         found.stopped_early));
}

}  // namespace test
