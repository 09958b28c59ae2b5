// A range or a height.
#pragma once

#include <wvguard/rational.hpp>

#include <cmath>

namespace wvguard {

/// Converts from a double or, for a decimal that must hold exactly, from a Rational.
class Length {
 public:
  Length(double value) : value_(std::isfinite(value) ? Rational(value) : Rational(-1)) {}
  Length(int value) : value_(value) {}
  Length(const Rational& value) : value_(value) {}

  /// Negative if it was not finite.
  const Rational& value() const { return value_; }

 private:
  Rational value_;
};

}  // namespace wvguard
