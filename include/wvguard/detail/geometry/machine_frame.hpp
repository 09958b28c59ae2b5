// A Frame whose scale and offset fit machine integers, which spares queries most of their rational
// arithmetic.
#pragma once

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/detail/geometry/spot.hpp>

#include <cmath>
#include <cstring>
#include <optional>

namespace wvguard::detail {

/// The map is: working = input * odd * 2^twos - offset.
class MachineFrame {
 public:
  static std::optional<MachineFrame> of(const Rational& scale, const RationalPoint& offset) {
    const auto twos_in = [](const Integer& n) { return static_cast<int>(mpz_scan1(n.mpz(), 0)); };
    const Integer odd = scale.numerator() >> twos_in(scale.numerator());
    const std::size_t offset_bits =
        std::max(offset.x().numerator().bit_size(), offset.y().numerator().bit_size());
    if (odd.bit_size() > 62 || offset_bits > 110) return std::nullopt;
    return MachineFrame(mpz_get_si(odd.mpz()), twos_in(scale.numerator()) - twos_in(scale.denominator()),
                        wide_of(offset.x().numerator()), wide_of(offset.y().numerator()));
  }

  /// Returns false if the point is far off, or has digits far below the grid. The Frame then does the work.
  bool to_spot(const InputPoint& point, Spot& spot) const {
    Scaled x;
    Scaled y;
    if (!scale(point.x, offset_x_, x) || !scale(point.y, offset_y_, y)) return false;
    spot.x = x.whole;
    spot.y = y.whole;
    if (x.rest != 0 || y.rest != 0) spot.off_grid = std::make_shared<RationalPoint>(x.exactly(), y.exactly());
    return true;
  }

  RationalPoint crossing(const Line& line, const Line& other) const {
    const Wide start = grid_cross(*other.from, *other.to, *line.from);
    Rational share;
    assign(mpq_numref(share.mpq()), start);
    assign(mpq_denref(share.mpq()), start - grid_cross(*other.from, *other.to, *line.to));
    mpq_canonicalize(share.mpq());
    return {to_input(offset_x_ + line.from->x, line.to->x - line.from->x, share),
            to_input(offset_y_ + line.from->y, line.to->y - line.from->y, share)};
  }

 private:
  /// The number whole + rest / 2^bits.
  struct Scaled {
    std::int64_t whole = 0, rest = 0;
    int bits = 0;

    Rational exactly() const {
      Rational number;
      assign(mpq_numref(number.mpq()), (Wide{whole} << bits) + rest);
      mpq_div_2exp(number.mpq(), number.mpq(), bits);
      return number;
    }
  };

  MachineFrame(std::int64_t odd, int twos, Wide offset_x, Wide offset_y)
      : odd_(odd), twos_(twos), offset_x_(offset_x), offset_y_(offset_y) {}

  static Wide wide_of(const Integer& n) {
    return mpz_sgn(n.mpz()) * ((Wide{mpz_getlimbn(n.mpz(), 1)} << 64) + mpz_getlimbn(n.mpz(), 0));
  }

  bool scale(double value, Wide offset, Scaled& scaled) const {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    constexpr std::uint64_t leading_one = std::uint64_t{1} << 52U;
    const auto digits = static_cast<std::int64_t>(bits % leading_one + leading_one);
    const int shift = value == 0 ? 0 : static_cast<int>(bits >> 52U) % 2048 - 1075 + twos_;
    if (shift < -60 || shift > 60 || (shift > 8 && odd_ >> (70 - shift) != 0) ||
        (value != 0 && !std::isnormal(value)))
      return false;
    Wide product = value == 0 ? 0 : Wide{value < 0 ? -digits : digits} * odd_;
    if (shift >= 0) {
      product *= Wide{1} << shift;
    } else {
      scaled.bits = -shift;
      scaled.rest = static_cast<std::int64_t>(product & ((Wide{1} << -shift) - 1));
      product >>= -shift;
    }
    product -= offset;
    scaled.whole = static_cast<std::int64_t>(product);
    return product >= 0 && product < Wide{1} << grid_bits;
  }

  /// Returns (start + run * share) / scale. The share is in lowest terms, so only factors of single words
  /// remain to cancel.
  Rational to_input(Wide start, std::int64_t run, const Rational& share) const {
    Rational number;
    mpz_ptr numerator = mpq_numref(number.mpq());
    mpz_ptr denominator = mpq_denref(number.mpq());
    assign(numerator, start);
    if (run != 0) {
      const unsigned long common = mpz_gcd_ui(nullptr, mpq_denref(share.mpq()), std::abs(run));
      mpz_divexact_ui(denominator, mpq_denref(share.mpq()), common);
      mpz_mul(numerator, numerator, denominator);
      (run > 0 ? mpz_addmul_ui : mpz_submul_ui)(numerator, mpq_numref(share.mpq()), std::abs(run) / common);
    }
    if (odd_ > 1) {
      const unsigned long common = mpz_gcd_ui(nullptr, numerator, odd_);
      mpz_divexact_ui(numerator, numerator, common);
      mpz_mul_ui(denominator, denominator, odd_ / common);
    }
    (twos_ >= 0 ? mpq_div_2exp : mpq_mul_2exp)(number.mpq(), number.mpq(), std::abs(twos_));
    return number;
  }

  std::int64_t odd_;
  int twos_;
  Wide offset_x_, offset_y_;
};

}  // namespace wvguard::detail
