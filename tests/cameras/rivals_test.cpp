// Tries to refute each bound by a rival: a smaller or cheaper answer to the same problem, or to a harder one.
// Floors, sites and targets lie on a small grid, and lenses have round numbers, since views then often touch
// and end on corners.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <array>
#include <bitset>

namespace test {

namespace {

/// One bit for each option that a case may use.
enum Rule {
  with_range,
  with_field,
  with_times,
  with_coverage,
  with_max_cameras,
  with_sites,
  with_forbidden,
  with_existing,
  rule_count
};
using Rules = std::bitset<rule_count>;

/// What must be seen.
enum class Subject { floor, walls, points, lines, areas };

class GridCase {
 public:
  GridCase(int seed, Rules rules, Subject subject, wvguard::Placement placement)
      : placement_(placement), dice_(seed), floor_(floor_for(dice_)), grid_(grid_points(2)) {
    if (rules[with_range]) asked_.range = std::array{1.5, 2.0, 2.5, 3.0, 5.0}[dice_.index(5)] * unit();
    if (rules[with_field]) asked_.field = std::array{45, 60, 90, 90, 120, 180, 270}[dice_.index(7)];
    if (rules[with_times]) asked_.times = 2;
    if (rules[with_coverage]) asked_.coverage = std::array{0.25, 0.5, 0.75, 0.9}[dice_.index(4)];
    if (rules[with_max_cameras]) asked_.max_cameras = dice_.roll(1, 6);
    if (rules[with_sites]) asked_.sites = as_positions(some_points(dice_.roll(3, 12)));
    if (rules[with_forbidden]) asked_.forbidden = {wvguard::Region::polygon(box())};
    if (rules[with_existing]) asked_.existing = {{some_points(1)[0], 45.0 * dice_.roll(0, 7)}};
    asked_.walls_only = subject == Subject::walls;
    if (subject == Subject::points)
      asked_.targets = {wvguard::Region::points(some_points(dice_.roll(2, 10)))};
    if (subject == Subject::lines) asked_.targets = {wvguard::Region::line(some_points(4))};
    if (subject == Subject::areas)
      asked_.targets = {wvguard::Region::polygon(box()), wvguard::Region::polygon(box())};
  }

  /// Takes a catalogue in place of the one lens. The bits of `extras` add a budget, a density and a free
  /// model.
  GridCase& with_models(unsigned extras) {
    const bool has_density = (extras & 2U) != 0;
    for (int m = dice_.roll(2, 3); m > 0; --m) {
      wvguard::Model& model = asked_.models.emplace_back();
      model = {std::to_string(m), 10.0 * dice_.roll(2, 6) + 0.5 * dice_.roll(0, 1)};
      if (asked_.field < 360) model.field = std::array{45, 90, 90, 120, 180, 360}[dice_.index(6)];
      if (asked_.range) model.range = std::array{1.5, 2.0, 2.5, 3.0, 5.0}[dice_.index(5)] * unit();
      if (has_density) model.pixels = static_cast<int>(model.field) * dice_.roll(3, 8);
    }
    if (extras == 4) asked_.models[0].price = 0;
    if ((extras & 1U) != 0) asked_.budget = 10 * dice_.roll(7, 20);
    if (has_density) asked_.density = 100;
    asked_.unit = 1 / unit();
    for (std::size_t t = 0; has_density && asked_.targets && t < asked_.targets->size(); t += 2)
      (*asked_.targets)[t] = (*asked_.targets)[t].needing(125, dice_.roll(1, 2));
    for (wvguard::Pose& pose : asked_.existing) pose.model = asked_.models[0];
    asked_.range.reset();
    asked_.field = 360;
    return *this;
  }

  /// Returns how many rivals were set against the bound.
  int play() {
    INFO(text_of(floor_));
    const auto answer = wvguard::plan_cameras(floor_, asked_, briefly(placement_, 10));
    const wvguard::Coverage again = wvguard::verify_cameras(floor_, answer.poses(), asked_);
    REQUIRE((again.covered == answer.coverage.covered && again.misplaced.empty()));
    REQUIRE(answer.cameras.size() <= asked_.max_cameras.value_or(answer.cameras.size()));
    REQUIRE((answer.shortfall == wvguard::Shortfall::none) == answer.coverage.covered);
    REQUIRE(answer.seen_share_bound.has_value() == (asked_.max_cameras || asked_.budget));
    REQUIRE((answer.cost_bound <= answer.cost && (!asked_.budget || answer.cost <= asked_.budget)));
    if (answer.lower_bound == 0) return 0;

    int rivals = 0;
    const auto try_to_refute = [&](const wvguard::Coverage& rival, const std::vector<wvguard::Pose>& poses) {
      ++rivals;
      const std::size_t count = poses.size();
      double cost = 0;
      for (const wvguard::Pose& pose : poses) cost += pose.model ? pose.model->price : 0;
      const bool sees_as_much =
          rival.covered || (!answer.coverage.covered && rival.seen_share >= answer.coverage.seen_share);
      REQUIRE((!sees_as_much || (count >= answer.lower_bound && cost >= answer.cost_bound.value_or(0))));
      if (count <= asked_.max_cameras.value_or(count) && cost <= asked_.budget.value_or(cost))
        REQUIRE(rival.seen_share <= answer.seen_share_bound.value_or(1));
      REQUIRE((!answer.optimal || answer.coverage.covered ||
               rival.seen_share < answer.coverage.seen_share + 1e-6));
    };
    for (const wvguard::Requirements& harder : harder_problems(answer.lower_bound, answer.cost_bound)) {
      const auto rival = wvguard::plan_cameras(floor_, harder, briefly(placement_, 6));
      try_to_refute(rival.coverage, rival.poses());
    }
    // The answer without one of its cameras is a rival too.
    for (std::size_t i = 0; i < answer.cameras.size() && answer.optimal && i < 4; ++i) {
      std::vector<wvguard::Pose> rest = answer.poses();
      rest.erase(rest.begin() + static_cast<long>(i));
      try_to_refute(wvguard::verify_cameras(floor_, rest, asked_), rest);
    }
    return rivals;
  }

