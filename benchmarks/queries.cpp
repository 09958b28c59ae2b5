#include "queries.hpp"

#include <wvguard/queries.hpp>
#include <wvguard/view.hpp>

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <boost/random/uniform_real_distribution.hpp>
#include <memory>
#include <random>

namespace bench {
namespace {

/// The plan in doubles, in any kernel, and the same points in it each time.
template <class Kernel>
struct Scene {
  using Point = typename Kernel::Point_2;

  explicit Scene(const Plan& given) : plan(rounded(given)), gallery(plan) {
    const CGAL::Bbox_2 box = plan.outer_boundary().bbox();
    boost::random::uniform_real_distribution<> across(box.xmin(), box.xmax());
    boost::random::uniform_real_distribution<> up(box.ymin(), box.ymax());
    for (std::mt19937 engine(1); points.size() < 1000;) {
      const double x = across(engine);
      const Point point(x, up(engine));
      const auto holds = [&](const auto& ring) {
        return CGAL::bounded_side_2(ring.begin(), ring.end(), point, Kernel()) == CGAL::ON_BOUNDED_SIDE;
      };
      if (holds(plan.outer_boundary()) && std::none_of(plan.holes_begin(), plan.holes_end(), holds))
        points.push_back(point);
    }
  }

  static CGAL::Polygon_with_holes_2<Kernel> rounded(const Plan& given) {
    const auto convert = [](const CGAL::Polygon_2<K>& ring) {
      CGAL::Polygon_2<Kernel> result;
      for (const auto& p : ring) result.push_back({CGAL::to_double(p.x()), CGAL::to_double(p.y())});
      return result;
    };
    CGAL::Polygon_with_holes_2<Kernel> result(convert(given.outer_boundary()));
    for (const auto& obstacle : given.holes()) result.add_hole(convert(obstacle));
    return result;
  }

  CGAL::Polygon_with_holes_2<Kernel> plan;
  wvguard::Gallery<Kernel> gallery;
  std::vector<Point> points;
};

/// `ask(gallery, point, another point)` returns a count.
template <class Kernel, class Ask>
Work asking(const Plan& plan, const Ask& ask) {
  return [scene = std::make_shared<Scene<Kernel>>(plan), ask] {
    std::size_t sum = 0;
    const auto* other = &scene->points.back();
    for (const auto& point : scene->points) sum += ask(scene->gallery, point, *std::exchange(other, &point));
    return sum;
  };
}

Work sees(const Plan& plan) {
  return asking<CGAL::Epick>(plan, [](const auto& gallery, const auto& a, const auto& b) {
    return static_cast<std::size_t>(wvguard::sees(gallery, a, b));
  });
}

Work visible_vertices(const Plan& plan) {
  return asking<CGAL::Epick>(plan, [](const auto& gallery, const auto& point, const auto& /*other*/) {
    return wvguard::visible_vertices(gallery, point).size();
  });
}

Work rounded_view(const Plan& plan) {
  return asking<CGAL::Epick>(plan, [](const auto& gallery, const auto& point, const auto& /*other*/) {
    return wvguard::rounded_view(gallery, point).size();
  });
}

template <class Kernel>
Work exact_view(const Plan& plan) {
  return asking<Kernel>(plan, [](const auto& gallery, const auto& point, const auto& /*other*/) {
    return wvguard::visibility_polygon(gallery, point).size();
  });
}

template <class Kernel>
Work cgal_view(const Plan& plan) {
  using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;
  const auto scene = std::make_shared<Scene<Kernel>>(plan);
  const auto& outer = scene->plan.outer_boundary();
  std::vector<typename Kernel::Segment_2> walls(outer.edges_begin(), outer.edges_end());
  for (const auto& ring : scene->plan.holes())
    walls.insert(walls.end(), ring.edges_begin(), ring.edges_end());
  const auto arrangement = std::make_shared<Arrangement>();
  CGAL::insert_non_intersecting_curves(*arrangement, walls.begin(), walls.end());
  const auto expansion = std::make_shared<CGAL::Triangular_expansion_visibility_2<Arrangement>>(*arrangement);
  return [scene, arrangement, expansion] {
    const auto floor = (*arrangement->unbounded_face()->inner_ccbs_begin())->twin()->face();
    std::size_t corners = 0;
    for (const auto& point : scene->points) {
      Arrangement view;
      try {
        expansion->compute_visibility(point, floor, view);
      } catch (const CGAL::Bad_object_cast&) {
        continue;  // with inexact constructions a few views fail, which only makes CGAL look faster
      }
      corners += view.number_of_vertices();
    }
    return corners;
  };
}

}  // namespace

std::vector<std::pair<std::string, Work (*)(const Plan&)>> query_methods() {
  return {{"sees", sees},
          {"visible_vertices", visible_vertices},
          {"rounded_view", rounded_view},
          {"view_epick", exact_view<CGAL::Epick>},
          {"view_epeck", exact_view<CGAL::Epeck>},
          {"cgal_epick", cgal_view<CGAL::Epick>},
          {"cgal_epeck", cgal_view<CGAL::Epeck>}};
}

}  // namespace bench
