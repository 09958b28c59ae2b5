// Plans that are large enough for cameras to slide, in several districts.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/cameras/answers.hpp>
#include <wvguard/detail/cameras/pattern.hpp>

namespace test {

namespace {

using wvguard::Placement;
using wvguard::Region;
using wvguard::Requirements;

Polygon square_of(int side) {
  const Points corners{{0, 0}, {side, 0}, {side, side}, {0, side}};
  return {corners.begin(), corners.end()};
}

}  // namespace

TEST_CASE("sliding saves cameras, which keep the rules and see what they must") {
  std::size_t first_cameras = 0;
  std::size_t last_cameras = 0;
  for (int seed = 0; seed < seeds(12); ++seed) {
    Dice dice(seed);
    const Plan floor(orthogonal_polygon(dice, 45));
    INFO("seed " << seed << ": " << text_of(floor));
    const auto placement = static_cast<Placement>(seed % 3);
    Requirements asked{3, std::array{45.0, 60.0, 90.0, 100.0}[seed % 4]};
    const Points spots = probes_in(floor, dice, 2);
    const K::Iso_rectangle_2 box(spots[0], spots[0] + K::Vector_2(0.6, 0.6));
    const Points corners{box[0], box[1], box[2], box[3]};
    if (placement == Placement::point) asked.forbidden = {Region::polygon(corners)};
    if (seed % 2 == 0) asked.existing = {{spots[1], 30}};
    if (seed % 4 == 3) asked.coverage = 0.97;
    wvguard::Options only_first = briefly(placement);
    only_first.improve = false;
    const auto first = wvguard::plan_cameras(floor, asked, only_first);
    const auto plan = wvguard::plan_cameras(floor, asked, briefly(placement, 14));
    if (!first.coverage.covered) continue;
    const wvguard::Coverage again = wvguard::verify_cameras(floor, plan.cameras, asked);
    REQUIRE((again.covered && again.misplaced.empty()));
    Cameras all = plan.cameras;
    if (seed % 2 == 0) all.push_back({{}, spots[1], 30, {}});
    int dark = 0;
    for (const Point& probe : probes_in(floor, dice, 60))
      dark += static_cast<int>(spots_that_see(floor, all, asked, probe) == 0);
    REQUIRE(dark <= (asked.coverage ? 8 : 0));
    for (const auto& camera : plan.cameras) {
      REQUIRE((placement != Placement::vertex || camera.vertex.has_value()));
      REQUIRE((placement == Placement::point || floor.outer_boundary().has_on_boundary(camera.point)));
    }
    first_cameras += first.cameras.size();
    last_cameras += plan.cameras.size();
  }
  CHECK(last_cameras < first_cameras * 85 / 100);
}

TEST_CASE("a share finds the one small place from which all of many thin spikes are seen") {
  // Two spikes leave each wall of a room. They all point at one spot, and hold most of the area.
  const Point spot(31, 43);
  const Polygon room = square_of(100);
  Polygon floor;
  for (const K::Segment_2& wall : room.edges()) {
    floor.push_back(wall.source());
    for (const int way : {40, 140}) {
      const Point first = wall.source() + wall.to_vector() * way / 200;
      const Point last = first + wall.to_vector() / 200;
      for (const Point& corner : {first, spot + (first - spot) * 50, spot + (last - spot) * 50, last})
        floor.push_back(corner);
    }
  }
  Requirements asked;
  asked.coverage = 0.9;
  CHECK(wvguard::plan_cameras(floor, asked, briefly(Placement::point, 30)).cameras.size() == 1);
}

// A cancelled run has only a moment, by the clock, to give its cameras short decimals. So this compares the
// turns of the search, and not the places that it returns.
TEST_CASE("districts take the same turns on any number of threads") {
  const Polygon strip = polygon_of("0 0, 120 0, 120 3, 0 3");
  for (const double share : {1.0, 0.95}) {
    Requirements asked{2, 90};
    asked.coverage = share;
    const auto figures_on = [&](unsigned threads) {
      std::vector<std::size_t> figures;
      wvguard::Options options = briefly(Placement::point, 12);
      options.threads = threads;
      options.on_progress = [&figures, count_turn = options.on_progress](const wvguard::Progress& now) {
        count_turn(now);
        figures.insert(figures.end(), {now.guards, now.lower_bound, now.witnesses});
      };
      const auto plan = wvguard::plan_cameras(strip, asked, options);
      CHECK(plan.coverage.covered);
      figures.insert(figures.end(), {plan.cameras.size(), plan.lower_bound});
      return figures;
    };
    CHECK(figures_on(1) == figures_on(2));
  }
}

TEST_CASE("the pattern for any field leaves no gap, and overlaps no more than a honeycomb of such cameras") {
  namespace detail = wvguard::detail;
  for (const double field : {20.0, 60.0, 90.0, 103.0, 120.0, 150.0, 180.0, 200.0, 360.0}) {
    INFO("field " << field);
    const Requirements asked{1, field};
    detail::Stop never;
    const detail::CameraProblem posed(detail::prepare(square_of(13)), asked, false, never);
    detail::AllowedTiles allowed(posed.mesh(), posed.lenses());
    posed.lay_allowed_tiles(allowed, Placement::point, {}, never);
    const auto guards = detail::patterned_guards(posed, allowed, posed.lenses()[0], 0, never);
    const double hexagons = 13 * 13 / (1.5 * std::sqrt(3.0));
    CHECK(static_cast<double>(guards.size()) <= 1.1 * std::ceil(360 / field) * hexagons);
    for (const auto& piece : detail::coverage_of(posed, guards).unseen) {
      for (const auto& corner : piece)
        REQUIRE(std::max(std::abs(corner.x() - 6.5), std::abs(corner.y() - 6.5)) > 5.4);
    }
  }
}

TEST_CASE("on open ground, quarter fields take fewer than four for each camera that sees all round") {
  const Polygon yard = square_of(13);
  const auto all_round = wvguard::plan_cameras(yard, {1}, briefly(Placement::point, 16));
  const auto quarters = wvguard::plan_cameras(yard, {1, 90}, briefly(Placement::point, 16));
  CHECK((quarters.coverage.covered && quarters.cameras.size() < 4 * all_round.cameras.size()));
}

TEST_CASE("as many cameras as a share took see as much when their number is what is asked") {
  const Polygon floor = polygon_of("0 0, 14 0, 14 5, 9 5, 9 4, 8 4, 8 9, 0 9, 0 5, 5 5, 5 4, 0 4");
  Requirements asked{6, 90};
  asked.coverage = 0.8;
  const auto by_share = wvguard::plan_cameras(floor, asked, briefly(Placement::point, 16));
  CHECK(!by_share.seen_share_bound);
  asked.coverage.reset();
  asked.max_cameras = by_share.cameras.size();
  const auto by_count = wvguard::plan_cameras(floor, asked, briefly(Placement::point, 36));
  CHECK(by_count.coverage.seen_share > by_share.coverage.seen_share - 0.002);
}

}  // namespace test
