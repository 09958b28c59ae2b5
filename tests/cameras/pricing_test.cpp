// The bound from prices: cells claim all that real cameras see, and no real cameras beat what the prices
// prove.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/cameras/camera_problem.hpp>
#include <wvguard/detail/pricing/pricing.hpp>

namespace test {

namespace {

namespace detail = wvguard::detail;
using wvguard::Placement;
using wvguard::Requirements;

/// A small floor with a lens, in the engine's terms.
struct PricedCase {
  explicit PricedCase(int seed)
      : dice(seed),
        floor(seed % 2 == 0 ? plan_with_obstacles(dice, 7, 2, true) : Plan(orthogonal_polygon(dice, 12))),
        placement(static_cast<Placement>(seed % 3)),
        asked(lens_for(dice, floor)),
        posed(detail::prepare(floor), asked, false, never),
        allowed(posed.mesh(), posed.lenses()) {
    posed.lay_allowed_tiles(allowed, placement, posed.sites(), never);
  }

  static Requirements lens_for(Dice& dice, const Plan& floor) {
    Requirements lens;
    const CGAL::Bbox_2 box = floor.outer_boundary().bbox();
    if (dice.roll(0, 2) > 0) lens.range = std::ceil((box.xmax() - box.xmin()) / dice.roll(2, 4));
    lens.field = std::array{30, 90, 90, 135, 180, 270, 360}[dice.index(7)];
    return lens;
  }

  /// Mostly on a vertex or a wall, and with a side of its field along an axis or a diagonal.
  wvguard::Camera<K> any_camera() {
    const Polygon& ring = floor.outer_boundary();
    const Points vertices = vertices_of(floor);
    const int kind = dice.roll(0, static_cast<int>(placement));
    const K::Segment_2 wall = ring.edge(dice.index(ring.size()));
    const Point point = kind == 0   ? vertices[dice.index(vertices.size())]
                        : kind == 1 ? wall.source() + wall.to_vector() * dice.roll(1, 7) / 8
                                    : probes_in(floor, dice, 1)[0];
    const double heading = dice.roll(0, 1) == 0 ? 45 * dice.roll(0, 7) + asked.field / 2 : dice.roll(0, 359);
    return {{}, point, asked.field < 360 ? std::optional(heading) : std::nullopt, {}};
  }

  Point to_input(detail::Rough point) const {
    const auto at = posed.domain().frame().to_input(wvguard::RationalPoint(point.x, point.y));
    return detail::to_kernel<K>(at);
  }

