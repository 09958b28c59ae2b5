// A plan as it was drawn, which builds its floor when that is first needed.
#pragma once

#include <wvguard/detail/plans/valid_floor.hpp>
#include <wvguard/io/number.hpp>
#include <wvguard/io/plan.hpp>

#include <memory>
#include <optional>

namespace wvguard::detail {

struct DrawnPlan {
  std::shared_ptr<const PlanFile> file;
  std::optional<ParseError> error;
  std::vector<DrawnPart> parts;
  /// For a track, these are the longitude and latitude of each point of the profile.
  Points course;

  /// Returns the units in the middle of what is drawn.
  Units units() const {
    if (error) throw ParseError(*error);
    if (!file->geographic && !file->system.is_web_mercator()) return file->units;
    std::optional<RationalPoint> low;
    std::optional<RationalPoint> high;
    for (const DrawnPart& part : parts) {
      for (const RationalPoint& point : part.rings[0]) {
        if (!low) low = high = point;
        stretch_box(point, *low, *high);
      }
    }
    return low ? file->units_at(CGAL::midpoint(*low, *high)) : file->units;
  }

  const ValidFloor& floor() const {
    if (error) throw ParseError(*error);
    return floor_.get([&] { return FloorValidator(*file, parts, units()).validated(); });
  }
  /// Gives it a floor that has been made already. Nothing may have asked for its floor before.
  void adopt(const Floor<RationalKernel>& made) {
    // The thickness of its walls is the caller's business, and needs no notice.
    floor_.get(
        [&] { return FloorValidator(*file, parts, units()).described(made, {made.wall_thickness()}); });
  }

 private:
  Once floor_;
};

inline const DrawnPlan& drawn(const io::Plan& plan) {
  if (!Access::data(plan)) throw BadOption("plan", "it is empty; load_plan() and load_plans() make plans");
  return *Access::data(plan);
}

}  // namespace wvguard::detail
