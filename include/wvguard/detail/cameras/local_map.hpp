// One linear map from longitude and latitude to metres, which is true in the middle of a plan.
#pragma once

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/geometry/globe.hpp>

#include <algorithm>
#include <cmath>
#include <memory>

namespace wvguard::detail {

/// The map may be wrong by this share of a length, and by this angle in radians.
inline constexpr double largest_map_error = 0.002;

/// Returns the same polygon with lengths in metres. If `must_be_true`, it throws BadOption for a polygon that
/// is too large for one flat map. Otherwise it takes the best map that there is, and returns null if none is.
inline std::shared_ptr<const Domain> in_metres(const Domain& domain, bool must_be_true) {
  const Mesh& mesh = domain.mesh();
  RationalPoint low = exact(mesh.spot(0));
  RationalPoint high = low;
  for (int v = 0; v < mesh.vertex_count(); ++v) stretch_box(exact(mesh.spot(v)), low, high);
  low = domain.frame().to_input(low);
  high = domain.frame().to_input(high);
  if (!fits_globe(low) || !fits_globe(high)) {
    if (!must_be_true) return nullptr;
    throw BadOption("geographic", "these coordinates are no longitude and latitude");
  }
  const double latitude = ((low.y() + high.y()) / 2).to_double();
  const MetresADegree scale = metres_a_degree(latitude);
  const double half_width = (high.x() - low.x()).to_double() / 2 * radians_a_degree;
  double error = 0;
  for (const double edge : {low.y().to_double(), high.y().to_double()})
    error = std::max({error, std::abs(metres_a_degree(edge).east / scale.east - 1),
                      half_width * std::abs(std::sin(edge * radians_a_degree))});
  if (must_be_true && (!(error <= largest_map_error) || half_width > 0.02 || scale.east < 1000))
    throw BadOption("geographic",
                    "the plan is too large for one flat map to be right to 0.2%; project it, or say that its "
                    "coordinates are planar");
  return std::make_shared<const Domain>(
      domain, RationalKernel::Vector_2(std::max(1.0, std::round(scale.east)), std::round(scale.north)));
}

}  // namespace wvguard::detail
