// Catalogues, budgets and pixel densities, against brute force and against a sampler.
#include "cameras/sampler.hpp"
#include "support/catch.hpp"

#include <wvguard/detail/support/lists.hpp>

#include <array>
#include <map>

namespace test {

namespace {

using wvguard::Model;
using wvguard::Placement;
using wvguard::Region;
using wvguard::Requirements;

/// The plan's unit is a metre.
bool model_sees(const Plan& floor, const wvguard::Camera<K>& camera, const Model& model, double density,
                const Point& point) {
  const double distance = std::sqrt(CGAL::to_double(CGAL::squared_distance(camera.point, point)));
  const bool is_sharp =
      density == 0 || (model.pixels && *model.pixels >= density * distance * model.field * CGAL_PI / 180);
  return is_sharp && camera_sees(floor, camera, {model.range, model.field}, point);
}

Model any_model(Dice& dice, double width) {
  Model model{"", dice.roll(4000, 30000) / 100.0,
              std::array{30, 60, 90, 103, 180, 270, 360}[dice.index(7)] * 1.0};
  if (dice.roll(0, 3) > 0) model.range = width * dice.roll(2, 8) / 8;
  model.pixels = static_cast<int>(width * model.field * dice.roll(3, 12) / 8);
  return model;
}

/// A few sites, target points and models, in general position. So every heading that matters has a target on
/// its right side.
class SmallCase {
 public:
  explicit SmallCase(int seed) : dice_(seed), floor_(plan_with_obstacles(dice_, 7, 1, false)) {
    const CGAL::Bbox_2 box = floor_.outer_boundary().bbox();
    sites_ = probes_in(floor_, dice_, 5);
    asked.sites.emplace(sites_.begin(), sites_.end());
    asked.unit = 1;
    for (int m = 0; m < 3; ++m) asked.models.push_back(any_model(dice_, box.xmax() - box.xmin()));
    asked.targets.emplace();
    for (const Point& point : probes_in(floor_, dice_, 6)) {
      targets_.push_back(
          {point, std::array{0.0, 0.0, 25.0, 62.5}[dice_.index(4)], dice_.roll(0, 3) == 0 ? 2 : 1});
      const Target& target = targets_.back();
      asked.targets->push_back(
          Region::points(Points{point})
              .needing(target.density > 0 ? std::optional(target.density) : std::nullopt, target.times));
    }
  }

  const Plan& floor() const { return floor_; }

  /// Returns the least price, in cents, at which so many targets can be seen.
  std::map<int, long> cheapest_by_count() const {
    std::map<std::vector<int>, long> by_seers{{std::vector<int>(targets_.size()), 0}};
    for (const Point& site : sites_) {
      const std::map<unsigned, long> choices = choices_on(site);
      for (const auto& [seers, price] : std::map(by_seers)) {
        for (const auto& [seen, more] : choices) {
          std::vector<int> next = seers;
          for (std::size_t t = 0; t < next.size(); ++t)
            next[t] = std::min(targets_[t].times, next[t] + static_cast<int>(seen >> t & 1U));
          keep_least(by_seers, next, price + more);
        }
      }
    }
    std::map<int, long> by_count;
    for (const auto& [seers, price] : by_seers) {
      int count = 0;
      for (std::size_t t = 0; t < seers.size(); ++t) count += static_cast<int>(seers[t] == targets_[t].times);
      for (; count >= 0; --count) keep_least(by_count, count, price);
    }
    return by_count;
  }

  Requirements asked;

 private:
  struct Target {
    Point point;
    double density;
    int times;
  };

  template <class Key>
  static void keep_least(std::map<Key, long>& prices, const Key& key, long price) {
    long& least = prices.emplace(key, price).first->second;
    least = std::min(least, price);
  }

