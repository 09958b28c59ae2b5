#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <set>

namespace test {

namespace {

using wvguard::Placement;
using wvguard::Rational;
using wvguard::Requirements;

/// The fewest cameras for a square of side 100, proven; zero if they cannot cover it.
std::size_t fewest_in_square(const Requirements& asked, Placement placement = Placement::vertex) {
  wvguard::Options options;
  options.placement = placement;
  const auto plan = wvguard::plan_cameras(polygon_of("0 0, 100 0, 100 100, 0 100"), asked, options);
  REQUIRE(plan.optimal);
  return plan.coverage.covered ? plan.cameras.size() : 0;
}

}  // namespace

TEST_CASE("ranges and fields decide at their exact limits") {
  CHECK(fewest_in_square({{}, 90}) == 1);
  CHECK(fewest_in_square({{}, 89}) == 2);
  CHECK(fewest_in_square({141.43}) == 1);
  CHECK(fewest_in_square({70.72}) == 4);
  CHECK(fewest_in_square({70.71}) == 0);
  CHECK(fewest_in_square({57.6}, Placement::point) == 2);
  CHECK(fewest_in_square({36.5}, Placement::point) == 4);
  const Polygon box = polygon_of("0 0, 8 0, 8 6, 0 6");
  CHECK(wvguard::verify_cameras(box, {0, 1, 2, 3}, {5}).covered);
  CHECK(!wvguard::verify_cameras(box, {0, 1, 2, 3}, {5 - Rational(1, 1000000007) / 1000000007}).covered);
  const double share = wvguard::verify_cameras(box, {{0, 30.0}}, {4, 60}).seen_share;
  CHECK((share <= CGAL_PI / 18 && share > CGAL_PI / 18 - 1e-7));
}

TEST_CASE("with any lens, a sampler finds dark only what the plan admits") {
  for (int seed = 0; seed < seeds(45); ++seed) {
    Dice dice(seed);
    const Plan plan = seed % 2 == 0 ? plan_with_obstacles(dice, 6, 2, true) : Plan(any_polygon(dice, 10));
    const auto placement = static_cast<Placement>(seed % 3);
    Requirements asked;
    if (dice.roll(0, 2) > 0) asked.range = dice.roll(3, 9);
    asked.field = std::array{360, 360, 90, 100, 180, 45, 250}[dice.index(7)];
    INFO(seed << ": " << text_of(plan));
    const auto found = wvguard::plan_cameras(plan, asked, briefly(placement));
    const auto again = wvguard::verify_cameras(plan, found.cameras, asked);
    REQUIRE((again.covered == found.coverage.covered &&
             std::abs(again.seen_share - found.coverage.seen_share) < 1e-9));
    REQUIRE((found.coverage.covered || (placement != Placement::point && !found.coverage.unseen.empty())));
    for (const Point& probe : probes_in(plan, dice, 60)) {
      if (spots_that_see(plan, found.cameras, asked, probe) > 0) continue;
      REQUIRE(!found.coverage.covered);
      if (placement == Placement::vertex)
        REQUIRE(spots_that_see(plan, all_round_at(vertices_of(plan)), asked, probe) == 0);
    }

    // Guards on walls may settle for 99% of what can be seen, which is at least what the vertices see.
    Requirements all_round = asked;
    all_round.field = 360;
    REQUIRE(found.coverage.seen_share >=
            0.99 * wvguard::verify_cameras(plan, vertices_of(plan), all_round).seen_share);

    asked.walls_only = true;
    const auto walls = wvguard::plan_cameras(plan, asked, briefly(placement, 10));
    REQUIRE((walls.coverage.covered || placement == Placement::vertex));
    REQUIRE((!found.coverage.covered || walls.lower_bound <= found.cameras.size()));
    for (const auto& edge : plan.outer_boundary().edges()) {
      const Point probe = edge[0] + edge.to_vector() * dice.roll(1, 100) / 101;
      REQUIRE((!walls.coverage.covered || spots_that_see(plan, walls.cameras, asked, probe) > 0));
    }
  }
}

TEST_CASE("a longer range or a wider field never needs more than the bound of a lesser one allows") {
  for (int seed = 0; seed < seeds(12); ++seed) {
    Dice dice(seed);
    const Polygon polygon = any_polygon(dice, 8);
    const auto placement = seed % 2 == 0 ? Placement::point : Placement::boundary;
    std::size_t fewest = 1000;
    for (const auto& asked : {Requirements{4, 90}, Requirements{4, 135}, Requirements{6, 135},
                              Requirements{6, 360}, Requirements{}}) {
      const auto found = wvguard::plan_cameras(polygon, asked, briefly(placement));
      REQUIRE(found.lower_bound <= fewest);
      if (found.coverage.covered) fewest = std::min(fewest, found.cameras.size());
    }
  }
}

TEST_CASE("shares and budgets match all subsets of the vertices") {
  for (int seed = 0; seed < seeds(16); ++seed) {
    Dice dice(seed);
    const Polygon polygon = scattered_polygon(dice, 10, 12);
    const Oracle oracle(polygon);
    const auto share_of = [&](const Points& guards) {
      return CGAL::to_double(1 - oracle.dark_area(guards) / CGAL::abs(polygon.area()));
    };
    std::array<double, 3> best{};
    for (std::size_t a = 0; a < polygon.size(); ++a) {
      for (std::size_t b = 0; b <= a; ++b)
        best[a == b ? 1 : 2] = std::max(best[a == b ? 1 : 2], share_of({polygon[a], polygon[b]}));
    }
    INFO(text_of(polygon));
    Requirements asked;
    asked.max_cameras = 1;
    const auto one = wvguard::plan_cameras(polygon, asked, briefly(Placement::vertex));
    REQUIRE(one.cameras.size() == 1);
    REQUIRE((one.coverage.seen_share <= share_of({one.cameras[0].point}) &&
             one.coverage.seen_share > best[1] - 0.01));
    asked.max_cameras.reset();
    asked.coverage = best[2] - 0.002;
    const auto enough = wvguard::plan_cameras(polygon, asked, briefly(Placement::vertex));
    REQUIRE((enough.coverage.covered && enough.cameras.size() == (best[1] >= *asked.coverage ? 1 : 2)));
    REQUIRE(enough.lower_bound >= 1);
  }
}

TEST_CASE("masts with height match brute force") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    Dice dice(seed);
    Points profile;
    for (int x = 0; x < 14; ++x) profile.emplace_back(2 * x, dice.roll(0, 9));
    const int height = dice.roll(1, 6);
    // A mast sees an edge as far as it looks over all that lies between. What two masts see of it may meet.
    const auto sees_ground = [&](const Point& foot, const Point& ground) {
      const Point top = foot + K::Vector_2(0, height);
      return std::none_of(profile.begin(), profile.end(), [&](const Point& p) {
        return (p.x() - top.x()) * (p.x() - ground.x()) < 0 &&
               CGAL::compare_y_at_x(p, K::Line_2(top, ground)) == CGAL::LARGER;
      });
    };
    // What a mast on a vertex sees changes only where its line over another vertex meets the ground.
    std::set<K::FT> changes;
    for (const Point& foot : profile) {
      changes.insert(foot.x());
      for (const Point& crest : profile) {
        const K::Line_2 sight(foot + K::Vector_2(0, height), crest);
        for (std::size_t i = 1; i < profile.size() && crest != foot; ++i) {
          const K::FT before = profile[i - 1].y() - sight.y_at_x(profile[i - 1].x());
          const K::FT after = profile[i].y() - sight.y_at_x(profile[i].x());
          if (before * after < 0)
            changes.insert(profile[i - 1].x() +
                           (profile[i].x() - profile[i - 1].x()) * before / (before - after));
        }
      }
    }
    Points grounds;
    std::size_t edge = 1;
    for (auto change = changes.begin(); std::next(change) != changes.end(); ++change) {
      const K::FT x = (*change + *std::next(change)) / 2;
      while (profile[edge].x() < x) ++edge;
      grounds.emplace_back(x, K::Line_2(profile[edge - 1], profile[edge]).y_at_x(x));
    }
    std::vector<std::uint64_t> rows(grounds.size());
    for (std::size_t g = 0; g < grounds.size(); ++g) {
      for (std::size_t v = 0; v < profile.size(); ++v)
        rows[g] |= static_cast<std::uint64_t>(sees_ground(profile[v], grounds[g])) << v;
    }
    Requirements asked;
    asked.mast_height = height;
    const auto found = wvguard::plan_cameras(wvguard::Terrain{profile}, asked);
    const auto between =
        wvguard::plan_cameras(wvguard::Terrain{profile}, asked, briefly(Placement::boundary));
    REQUIRE((found.optimal && between.lower_bound <= found.cameras.size() &&
             found.cameras.size() == smallest_cover(rows)));
    for (const Cameras* masts : {&found.cameras, &between.cameras}) {
      for (const Point& ground : grounds)
        REQUIRE(std::any_of(masts->begin(), masts->end(),
                            [&](const auto& mast) { return sees_ground(mast.point, ground); }));
    }
    for (const auto& mast : found.cameras) REQUIRE(profile[mast.vertex.value()] == mast.point);
  }
}

