// Turns the caller's positions, headings and models into guards on the mesh.
#pragma once

#include <wvguard/detail/cameras/local_map.hpp>
#include <wvguard/detail/catalogue/price_list.hpp>
#include <wvguard/detail/coverage/lenses.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

namespace wvguard::detail {

class CameraModel {
 public:
  /// For a terrain, the domain is the sky above it, with room for the masts. The requirements must outlive
  /// this. A plan has a tariff, and a check has the cameras to be checked instead.
  CameraModel(std::shared_ptr<const Domain> given, const Requirements& asked, const Tariff& tariff,
              const std::vector<Pose>& checked)
      : asked_(asked),
        given_(given),
        domain_(with_true_lengths(std::move(given), has_lens(asked, checked))),
        densities_(densities_of(asked)),
        lenses_(lenses_for(tariff, checked)),
        mast_(0, asked.mast_height.value()) {
    add_own_lenses(asked.existing);
  }

  const Requirements& asked() const { return asked_; }
  /// Returns the domain as it was before any stretching to true lengths.
  const std::shared_ptr<const Domain>& given_domain() const { return given_; }
  const Domain& domain() const { return *domain_; }
  const Mesh& mesh() const { return domain_->mesh(); }
  /// Returns the density of each grade.
  const std::vector<double>& densities() const { return densities_; }
  /// Returns the lenses of new cameras, or of those that are checked.
  const Lenses& lenses() const { return lenses_; }
  /// Returns a distance beyond which no camera sees, not even an existing one.
  double farthest() const {
    double farthest = lenses_.range().outer_reach();
    for (const auto& [optics, lens] : own_lenses_) farthest = std::max(farthest, lens.range().outer_reach());
    return farthest;
  }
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

  /// The pose must be an existing or a checked one. A saved sector is used only if it agrees with the heading
  /// and the field, so that people can edit those.
  PlacedGuard guard_at(const Pose& pose) const {
    const Place place = place_of(pose.position);
    const Lens& lens = own_lenses_.at(optics_of(model_of(pose)));
    if (!lens.has_field()) return lens.at(place);
    if (!pose.heading || !std::isfinite(*pose.heading))
      throw BadOption(
          pose.model ? "heading" : "field",
          "the camera at " + describe(foot_of(place)) + " needs a heading, since it does not see all round");
    if (pose.sector && (*pose.sector)[0] != CGAL::NULL_VECTOR && (*pose.sector)[1] != CGAL::NULL_VECTOR) {
      const Frame& frame = domain().frame();
      PlacedGuard saved =
          lens.between(place, frame.to_working((*pose.sector)[0]), frame.to_working((*pose.sector)[1]));
      if (lens.could_have(saved, *pose.heading)) return saved;
    }
    return lens.headed(place, std::fmod(*pose.heading, 360));
  }

 private:
  /// Models that agree in these share a lens. A zero stands for no range, or no pixels.
  using Optics = std::tuple<double, Rational, int>;

  static Optics optics_of(const Model& model) {
    return {model.field, model.range.value_or(0).value(), model.pixels.value_or(0)};
  }
  Model model_of(const Pose& pose) const { return pose.model.value_or(default_model(asked_)); }

  /// Lenses need true lengths and angles, and so does a share of walls, of the ground or of lines. A share of
  /// an area is the same on any linear map.
  std::shared_ptr<const Domain> with_true_lengths(std::shared_ptr<const Domain> given,
                                                  bool has_lenses) const {
    if (asked_.x_scale.value() != 1)
      return std::make_shared<const Domain>(*given, Vector(asked_.x_scale.value(), 1));
    if (!asked_.geographic || !(has_lenses || has_lines_to_see())) return given;
    const std::shared_ptr<const Domain> mapped = in_metres(*given, /*must_be_true=*/has_lenses);
    return mapped ? mapped : given;
  }

  bool has_lines_to_see() const {
    const auto is_line = [](const Region& target) { return target.dimension() == 1; };
    return asked_.walls_only ||
           (asked_.targets && std::any_of(asked_.targets->begin(), asked_.targets->end(), is_line));
  }

  Lens lens_of(const Model& model, Cost cost = 1, int index = none) const {
    const Frame& frame = domain_->frame();
    std::vector<Range> ranges;
    for (const double density : densities_) {
      const std::optional<Reach> reach = reach_of(model, density, asked_);
      ranges.push_back(
          reach ? Range(frame.to_working_length(reach->inner), frame.to_working_length(reach->outer))
                : Range());
    }
    return {std::move(ranges), model.field, cost, index};
  }

  void add_own_lenses(const std::vector<Pose>& cameras) {
    for (const Pose& pose : cameras) {
      const Model model = model_of(pose);
      if (own_lenses_.count(optics_of(model)) == 0) own_lenses_.emplace(optics_of(model), lens_of(model));
    }
  }

  std::vector<Lens> lenses_for(const Tariff& tariff, const std::vector<Pose>& checked) {
    add_own_lenses(checked);
    std::vector<Lens> lenses;
    for (const auto& [optics, lens] : own_lenses_) lenses.push_back(lens);
    for (int i = 0; i < count_of(tariff.models); ++i)
      lenses.push_back(lens_of(asked_.models[tariff.models[i]], tariff.costs[i], tariff.models[i]));
    if (lenses.empty()) lenses.push_back(lens_of(default_model(asked_)));
    return lenses;
  }

  const Requirements& asked_;
  std::shared_ptr<const Domain> given_, domain_;
  std::vector<double> densities_;
  std::map<Optics, Lens> own_lenses_;  // These are of the existing and the checked cameras.
  Lenses lenses_;
  Vector mast_;
};

}  // namespace wvguard::detail