  /// Returns the least price for each set of targets that any number of cameras on one site can see.
  std::map<unsigned, long> choices_on(const Point& site) const {
    std::map<unsigned, long> choices{{0, 0}};
    for (const Model& model : asked.models) {
      for (const Target& rightmost : targets_) {
        const K::Vector_2 arm = rightmost.point - site;
        const double heading =
            std::atan2(CGAL::to_double(arm.y()), CGAL::to_double(arm.x())) * 180 / CGAL_PI + model.field / 2;
        unsigned seen = 0;
        for (std::size_t t = 0; t < targets_.size(); ++t)
          seen |= static_cast<unsigned>(model_sees(floor_, {{}, site, heading, {}}, model,
                                                   targets_[t].density, targets_[t].point))
                  << t;
        for (const auto& [before, price] : std::map(choices))
          keep_least(choices, before | seen, price + std::lround(100 * model.price));
      }
    }
    return choices;
  }

  Dice dice_;
  Plan floor_;
  Points sites_;
  std::vector<Target> targets_;
};

Requirements shopping_for(std::vector<Model> models) {
  Requirements asked;
  asked.models = std::move(models);
  asked.unit = 1;
  return asked;
}

wvguard::Options standing(Placement placement) {
  wvguard::Options options;
  options.placement = placement;
  return options;
}

}  // namespace

TEST_CASE("the cheapest plan matches brute force over models, spots and headings") {
  int mixed = 0;
  for (int seed = 0; seed < seeds(60); ++seed) {
    INFO("seed " << seed);
    const SmallCase made(seed);
    const auto [most, cents] = *made.cheapest_by_count().rbegin();
    wvguard::Options options;
    options.exact = true;
    const auto plan = wvguard::plan_cameras(made.floor(), made.asked, options);
    REQUIRE(std::lround(6 * plan.coverage.seen_share) == most);
    REQUIRE((std::lround(100 * plan.cost.value()) == cents && plan.cost_bound == plan.cost && plan.optimal));
    const auto differs = [&](const Model& model) { return model.price != plan.models[0].price; };
    mixed += static_cast<int>(std::any_of(plan.models.begin(), plan.models.end(), differs));
  }
  CHECK(mixed > seeds(10));
}

TEST_CASE("a budget is kept, and brute force sees no more for it than the bound says") {
  int best = 0;
  for (int seed = 0; seed < seeds(30); ++seed) {
    INFO("seed " << seed);
    SmallCase made(seed);
    made.asked.budget = 300;
    const std::map<int, long> cheapest = made.cheapest_by_count();
    const int most = std::find_if(cheapest.rbegin(), cheapest.rend(), [](const auto& entry) {
                       return entry.second <= 30000;
                     })->first;
    const auto plan = wvguard::plan_cameras(made.floor(), made.asked, briefly(Placement::vertex, 80));
    const int seen = static_cast<int>(std::lround(6 * plan.coverage.seen_share));
    REQUIRE((plan.cost <= 300 && seen <= most && plan.seen_share_bound >= most / 6.0));
    REQUIRE(std::lround(100 * plan.cost_bound.value()) <= cheapest.at(seen));
    best += static_cast<int>(seen == most);
  }
  CHECK(best >= seeds(27));
}

TEST_CASE("with a lens of its own on each camera, the dark is where a sampler finds it") {
  std::array<int, 2> outcomes{};
  for (int seed = 0; seed < seeds(80); ++seed) {
    Dice dice(seed);
    const Plan floor =
        seed % 2 == 0 ? plan_with_obstacles(dice, 7, 2, true) : Plan(orthogonal_polygon(dice, 10));
    INFO("seed " << seed << ": " << text_of(floor));
    const CGAL::Bbox_2 box = floor.outer_boundary().bbox();
    Requirements asked = shopping_for({});
    asked.times = 1 + seed % 3 / 2;
    if (seed % 4 < 2) asked.density = 62.5;
    Points spots = vertices_of(floor);
    wvguard::detail::append(spots, probes_in(floor, dice, 6));
    wvguard::CameraPlan<K> given;
    for (int i = dice.roll(3, 14); i > 0; --i) {
      given.cameras.push_back({{}, spots[dice.index(spots.size())], 45.0 * dice.roll(0, 7), {}});
      given.models.push_back(any_model(dice, (box.xmax() - box.xmin()) / 2));
    }
    const wvguard::Coverage coverage = wvguard::verify_cameras(floor, given.poses(), asked);
    for (const Point& probe : probes_in(floor, dice, 40)) {
      std::set<Point> seers;
      for (std::size_t i = 0; i < given.cameras.size(); ++i) {
        if (model_sees(floor, given.cameras[i], given.models[i], asked.density.value_or(0), probe))
          seers.insert(given.cameras[i].point);
      }
      const double x = CGAL::to_double(probe.x());
      const double y = CGAL::to_double(probe.y());
      // An outline draws an arc as chords, so it may be wrong for the odd probe.
      const bool is_drawn_dark =
          std::any_of(coverage.unseen.begin(), coverage.unseen.end(), [&](const auto& ring) {
            bool is_inside = false;
            for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
              const auto &a = ring[i], &b = ring[j];
              if ((a.y() > y) != (b.y() > y) && x < a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x()))
                is_inside = !is_inside;
            }
            return is_inside;
          });
      const bool is_dark = static_cast<int>(seers.size()) < asked.times;
      REQUIRE((!is_dark || !coverage.covered));
      ++outcomes.at(is_dark == is_drawn_dark ? 1 : 0);
    }
  }
  CHECK(outcomes[0] <= outcomes[1] / 1000);
}

