// Puts into words what goes dark without one camera.
#pragma once

#include <wvguard/detail/cameras/duty.hpp>
#include <wvguard/detail/reports/camera_words.hpp>
#include <wvguard/detail/reports/shown_unit.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Describes the losses of one plan. It looks at the targets only once, since there may be thousands of
/// cameras.
class LossWords {
 public:
  LossWords(const io::Plan& plan, const Requirements& asked, const Duties& duties)
      : subject_(words_for_subject(plan, asked)),
        names_kinds_(kinds_of_targets(asked).size() > 1),
        point_count_(duties.point_count),
        area_(duties.area),
        units_(drawn(plan).units()) {}

  /// Returns words such as "12.5 m² (1.4%)". If the targets are of several kinds, each kind is named.
  std::string of(const Duty& duty) const {
    if (!duty.is_needed) return "nothing";
    const auto [of_points, of_lines, of_area] = duty.share_lost;
    std::vector<std::string> parts;
    if (of_area >= least_share) {
      const std::string share = in_percent(of_area, " of the areas");
      const auto area = words_for_true_area(of_area * area_, units_, 3);
      parts.push_back(area ? *area + " (" + share + ")" : share);
    }
    if (of_lines >= least_share) parts.push_back(in_percent(of_lines, " of the lines"));
    if (of_points > 0) parts.push_back(counted(std::lround(of_points * point_count_), "point"));
    return parts.empty() ? "under 0.0001%" : listed(parts, [](const std::string& part) { return part; });
  }

  /// Returns words such as "12.5 m² (1.4%) of the floor".
  std::string with_subject(const Duty& duty) const {
    return names_kinds_ ? of(duty) : of(duty) + " of " + subject_;
  }

 private:
  /// A smaller share is within the noise of the rounded measures.
  static constexpr double least_share = 1e-6;

  std::string in_percent(double share, const char* kind) const {
    // Two digits must not round up to all of it.
    return (share > 0.99 && share < 1 - least_share ? percent(share) : rounded_words(100 * share, 2) + "%") +
           (names_kinds_ ? kind : "");
  }

  std::string subject_;
  bool names_kinds_;
  double point_count_, area_;
  Units units_;
};

}  // namespace wvguard::detail