 private:
  static Plan floor_for(Dice& dice) {
    const int kind = dice.roll(0, 2);
    if (kind == 0) return plan_with_obstacles(dice, 6, 2, true);
    return Plan(kind == 1 ? orthogonal_polygon(dice, 9) : scattered_polygon(dice, 9, 6));
  }

  /// A whole number near a sixth of the floor's width.
  double unit() const {
    const CGAL::Bbox_2 box = floor_.outer_boundary().bbox();
    return std::ceil(std::max(box.xmax() - box.xmin(), box.ymax() - box.ymin()) / 6);
  }

  Points grid_points(int steps_a_unit) const {
    const CGAL::Bbox_2 box = floor_.outer_boundary().bbox();
    const double step = unit() / steps_a_unit;
    Points points = vertices_of(floor_);
    for (int i = 0; box.xmin() + i * step <= box.xmax(); ++i) {
      for (int j = 0; box.ymin() + j * step <= box.ymax(); ++j) {
        if (const Point point(box.xmin() + i * step, box.ymin() + j * step); holds(floor_, point))
          points.push_back(point);
      }
    }
    return points;
  }

  Points some_points(int count) {
    Points points(count);
    for (Point& point : points) point = grid_[dice_.index(grid_.size())];
    return points;
  }

  static std::vector<wvguard::Position> as_positions(const Points& points) {
    return {points.begin(), points.end()};
  }

  /// Round a point of the floor, so that it covers some of it.
  Polygon box() {
    const Point centre = some_points(1)[0];
    const double width = unit() * dice_.roll(1, 3) / 2;
    const double height = unit() * dice_.roll(1, 3) / 2;
    Polygon ring;
    for (const auto& [x, y] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}})
      ring.push_back(centre + K::Vector_2(x * width, y * height));
    return ring;
  }

  bool is_on_a_wall(const Point& point) const {
    const auto holes = floor_.holes();
    return floor_.outer_boundary().has_on_boundary(point) ||
           std::any_of(holes.begin(), holes.end(),
                       [&](const Polygon& hole) { return hole.has_on_boundary(point); });
  }

  /// Any answer to one of these is an answer to the case.
  std::vector<wvguard::Requirements> harder_problems(std::size_t bound,
                                                     std::optional<double> cost_bound) const {
    std::vector<wvguard::Requirements> problems;
    for (const wvguard::Model& model : asked_.models) {
      problems.emplace_back(asked_).models = {model};
      if (&model == asked_.models.data() && model.price < cost_bound)
        problems.emplace_back(asked_).budget = *cost_bound - 0.5;
    }
    if (bound > 1) problems.emplace_back(asked_).max_cameras = bound - 1;
    if (!asked_.sites && placement_ != wvguard::Placement::vertex) {
      Points spots = grid_points(asked_.field < 360 || cost_bound ? 2 : 4);
      wvguard::detail::remove_where(spots, [&](const Point& spot) {
        return placement_ == wvguard::Placement::boundary && !is_on_a_wall(spot);
      });
      problems.emplace_back(asked_).sites = as_positions(spots);
    }
    if (asked_.field < 360) problems.emplace_back(asked_).field -= 1;
    return problems;
  }

  wvguard::Placement placement_;
  Dice dice_;
  Plan floor_;
  Points grid_;
  wvguard::Requirements asked_;
};

}  // namespace

TEST_CASE("no rival refutes a bound, under any combination of options") {
  // Each 256 seeds try every set of rules once, and each 3,840 every set with every subject and placement.
  int rivals = 0;
  for (int seed = 0; seed < seeds(512); ++seed) {
    INFO("seed " << seed);
    try {
      rivals += GridCase(seed, Rules(seed % 256), static_cast<Subject>(seed % 5),
                         static_cast<wvguard::Placement>(seed % 3))
                    .play();
    } catch (const wvguard::TargetsOutside&) {
      REQUIRE(static_cast<Subject>(seed % 5) == Subject::lines);
    }
  }
  CHECK(rivals > seeds(512));
}

TEST_CASE("no rival refutes a bound on the price, under any combination of options") {
  int rivals = 0;
  for (int seed = 0; seed < seeds(70); ++seed) {
    INFO("seed " << seed);
    // Without a range or a field, the cheapest model would beat all the others.
    const Rules rules = Rules(seed * 37 % 256).set(seed % 2 == 0 ? with_range : with_field);
    try {
      rivals +=
          GridCase(seed, rules, static_cast<Subject>(seed % 5), static_cast<wvguard::Placement>(seed % 3))
              .with_models(seed % 7)
              .play();
    } catch (const wvguard::TargetsOutside&) {
      REQUIRE(static_cast<Subject>(seed % 5) == Subject::lines);
    }
  }
  CHECK(rivals > seeds(100));
}

}  // namespace test