TEST_CASE("unequal ranges that meet exactly on a wall leave nothing dark") {
  // The discs meet at (6, 0) and (6, 8), by two Pythagorean triples.
  const Polygon hall = polygon_of("0 0, 21 0, 21 8, 0 8");
  for (const int short_by : {0, 1}) {
    const wvguard::Rational range = wvguard::Rational(17, 2) - short_by * wvguard::detail::power_of_ten(-30);
    const std::vector<wvguard::Pose> cameras{{Point(3, 4), {}, {}, Model{"", 0, 360, 5}},
                                             {Point(13.5, 4), {}, {}, Model{"", 0, 360, range}}};
    CHECK(wvguard::verify_cameras(hall, cameras, {}).covered == (short_by == 0));
  }
}

TEST_CASE("a density ends the range where the formula says") {
  // 1920 pixels across 90 degrees give 125 to a metre at 9.778479703566 m.
  const std::vector<wvguard::Pose> camera{{Point(0, 0), 45, {}, Model{"", 0, 90, {}, 1920}}};
  const Polygon room = polygon_of("0 0, 20000 0, 20000 20000, 0 20000");
  Requirements asked;
  asked.unit = wvguard::Rational(1, 1000);
  for (const double x : {9778.4797035, 9778.4797036}) {
    asked.targets = {Region::points(Points{{x, 0}}).needing(wvguard::density::recognise)};
    CHECK(wvguard::verify_cameras(room, camera, asked).covered == (x < 9778.47970355));
  }
}

TEST_CASE("no bound rests on the digits that a range loses by rounding") {
  // The target is within the true range of the cheap model, and beyond the rounded one.
  const Polygon room = polygon_of("0 0, 20 0, 20 20, 0 20");
  Requirements asked = shopping_for({{"cheap", 10, 360, {}, 7680}, {"dear", 30, 360, {}, 9000}});
  asked.sites = {{Point(0, 0)}};
  asked.targets = {Region::points(Points{{9.778479703565, 0}}).needing(125)};
  const auto plan = wvguard::plan_cameras(room, asked, briefly(Placement::vertex));
  CHECK((plan.cost == 30 && plan.cost_bound == 10 && !plan.optimal));
  asked.existing = {{Point(0, 0), {}, {}, asked.models[0]}};
  CHECK(wvguard::plan_cameras(room, asked, briefly(Placement::vertex)).cost_bound == 0);
}

