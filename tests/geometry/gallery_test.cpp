#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/wvguard.hpp>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>

#include <limits>
#include <list>

namespace test {

namespace {

template <class Error>
Error rejection(const std::string& outer, const std::vector<std::string>& obstacles = {}) {
  Plan plan(polygon_of(outer));
  for (const std::string& obstacle : obstacles) plan.add_hole(polygon_of(obstacle));
  return thrown<Error>([&] { return wvguard::Gallery(plan); });
}

template <class Kernel>
void check_kernel(const typename Kernel::FT& unit) {
  std::list<typename Kernel::Point_2> ring;
  for (const Point& p : hole_cases().front().polygon) {
    ring.emplace_back(unit * static_cast<int>(CGAL::to_double(p.x())),
                      unit * static_cast<int>(CGAL::to_double(p.y())));
  }
  const auto result = wvguard::guard_polygon(ring);
  CHECK(result.guards.size() == hole_cases().front().optimum);
  CHECK(wvguard::verify_guards(ring, result.guards).covered);
  const auto exact_unit = wvguard::detail::to_rational(unit);
  CHECK(wvguard::detail::to_rational(wvguard::verify_guards(ring, hole_cases().front().guards).hole_area) ==
        wvguard::Rational(hole_cases().front().hole_area) * exact_unit * exact_unit);
}

}  // namespace

TEST_CASE("every kernel gives exact answers, at any scale") {
  check_kernel<K>(K::FT(1) / 3);
  check_kernel<CGAL::Simple_cartesian<CGAL::Exact_rational>>(CGAL::Exact_rational(1) / 7);
  using Quotient = CGAL::Quotient<CGAL::Gmpz>;
  check_kernel<CGAL::Simple_cartesian<Quotient>>(Quotient(2, 9));
  using Floats = CGAL::Quotient<CGAL::MP_Float>;
  check_kernel<CGAL::Simple_cartesian<Floats>>(Floats(CGAL::MP_Float(0.1) * 123456789, 7));
  check_kernel<wvguard::RationalKernel>(wvguard::Rational(5, 11));
  for (const double unit : {1.0, 0x1p-1060, 0x1p1000, 0x1p47}) check_kernel<CGAL::Epick>(unit);
}

TEST_CASE("each kind of fraction is converted exactly, both ways") {
  const wvguard::Rational wanted = wvguard::Rational(-0.1) * wvguard::Rational(0.3) * 1234567891 / 7;
  const auto check = [&](auto part) {
    using Part = decltype(part);
    using Number = CGAL::Quotient<Part>;
    const Number number = Number(-0.1) * Number(0.3) * Number(Part(1234567891), Part(7));
    CHECK(wvguard::detail::to_rational(number) == wanted);
    CHECK(wvguard::detail::from_rational<Number>(wanted) == number);
  };
  check(CGAL::MP_Float());
  check(CGAL::Gmpzf());
  check(CGAL::Gmpz());
}

TEST_CASE("numbers refer to the input, whatever it repeats") {
  const Polygon comb = polygon_of("0 0, 0 0, 0 3, 1 1, 1 1, 1 1, 2 3, 2 0, 1 0, 0 0, 0 0");
  const wvguard::Gallery gallery(comb);
  CHECK(gallery.size() == 10);
  CHECK(gallery.ring_starts() == Numbers{0, 10});
  CHECK(wvguard::weak_edges(gallery) == Numbers{2, 5, 7, 8});
  CHECK(wvguard::verify_guards(gallery, {5}).covered);
  CHECK(wvguard::visibility_polygon(gallery, 9) == wvguard::visibility_polygon(gallery, 0));
  CHECK_THROWS_AS(wvguard::find_base(gallery, wvguard::Edge{3}), wvguard::BadOption);
  CHECK_THROWS_AS(gallery.vertex(10), wvguard::BadPosition);
  CHECK_THROWS_AS(wvguard::visibility_polygon(gallery, Point(1, 2)), wvguard::BadPosition);
  CHECK_THROWS_AS(wvguard::visibility_polygon(gallery, Point(1e300, -1e300)), wvguard::BadPosition);
}

TEST_CASE("bad rings get errors that name the place") {
  const std::string room = "0 0, 9 0, 9 9, 0 9";
  CHECK(rejection<wvguard::TooFewVertices>("").ring == 0);
  CHECK(rejection<wvguard::TooFewVertices>("0 0, 1 1, 1 1, 0 0").ring == 0);
  CHECK(rejection<wvguard::ZeroArea>(room, {"1 1, 2 2, 3 3"}).ring == 1);
  const auto bow = rejection<wvguard::EdgesIntersect>("0 0, 2 2, 2 0, 0 2");
  CHECK(Numbers{bow.first_edge, bow.second_edge} == Numbers{0, 2});
  CHECK(bow.where == std::vector<wvguard::RationalPoint>{{1, 1}});
  CHECK(std::string(bow.what()).find("cross at (1, 1)") != std::string::npos);
  const auto crossing = rejection<wvguard::EdgesIntersect>(room, {"1 1, 2 1, 1 2", "5 5, 12 5, 5 6"});
  CHECK(Numbers{crossing.first_ring, crossing.first_edge, crossing.second_ring} == Numbers{0, 1, 2});
  CHECK(rejection<wvguard::EdgesIntersect>(room, {"2 0, 4 0, 3 1"}).second_edge == 4);
  CHECK(rejection<wvguard::EdgesIntersect>(room, {"2 0, 3 -1, 4 0, 3 1"}).second_ring == 1);
  CHECK(rejection<wvguard::MisplacedObstacle>(room, {"9 9, 12 9, 12 12"}).ring == 1);
  CHECK(rejection<wvguard::MisplacedObstacle>(room, {"1 1, 8 1, 1 8", "2 2, 3 2, 2 3"}).ring == 2);
  CHECK(rejection<wvguard::MisplacedObstacle>("1 1, 2 1, 1 2", {room}).ring == 1);
  for (const double bad :
       {std::numeric_limits<double>::infinity(), std::numeric_limits<double>::quiet_NaN()}) {
    const std::vector<CGAL::Epick::Point_2> ring{{0, 0}, {1, 0}, {1, bad}};
    CHECK(thrown<wvguard::NonFiniteCoordinate>([&] { return wvguard::Gallery(ring); }).vertex == 2);
  }
}

TEST_CASE("a ring is accepted exactly when CGAL calls it simple, in one piece or in slabs") {
  namespace detail = wvguard::detail;
  int slabbed = 0;
  for (int seed = 0; seed < seeds(3000); ++seed) {
    Dice dice(seed);
    Polygon polygon = any_polygon(dice, dice.roll(4, 24));
    if (seed % 3 != 0) {
      const auto moved = polygon.begin() + static_cast<long>(dice.index(polygon.size()));
      *moved = *moved + K::Vector_2{dice.roll(-2, 2), dice.roll(-2, 2)};
    }
    Points ring = polygon.container();
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.front() == ring.back()) ring.pop_back();
    INFO(text_of(polygon));
    const bool simple =
        ring.size() > 2 && CGAL::is_simple_2(ring.begin(), ring.end(), K()) && polygon.area() != 0;
    detail::InputRings input;
    input.add(ring.begin(), ring.end());
    try {
      const detail::Domain domain(input, detail::Workers(), dice.roll(4, 16));
      const detail::Mesh& mesh = domain.mesh();
      REQUIRE(simple);
      wvguard::Rational area = 0;
      for (int h = 0; h < mesh.half_edge_count(); ++h) {
        REQUIRE(detail::side(mesh.line(h), mesh.spot(mesh.apex(h))) > 0);
        REQUIRE(mesh.target(h) ==
                (mesh.is_wall(h) ? (mesh.origin(h) + 1) % mesh.vertex_count() : mesh.origin(mesh.twin(h))));
        area +=
            CGAL::area(exact(*mesh.line(h).from), exact(*mesh.line(h).to), exact(mesh.spot(mesh.apex(h)))) /
            3;
      }
      REQUIRE(detail::from_rational<K::FT>(domain.frame().to_input_area(area)) == CGAL::abs(polygon.area()));
      slabbed += static_cast<int>(mesh.vertex_count() > domain.size());
    } catch (const wvguard::EdgesIntersect& error) {
      REQUIRE(!simple);
      const Polygon cleaned(ring.begin(), ring.end());
      REQUIRE(CGAL::do_intersect(cleaned.edge(error.first_edge), cleaned.edge(error.second_edge)));
    } catch (const wvguard::Error&) {
      REQUIRE(polygon.area() == 0);
    }
  }
  CHECK(slabbed > seeds(200));
}

}  // namespace test