  detail::Stop never;
  detail::Workers workers;
  Dice dice;
  Plan floor;
  Placement placement;
  Requirements asked;
  detail::CameraProblem posed;
  detail::AllowedTiles allowed;
};

/// Rooms of 3 by 4 in a row, each behind a door of 0.5 in a thick wall. The corridor is 1 wide.
Polygon closets(int count) {
  Polygon ring = polygon_of("0 0, " + std::to_string(4 * count) + " 0, " + std::to_string(4 * count) + " 1");
  for (int i = count - 1; i >= 0; --i) {
    const double x = 4 * i;
    for (const auto& [dx, y] :
         {std::pair(2.25, 1), {2.25, 2}, {3.5, 2}, {3.5, 6}, {0.5, 6}, {0.5, 2}, {1.75, 2}, {1.75, 1}})
      ring.push_back({x + dx, y});
  }
  ring.push_back({0, 1});
  return ring;
}

}  // namespace

TEST_CASE("the quick angle is as close as the claims allow for") {
  for (int step = 0; step < 100'000; ++step) {
    const double turns = (step + 0.5) / 100'000 - 0.5;
    const detail::Rough direction = detail::unit_at(turns * 2 * CGAL_PI) * std::pow(10, -(step % 13));
    const detail::Floats found = detail::turns_of(detail::Floats{} + static_cast<float>(direction.x),
                                                  detail::Floats{} + static_cast<float>(direction.y));
    if (std::abs(found[0] - turns) >= 4e-6) FAIL("at " << turns << " turns");
  }
  CHECK(std::abs(detail::turns_of(detail::Floats{} - 1, detail::Floats{})[0] - 0.5) < 4e-6);
}

TEST_CASE("one heading of a camera's cell claims all that the camera sees") {
  int claimed = 0;
  for (int seed = 0; seed < seeds(48); ++seed) {
    PricedCase made(seed);
    INFO("seed " << seed << ": " << text_of(made.floor));
    const auto plots = detail::Plots::points(made.posed.targets(), 0x1p58);
    detail::CellSweeps cells(made.allowed, std::ldexp(1, 56 + seed % 4), made.workers);
    detail::Budget budget(detail::unlimited_work, made.never);
    for (cells.use(made.posed.targets(), plots); !cells.is_ready();) cells.sweep_some(budget);
    for (int trial = 0; trial < 6; ++trial) {
      const auto camera = made.any_camera();
      detail::Prices prices(plots.size());
      int seen = 0;
      for (int plot = 0; plot < plots.size(); ++plot) {
        const Point point = made.to_input(plots.boxes()[plot].centre);
        prices.set(plot, static_cast<int>(camera_sees(made.floor, camera, made.asked, point)));
        seen += prices[plot];
      }
      const detail::Rough eye = detail::rough(made.posed.place_of(camera.point).spot);
      std::int64_t most = 0;
      for (int c = 0; c < cells.size(); ++c) {
        const detail::Box& box = cells[c].patch.box;
        if (std::abs(box.axis.dot(eye - box.centre)) <= box.half_length &&
            std::abs(box.axis.cross(eye - box.centre)) <= box.half_width)
          most = std::max(most, cells[c].sweep.load(prices));
      }
      REQUIRE(most == seen);
      claimed += seen;
    }
  }
  CHECK(claimed > seeds(1000));
}

TEST_CASE("no cameras see more than the prices allow so many") {
  int near_misses = 0;
  for (int seed = 0; seed < seeds(24); ++seed) {
    PricedCase made(seed);
    INFO("seed " << seed << ": " << text_of(made.floor));
    made.asked.max_cameras = 1 + seed % 2;
    const int count = 1 + seed % 2;
    const auto plan = wvguard::plan_cameras(made.floor, made.asked, briefly(made.placement, 6));
    detail::Pricing pricing(made.posed.targets(), made.allowed, count, false, made.workers);
    detail::Budget budget(10'000'000, made.never);
    pricing.advance(budget, 1 - plan.coverage.seen_share);
    const double bound = pricing.share_proof().share_for(count);
    REQUIRE(plan.coverage.seen_share <= std::min(bound, plan.seen_share_bound.value()));
    REQUIRE(pricing.share_proof().cost_for(plan.coverage.seen_share) <= count);
    near_misses += static_cast<int>(bound < 1 && bound < 1.2 * plan.coverage.seen_share);
  }
  // A bound that proved nothing would pass all of the above.
  CHECK(near_misses >= seeds(8));
}

TEST_CASE("a proof about shares rounds against itself") {
  // Each of four plots is a tenth of the targets, and takes a camera of its own.
  detail::Prices prices(4);
  for (int plot = 0; plot < 4; ++plot) prices.set(plot, detail::Prices::a_camera);
  const detail::ShareProof proof(prices, std::vector(4, 0.1), 10, 1, 1);
  for (const auto& [share, cameras] : {std::pair(1.0, 4), {0.9001, 4}, {0.9, 3}, {0.7, 1}, {0.6, 0}})
    CHECK(proof.cost_for(share) == cameras);
  CHECK((proof.share_for(3) >= 0.9 && proof.share_for(3) < 0.900001 && proof.share_for(4) == 1));
  // A price above the rate counts only as far as the rate goes.
  CHECK(detail::ShareProof(prices, std::vector(4, 0.05), 10, 1, 1).cost_for(1) == 2);
  CHECK(detail::ShareProof(prices, std::vector(4, 0.1), 10, 2, 1).cost_for(0.9) == 6);
  CHECK(detail::ShareProof(prices, std::vector(4, 0.1), 10, 1, 70).cost_for(0.75) == 105);
  CHECK((detail::ShareProof().cost_for(1) == 0 && detail::ShareProof().share_for(0) == 1));
}

TEST_CASE("a share that needs a camera in each room is proven to, under any rules") {
  const Polygon floor = closets(5);
  Requirements asked;
  asked.coverage = 0.9;
  for (const auto placement : {Placement::vertex, Placement::boundary, Placement::point})
    CHECK(wvguard::plan_cameras(floor, asked, briefly(placement, 16)).lower_bound == 5);

  asked.existing = {Point(2, 4), Point(6, 4)};
  const auto helped = wvguard::plan_cameras(floor, asked, briefly(Placement::point, 16));
  CHECK((helped.lower_bound == 3 && helped.cameras.size() == 3 && helped.optimal));

  asked.existing.clear();
  asked.coverage.reset();
  asked.max_cameras = 3;
  const auto few = wvguard::plan_cameras(floor, asked, briefly(Placement::point, 24));
  CHECK(few.coverage.seen_share > 0.62);
  CHECK(few.seen_share_bound.value() < few.coverage.seen_share + 0.08);
}

TEST_CASE("a narrow field with no range sees no more than a sector as long as the floor") {
  Requirements asked{{}, 1};
  asked.coverage = 0.1;
  const Polygon room = polygon_of("0 0, 10 0, 10 10, 0 10");
  CHECK(wvguard::plan_cameras(room, asked, briefly(Placement::point, 2)).lower_bound == 6);
}

TEST_CASE("a share of points, or one that is seen twice, gets a bound from prices too") {
  const Polygon floor = closets(4);
  Requirements asked;
  asked.coverage = 0.75;
  asked.targets = {wvguard::Region::points(Points{{0.6, 2.1}, {4.6, 2.1}, {8.6, 2.1}, {12.6, 2.1}})};
  const auto points = wvguard::plan_cameras(floor, asked);
  CHECK((points.cameras.size() == 3 && points.optimal));

  asked.targets.reset();
  asked.times = 2;
  asked.sites = {Point(1, 3), Point(3, 3), Point(5, 3), Point(7, 3), Point(9, 3), Point(11, 3)};
  asked.coverage = 0.5;
  const auto twice = wvguard::plan_cameras(floor, asked);
  CHECK((twice.cameras.size() == 6 && twice.optimal));
}

}  // namespace test
