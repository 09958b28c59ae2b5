#include "floors.hpp"

#include "numbers.hpp"

#include <wvguard/floor.hpp>
#include <wvguard/sky_above.hpp>

#include <algorithm>
#include <array>

namespace cli {
namespace {

using Kernel = wvguard::RationalKernel;
using Polygon = CGAL::Polygon_2<Kernel>;
using Region = CGAL::Polygon_with_holes_2<Kernel>;
using wvguard::Rational;
using wvguard::io::describe;

Rational outer_area(const Plan::Part& part) {
  const Path& ring = part.rings[0];
  return part.role == Plan::Role::wall ? -1
                                       : CGAL::abs(CGAL::polygon_area_2(ring.begin(), ring.end(), Kernel()));
}

Rational area_of(const wvguard::Floor<Kernel>& floor) {
  Rational area = 0;
  for (const Region& part : floor.parts()) {
    area += part.outer_boundary().area();
    for (const Polygon& hole : part.holes()) area += hole.area();
  }
  return area;
}

/// What was found, and what became of it.
std::pair<std::string, std::string> words_for(const wvguard::Mend& mend) {
  constexpr std::array<std::pair<const char*, const char*>, 7> words{{
      {"has a spike", "it was removed, and blocks no sight"},
      {"touches itself", "it was split there"},
      {"crosses itself", "all that it winds round counts as inside"},
      {"has no area", "it was dropped, and blocks no sight"},
      {"meets another obstacle", "they were united"},
      {"meets or crosses the outer wall", "it became part of that wall"},
      {"bounds no floor", "it lies outside, or within another obstacle"},
  }};
  const auto& [found, done] = words.at(mend.kind);
  return {"ring " + std::to_string(mend.ring) + " " + found + " at " + describe(mend.where), done};
}

wvguard::FloorOptions options_for(const Request& request, bool geographic, Notices& notices) {
  wvguard::FloorOptions options{{}, request.repair, request.largest_part, request.threads};
  if (request.wall_thickness.empty()) return options;
  options.wall_thickness = number_in(request.wall_thickness, "--wall-thickness");
  if (geographic) {
    const Rational degrees_a_metre(9, 1'000'000);
    *options.wall_thickness *= degrees_a_metre;
    notices.add("the wall thickness is taken as metres; --coordinates planar makes it the file's own unit");
  }
  return options;
}

wvguard::Floor<Kernel> mended(const Plan& plan, const wvguard::FloorOptions& options) {
  wvguard::FloorPlan<Kernel> parts;
  for (const auto& [role, rings] : plan.parts) {
    if (role == Plan::Role::outline) parts.add_outline(polygon_of(rings));
    if (role == Plan::Role::obstacle) parts.add_obstacle(polygon_of(rings));
    if (role == Plan::Role::wall) parts.add_wall(rings[0]);
  }
  try {
    return wvguard::make_floor(parts, options);
  } catch (const wvguard::RingCrossesItself& crossing) {
    wvguard::BadRing error(crossing.what() + std::string("; --repair mends it"));
    error.where = crossing.where;
    throw wvguard::BadRing(error);
  }
}

}  // namespace

Region polygon_of(const std::vector<Path>& rings) {
  Region region(Polygon(rings[0].begin(), rings[0].end()));
  for (auto ring = rings.begin() + 1; ring != rings.end(); ++ring)
    region.add_hole({ring->begin(), ring->end()});
  return region;
}

Rational BuiltFloor::area() const {
  Rational sum = 0;
  for (const Path& ring : rings) {
    const Rational area = CGAL::polygon_area_2(ring.begin(), ring.end(), Kernel());
    sum += is_mended ? area : &ring == rings.data() ? CGAL::abs(area) : -CGAL::abs(area);
  }
  return sum;
}

BuiltFloor build_floor(const Plan& plan, const Request& request, bool geographic, Notices& notices) {
  if (request.terrain)
    return {wvguard::sky_above(plan.parts[0].rings[0], wvguard::Threads{request.threads}), {}, 0};
  const wvguard::FloorOptions options = options_for(request, geographic, notices);
  const auto is_wall = [](const Plan::Part& part) { return part.role == Plan::Role::wall; };
  if (options.wall_thickness && std::none_of(plan.parts.begin(), plan.parts.end(), is_wall))
    notices.add("--wall-thickness changes nothing, as no line is read as a wall");
  if (const Plan::Part& first = plan.parts.front();
      plan.parts.size() == 1 && first.role == Plan::Role::outline) {
    try {
      const std::vector<Path> obstacles(first.rings.begin() + 1, first.rings.end());
      return {{first.rings[0], obstacles, wvguard::Threads{request.threads}}, first.rings, obstacles.size()};
    } catch (const wvguard::BadRing& error) {
      // Nothing mends an outline that is a mere line, and this error says best what is wrong with it.
      const auto* few = dynamic_cast<const wvguard::TooFewVertices*>(&error);
      const auto* flat = dynamic_cast<const wvguard::ZeroArea*>(&error);
      if (request.strict || (few != nullptr && few->ring == 0) || (flat != nullptr && flat->ring == 0)) throw;
    }
  }

  const wvguard::Floor<Kernel> floor = mended(plan, options);
  for (const wvguard::Mend& mend : floor.mends()) {
    const auto [found, done] = words_for(mend);
    if (request.strict) {
      wvguard::BadRing error(found + ", and --strict mends nothing");
      error.where = {mend.where};
      throw wvguard::BadRing(error);
    }
    notices.add(done, std::string(found).append("; ").append(done));
  }
  if (!options.wall_thickness && floor.wall_thickness() > 0)
    notices.add("thickness", "walls drawn as lines are " + describe(floor.wall_thickness()) +
                                 " thick; --wall-thickness changes that");
  if (floor.parts().size() > 1) {
    notices.add("parts", "the floor falls into " + std::to_string(floor.parts().size()) +
                             " parts, which are all answered as one; --largest-part leaves out the others");
  }
  BuiltFloor built{floor, {}, 0, true};
  for (const Region& part : floor.parts()) {
    built.rings.push_back(part.outer_boundary().container());
    for (const Polygon& hole : part.holes()) built.rings.push_back(hole.container());
    built.obstacles += part.number_of_holes();
  }
  return built;
}

Plan::Part& largest_polygon(std::vector<Plan::Part>& parts) {
  std::vector<Rational> areas(parts.size());
  std::transform(parts.begin(), parts.end(), areas.begin(), outer_area);
  return parts[std::max_element(areas.begin(), areas.end()) - areas.begin()];
}

bool largest_holds_others(const std::vector<Plan>& plans) {
  if (plans.size() < 2) return false;
  std::vector<Plan::Part> parts;
  for (const Plan& plan : plans) {
    if (!plan.error) parts.push_back({Plan::Role::obstacle, plan.parts[0].rings});
  }
  if (parts.empty()) return false;
  Plan::Part& largest = largest_polygon(parts);
  largest.role = Plan::Role::outline;
  const auto box_of = [](const Plan::Part& part) {
    return CGAL::bbox_2(part.rings[0].begin(), part.rings[0].end());
  };
  const CGAL::Bbox_2 box = box_of(largest);
  Plan near{{}, {}, {largest}};
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(near.parts), [&](const Plan::Part& part) {
    return &part != &largest && CGAL::do_overlap(box, box_of(part));
  });
  if (near.parts.size() == 1) return false;
  try {
    const wvguard::FloorOptions repairing{{}, true};
    return area_of(mended(near, repairing)) < area_of(mended({{}, {}, {largest}}, repairing));
  } catch (const wvguard::Error&) {
    return false;  // they are no floor either
  }
}

}  // namespace cli
