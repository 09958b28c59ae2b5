// Camera plans with a field of 90 degrees and a range of 10, standing anywhere.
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

}  // namespace bench
