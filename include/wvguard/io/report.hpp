// Describes a result in words, and writes it as JSON, CSV, GeoJSON, SVG or HTML. It needs nlohmann-json.
#pragma once

#include <wvguard/complete_guards.hpp>
#include <wvguard/io/plan.hpp>
#include <wvguard/plan_cameras.hpp>
#include <wvguard/verify_guards.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {
struct ReportData;
}

namespace wvguard::io {

/// The answer for one plan. It keeps what it needs, and builds its JSON and its picture only when they are
/// written.
class Report {
 public:
  /// A few lines for people. The first is the headline.
  std::vector<std::string> summary;
  std::vector<Notice> notices;
  /// It is false if something that was asked for stays dark, or if a rule is broken.
  bool is_met = true;

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::ReportData> data_;
};

/// Guards that were given to a query. Only `point` is needed, and with a field of view `heading`.
using Guards = std::vector<Camera<RationalKernel>>;

/// The models of such guards, in the same order. A guard without one has the lens of the Requirements.
using GuardModels = std::vector<std::optional<Model>>;

/// Returns the guards with their models, for verify_cameras() and camera_views().
WVGUARD_ENTRY std::vector<Pose> poses_of(const Guards& guards, const GuardModels& models);

// Each report() takes the plan, what a function returned for it, and what that function was asked. It does
// not check the result afresh, but throws BadOption if that plainly belongs to another plan.

/// Says what floor was taken from the plan's file.
WVGUARD_ENTRY Report report(const Plan& plan);
/// For guard_polygon() and its like. A terrain needs the result of guard_terrain(). A Result does not tell
/// whether it came from guard_boundary(). Say so with `walls_only`, or this finds out what the guards see, at
/// the cost of verify_guards(). Nor does it tell whether it came from guard_wv_polygon(), whose guards on
/// walls keep off the base edge. The page then claims its bound only for such guards, unless `may_be_from_wv`
/// is false.
WVGUARD_ENTRY Report report(const Plan& plan, Result<RationalKernel> result, const Options& options = {},
                            std::optional<bool> walls_only = {}, bool may_be_from_wv = true);
/// For plan_cameras(). With the placement of its Options, the page can say where cameras were allowed.
WVGUARD_ENTRY Report report(const Plan& plan, CameraPlan<RationalKernel> result, const Requirements& asked,
                            std::optional<Placement> placement = {});
/// For verify_guards() and verify_cameras().
WVGUARD_ENTRY Report report(const Plan& plan, Verification<RationalKernel> result, const Guards& guards);
WVGUARD_ENTRY Report report(const Plan& plan, Coverage result, const Guards& guards,
                            const Requirements& asked, const GuardModels& models = {});
/// For view_from(), and for one view of camera_views().
WVGUARD_ENTRY Report report(const Plan& plan, const View<RationalKernel>& result,
                            const RationalPoint& viewer);
WVGUARD_ENTRY Report report(const Plan& plan, const CGAL::Polygon_2<RoundedKernel>& result,
                            const Camera<RationalKernel>& viewer, const Requirements& asked,
                            const std::optional<Model>& model = {});
/// For complete_guards().
WVGUARD_ENTRY Report report(const Plan& plan, const Completion<RationalKernel>& result, const Guards& guards);
/// For weak_edges() and find_chord() together.
WVGUARD_ENTRY Report report(const Plan& plan, const std::vector<std::size_t>& weak_edges,
                            const std::optional<Base<RationalKernel>>& chord);
/// For a plan that could not be answered, or an empty Plan if it could not even be loaded. If its drawing is
/// at fault, the picture marks where.
WVGUARD_ENTRY Report report(const Plan& plan, const Error& error);

// The writers take the reports on one or more plans of a file. docs/command.md describes the formats.

WVGUARD_ENTRY std::string to_json(const std::vector<Report>& reports);
/// These two list the guards that were placed, in a form that load_guards() reads back exactly. For a report
/// on a floor, the GeoJSON has its polygons.
WVGUARD_ENTRY std::string to_csv(const std::vector<Report>& reports);
WVGUARD_ENTRY std::string to_geojson(const std::vector<Report>& reports);
/// Returns an empty string if no report has a picture. It costs the views of the guards that it draws.
WVGUARD_ENTRY std::string to_svg(const std::vector<Report>& reports);
/// Returns one page that needs no other file, as docs/page.md describes it, or an empty string if no report
/// has a picture. It costs the guards' views, and about as much as a few checks of them.
WVGUARD_ENTRY std::string to_html(const std::vector<Report>& reports);

}  // namespace wvguard::io

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/report.ipp>
#endif
