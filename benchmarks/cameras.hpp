// Plans of cameras that stand anywhere: of 90 degrees with a range of 10, or from a small catalogue.
#pragma once

#include "baselines.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace bench {

struct CameraRun {
  std::size_t cameras, bound;
  /// Equal cameras give an equal digest.
  std::uint32_t digest;
  /// This has "seconds,cameras,bound" for each turn of the search, with spaces between them.
  std::string trace;
};

CameraRun run_cameras(const Plan& plan, std::optional<double> share, unsigned threads);

struct PricedRun {
  double cost, bound;
};

/// The catalogue has so many invented models.
inline constexpr int model_count = 4;

/// Plans with one of those models, or else with them all.
PricedRun run_models(const Plan& plan, std::optional<double> share, std::optional<int> model);

}  // namespace bench