TEST_CASE("where targets overlap, each keeps its own need") {
  const Polygon room = polygon_of("0 0, 6 0, 6 6, 0 6");
  Requirements asked = shopping_for({{"plain", 80, 90, {}, 1920}, {"sharp", 150, 90, {}, 3840}});
  asked.targets = {Region::polygon(room).needing(250), Region::polygon(room).needing(25, 2)};
  // Two sharp cameras would be needed if the needs were merged.
  const auto plan = wvguard::plan_cameras(room, asked);
  CHECK((plan.cost == 230 && plan.optimal));
}

TEST_CASE("one camera serves all the needs that lie on top of each other") {
  const Polygon octagon = polygon_of("6 2, 14 2, 19 7, 19 15, 14 20, 6 20, 1 15, 1 7");
  Requirements asked = shopping_for({{"a", 100, 360, 10, 8000}});
  asked.targets = {Region::polygon(octagon).needing(62.5, 2), Region::polygon(octagon).needing(25, 3)};
  asked.sites = {{Point(10, 11), Point(10.1, 11), Point(10, 11.1)}};
  const auto plan = wvguard::plan_cameras(octagon, asked);
  CHECK((plan.coverage.covered && plan.cost == 300 && plan.optimal));
}

TEST_CASE("a model is set aside only if another beats it for what is asked") {
  const Polygon room = polygon_of("0 0, 6 0, 6 6, 0 6");
  Requirements asked = shopping_for({{"a", 100, 90, 20, 3840},
                                     {"twin", 100, 90, 20, 3840},
                                     {"wide", 100, 120, 20, 3840},
                                     {"dear", 900, 360, 20, 3840}});
  const auto beaten = [&] {
    std::vector<std::pair<int, int>> pairs;
    for (const auto& [model, by] : wvguard::plan_cameras(room, asked).set_aside)
      pairs.emplace_back(model, by ? static_cast<int>(*by) : -1);
    return pairs;
  };
  CHECK(beaten() == std::vector<std::pair<int, int>>{{0, 2}, {1, 2}});
  asked.density = 125;  // The wide one spreads its pixels more thinly.
  asked.budget = 500;
  CHECK(beaten() == std::vector<std::pair<int, int>>{{1, 0}, {3, -1}});
}

TEST_CASE("a limit on the number of cameras makes a plan dearer, and keeps the bound true") {
  const Polygon corridor = polygon_of("0 0, 40 0, 40 2, 0 2");
  Requirements asked = shopping_for({{"small", 10, 360, 5.2}, {"large", 31, 360, 15.2}});
  for (const auto& [allowed, cost] : {std::pair(4, 40), {3, 41}, {1, 31}}) {
    asked.max_cameras = allowed;
    const auto plan = wvguard::plan_cameras(corridor, asked, standing(Placement::point));
    CHECK((plan.cost == cost && plan.coverage.covered == (allowed > 1) && plan.optimal == (allowed == 4)));
  }
}

TEST_CASE("free cameras are used first, and no more of them than are needed") {
  const Polygon corridor = polygon_of("0 0, 40 0, 40 2, 0 2");
  const Requirements asked = shopping_for({{"in stock", 0, 360, 5.2}, {"large", 25, 360, 15.2}});
  const auto plan = wvguard::plan_cameras(corridor, asked, standing(Placement::point));
  CHECK((plan.cost == 0 && plan.optimal && plan.cameras.size() == 4));
}

