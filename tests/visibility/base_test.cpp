#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/wvguard.hpp>

namespace test {

namespace {

bool has_weak_chord_among(const Polygon& polygon, const Points& ends) {
  for (std::size_t i = 0; i < ends.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (is_chord(polygon, ends[i], ends[j]) && sees_every_vertex(polygon, ends[i], ends[j])) return true;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("weak edges agree with brute force, and a refusal names an unseen vertex") {
  for (int seed = 0; seed < seeds(600); ++seed) {
    Dice dice(seed);
    const Polygon polygon = seed % 4 == 0 ? disguised(weakly_visible_polygon(dice, 10), dice)
                                          : any_polygon(dice, dice.roll(4, 14));
    INFO(text_of(polygon));
    const wvguard::Gallery gallery(polygon);
    Numbers expected;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const auto edge = polygon.edge(i);
      if (sees_every_vertex(polygon, edge[0], edge[1])) {
        expected.push_back(i);
        REQUIRE(wvguard::find_base(gallery, wvguard::Edge{i})->edge == i);
      } else {
        const auto error =
            thrown<wvguard::NotWeaklyVisible>([&] { wvguard::find_base(gallery, wvguard::Edge{i}); });
        REQUIRE(!sees_vertex(polygon, edge[0], edge[1], polygon[error.unseen_vertex.value()]));
      }
    }
    REQUIRE(wvguard::weak_edges(gallery) == expected);
  }
}

TEST_CASE("a chord is found whenever brute force finds one") {
  int without = 0;
  int only_inside_edges = 0;
  for (int seed = 0; seed < seeds(600); ++seed) {
    Dice dice(seed);
    const Polygon polygon = any_polygon(dice, dice.roll(6, 13));
    INFO(text_of(polygon));
    if (const auto chord = wvguard::find_chord(polygon)) {
      REQUIRE((is_chord(polygon, chord->source, chord->target) &&
               sees_every_vertex(polygon, chord->source, chord->target)));
      REQUIRE(wvguard::find_base(polygon, wvguard::Chord{chord->source, chord->target}));
      only_inside_edges += static_cast<int>(!has_weak_chord_among(polygon, polygon.container()));
    } else {
      REQUIRE(!has_weak_chord_among(polygon, boundary_samples(polygon)));
      ++without;
    }
  }
  CHECK(without > seeds(10));
  CHECK(only_inside_edges > seeds(5));
}

TEST_CASE("a chord is found when it must thread two gates and can end at no special point") {
  // The alcoves put the ends on the far walls, and no vertex there sees through both gates.
  const Polygon hall = polygon_of(
      "-36 -15, -13 -15, -12 -1, -11 -15, 11 -15, 12 -1, 13 -15, 36 -15, 36 15, 28 15, 28 25, 24 25, 24 15, "
      "13 15, "
      "12 1, 11 15, -11 15, -12 1, -13 15, -24 15, -24 25, -28 25, -28 15, -36 15");
  for (int seed = 0; seed < seeds(40); ++seed) {
    Dice dice(seed);
    Polygon polygon = hall;
    for (const int upper_tip : {14, 17}) {
      const K::Vector_2 shift{0, dice.roll(-2, 2)};
      for (const int tip : {upper_tip, 19 - upper_tip})
        polygon.set(polygon.begin() + tip, polygon[tip] + shift);
    }
    polygon = disguised(polygon, dice);
    INFO(text_of(polygon));
    const auto chord = wvguard::find_chord(polygon);
    REQUIRE(chord);
    REQUIRE((is_chord(polygon, chord->source, chord->target) &&
             sees_every_vertex(polygon, chord->source, chord->target)));
    REQUIRE(!has_weak_chord_among(polygon, polygon.container()));
  }
}

TEST_CASE("a named chord is accepted exactly when it is one and sees everything") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    Dice dice(seed);
    const Polygon polygon = any_polygon(dice, dice.roll(5, 10));
    const wvguard::Gallery gallery(polygon);
    const Points samples = boundary_samples(polygon);
    for (int i = 0; i < 15; ++i) {
      const Point& u = samples[dice.index(samples.size())];
      const Point& v = samples[dice.index(samples.size())];
      INFO(text_of(polygon) << " chord " << u << " to " << v);
      const auto name_it = [&] { return wvguard::find_base(gallery, wvguard::Chord{u, v}); };
      if (!is_chord(polygon, u, v)) {
        REQUIRE(thrown<wvguard::BadChord>(name_it).edge.has_value() == (u != v));
      } else if (!sees_every_vertex(polygon, u, v)) {
        REQUIRE(!sees_vertex(polygon, u, v,
                             polygon[thrown<wvguard::NotWeaklyVisible>(name_it).unseen_vertex.value()]));
      } else {
        REQUIRE(name_it()->source == u);
      }
    }
  }
}

}  // namespace test
