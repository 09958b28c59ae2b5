// A range or a height.
#pragma once

#include <wvguard/rational.hpp>

#include <cmath>

namespace wvguard {

/// Converts from a double, or from a Rational. Use that for a decimal such as 0.1 that must hold exactly.
class Length {
 public:
  Length(double value) : value_(std::isfinite(value) ? Rational(value) : Rational(-1)) {}
  Length(int value) : value_(value) {}
  Length(const Rational& value) : value_(value) {}

  /// Returns -1 if it was made from a double that is not finite, so that it is refused like any negative
  /// length.
  const Rational& value() const { return value_; }

 private:
  Rational value_;
};

}  // namespace wvguard
