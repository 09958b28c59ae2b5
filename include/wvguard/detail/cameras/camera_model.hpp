// Turns the caller's positions and headings into guards on the mesh, all with the same lens.
#pragma once

#include <wvguard/detail/cameras/local_map.hpp>
#include <wvguard/detail/coverage/lens.hpp>
#include <wvguard/requirements.hpp>

#include <cmath>
#include <memory>

namespace wvguard::detail {

class CameraModel {
 public:
  /// For a terrain, the domain is the sky above it, with room for the masts.
  CameraModel(std::shared_ptr<const Domain> given, const Requirements& asked)
      : domain_(with_true_lengths(std::move(given), asked)),
        lens_(asked.range ? std::optional(domain_->frame().to_working_length(asked.range->value()))
                          : std::nullopt,
              asked.field),
        mast_(0, asked.mast_height.value()) {}

  const Domain& domain() const { return *domain_; }
  const Mesh& mesh() const { return domain_->mesh(); }
  const Lens& lens() const { return lens_; }
  /// The step from a mast's foot to its top, in the caller's coordinates. It is zero unless this is a
  /// terrain.
  const Vector& mast() const { return mast_; }

  /// Returns the place that a camera at this position looks out from. For a mast, that is its top.
  Place place_of(const Position& position) const {
    Place foot = domain().place_of(position);
    if (mast_.y() == 0) return foot;
    return domain().place_of(InputPoint{0, 0, domain().frame().to_input(exact(foot.spot)) + mast_});
  }
  RationalPoint foot_of(const Place& place) const {
    return domain().frame().to_input(exact(place.spot)) - mast_;
  }

  /// A saved sector is used only if it agrees with the heading and the field, so that people can edit those.
  PlacedGuard guard_at(const Pose& pose) const {
    const Place place = place_of(pose.position);
    if (!lens_.has_field()) return {place};
    if (!pose.heading || !std::isfinite(*pose.heading))
      throw BadOption("field", "the camera at " + describe(foot_of(place)) + " needs a heading");
    if (pose.sector && (*pose.sector)[0] != CGAL::NULL_VECTOR && (*pose.sector)[1] != CGAL::NULL_VECTOR) {
      const Frame& frame = domain().frame();
      PlacedGuard saved =
          Lens::between(place, frame.to_working((*pose.sector)[0]), frame.to_working((*pose.sector)[1]));
      if (lens_.could_have(saved, *pose.heading)) return saved;
    }
    return lens_.headed(place, std::fmod(*pose.heading, 360));
  }

 private:
  static std::shared_ptr<const Domain> with_true_lengths(std::shared_ptr<const Domain> given,
                                                         const Requirements& asked) {
    if (!has_lens(asked) || (!asked.geographic && asked.x_scale.value() == 1)) return given;
    return asked.geographic ? in_metres(*given)
                            : std::make_shared<const Domain>(*given, Vector(asked.x_scale.value(), 1));
  }

  std::shared_ptr<const Domain> domain_;
  Lens lens_;
  Vector mast_;
};

}  // namespace wvguard::detail