TEST_CASE("a long catalogue gives the same plan on any number of threads") {
  Dice dice(1);
  const Plan floor(orthogonal_polygon(dice, 14));
  Requirements asked = shopping_for({});
  for (int m = 0; m < 200; ++m)
    asked.models.push_back({std::to_string(m), 50.0 + m, 40.0 + 1.5 * m, 3.0 - m / 128.0});
  asked.coverage = 0.9;
  std::vector<wvguard::CameraPlan<K>> plans;
  for (const unsigned threads : {1U, 2U}) {
    wvguard::Options options = briefly(Placement::point, 150);
    options.threads = threads;
    plans.push_back(wvguard::plan_cameras(floor, asked, options));
  }
  CHECK((plans[0].coverage.covered && plans[0].cost == plans[1].cost &&
         plans[0].cost_bound == plans[1].cost_bound));
  // The places are not compared, since their last decimals depend on the clock once a run is cancelled.
  for (std::size_t i = 0; i < plans[0].models.size(); ++i)
    CHECK(plans[0].models[i].name == plans[1].models.at(i).name);
}

TEST_CASE("a run that ends by itself puts the same cameras in the same places on any number of threads") {
  const Polygon ell = polygon_of("0 0, 7 0, 7 2, 2 2, 2 5, 0 5");
  Requirements mixed = shopping_for({{"near", 100, 90, 3}, {"far", 120, 30, 6}});
  mixed.coverage = 0.9;
  for (const Requirements& asked : {Requirements{3, 90}, mixed}) {
    const auto cameras_on = [&](unsigned threads) {
      wvguard::Options options;
      options.placement = Placement::point;
      options.threads = threads;
      std::vector<std::pair<Point, std::optional<double>>> cameras;
      for (const auto& camera : wvguard::plan_cameras(ell, asked, options).cameras)
        cameras.emplace_back(camera.point, camera.heading);
      return cameras;
    };
    CHECK((cameras_on(1) == cameras_on(2)));
  }
}

TEST_CASE("bad models, budgets and densities are refused by name") {
  const Polygon room = polygon_of("0 0, 6 0, 6 6, 0 6");
  const auto refusal = [&](const auto& spoil) -> std::string {
    Requirements asked = shopping_for({{"a", 100, 90, 20, 1920}, {"b", 150, 360, 5}});
    spoil(asked);
    try {
      wvguard::plan_cameras(room, asked);
    } catch (const wvguard::BadOption& error) {
      return error.what();
    }
    return "none";
  };
  const auto has = [](const std::string& message, const char* part) {
    return message.find(part) != std::string::npos;
  };
  CHECK(
      has(refusal([](Requirements& r) { r.models[1].price = -1; }), "models: model 1 (b) must have a price"));
  CHECK(has(refusal([](Requirements& r) { r.models[1].price = std::nan(""); }),
            "model 1 (b) must have a price"));
  CHECK(has(refusal([](Requirements& r) { r.models[0].price = 1.0 / 3; }), "three decimals"));
  CHECK(has(refusal([](Requirements& r) { r.models[0].pixels = 0; }), "pixels"));
  CHECK(has(refusal([](Requirements& r) { r.models.resize(201); }), "limit of 200"));
  CHECK(has(refusal([](Requirements& r) { r.budget = 99.99; }), "budget: it buys no camera"));
  CHECK(has(refusal([](Requirements& r) { r.models.clear(), r.budget = 500; }), "budget: it needs models"));
  CHECK(has(refusal([](Requirements& r) { r.unit.reset(), r.density = 25; }),
            "the unit of the plan is unknown"));
  CHECK(
      has(refusal([](Requirements& r) { r.models[0].pixels.reset(), r.density = 25; }), "that have pixels"));
  CHECK(has(refusal([](Requirements& r) { r.density = 1e9; }), "density: it is too high"));
  CHECK(
      has(refusal([](Requirements& r) { r.existing = {{Point(1, 1)}}; }), "existing: camera 0 has no model"));
  CHECK(
      has(refusal([&](Requirements& r) { r.targets = {Region::polygon(room).needing({}, 0)}; }), "target 0"));
}

}  // namespace test
