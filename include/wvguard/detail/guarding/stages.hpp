// The stages of guard_wv_polygon(), as an interface that keeps the engine out of its header.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/result.hpp>

namespace wvguard::detail {

/// The class Guarding implements and explains each stage.
class Stages {
 public:
  virtual ~Stages() = default;
  virtual void guard_boundary() = 0;
  virtual void add_triangles() = 0;
  virtual bool has_kept_promise() = 0;
  virtual void improve() = 0;
  virtual void verify() = 0;
  virtual Result<InputKernel> result() const = 0;
};

}  // namespace wvguard::detail