TEST_CASE("for longitude and latitude, ranges are metres and angles are true") {
  // At 60 degrees north this is 55.8 m by 55.7 m.
  const Points yard{{8, 60}, {8.001, 60}, {8.001, 60.0005}, {8, 60.0005}};
  Requirements asked{79, 90, 0, true};
  CHECK(wvguard::verify_cameras(yard, {{0, 45.0}}, asked).covered);
  asked.range = 78.5;
  CHECK(!wvguard::verify_cameras(yard, {{0, 45.0}}, asked).covered);
  asked = {{}, 45, 0, true};
  CHECK(std::abs(wvguard::verify_cameras(yard, {{0, 22.5}}, asked).seen_share - 0.5) < 0.002);
  const auto found = wvguard::plan_cameras(yard, asked);
  CHECK((found.cameras.size() == 2 && wvguard::verify_cameras(yard, found.cameras, asked).covered));
  CHECK(thrown<wvguard::BadOption>([&] {
          wvguard::plan_cameras(polygon_of("8 60, 9 60, 9 61"), asked);
        }).option == "geographic");
}

TEST_CASE("bad requirements are refused by name") {
  const auto refused = [](const auto& spoil) {
    Requirements asked;
    spoil(asked);
    return thrown<wvguard::BadOption>([&] { wvguard::plan_cameras(polygon_of("0 0, 9 0, 0 9"), asked); })
        .option;
  };
  for (const double range : {0.0, -1.0, 1e-9, std::nan("")})
    CHECK(refused([&](auto& asked) { asked.range = range; }) == "range");
  for (const double field : {0.0, 400.0, std::nan("")})
    CHECK(refused([&](auto& asked) { asked.field = field; }) == "field");
  CHECK(refused([](auto& asked) { asked.coverage = 1.2; }) == "coverage");
  CHECK(refused([](auto& asked) { asked.max_cameras = 0; }) == "max_cameras");
  CHECK(refused([](auto& asked) { asked.times = 0; }) == "times");
  CHECK(refused([](auto& asked) { asked.mast_height = 2; }) == "mast_height");
  CHECK(refused([](auto& asked) { asked.field = 90, asked.existing = {0}; }) == "field");
  CHECK(refused([](auto& asked) { asked.walls_only = true, asked.targets.emplace(); }) == "targets");
}

}  // namespace test
