// Teaches pybind11 that a Rational is a Fraction, and that an exact point or vector is a pair of them.
#pragma once

#include <wvguard/rational.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <utility>

namespace binding {

namespace py = pybind11;

/// Whole numbers cross as hexadecimal text, which takes linear time and has no limit on its digits.
inline py::object int_of(mpz_srcptr whole) {
  std::string text(mpz_sizeinbase(whole, 16) + 2, '\0');
  PyObject* made = PyLong_FromString(mpz_get_str(text.data(), 16, whole), nullptr, 16);
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

inline CGAL::Gmpz integer_of(const py::object& whole) {
  const auto text = py::reinterpret_steal<py::object>(PyNumber_ToBase(whole.ptr(), 16));
  if (!text) throw py::error_already_set();
  CGAL::Gmpz integer;
  mpz_set_str(integer.mpz(), text.cast<std::string>().c_str(), 0);
  return integer;
}

}  // namespace binding

namespace pybind11::detail {

template <>
struct type_caster<wvguard::Rational> {
  PYBIND11_TYPE_CASTER(wvguard::Rational, const_name("Fraction"));

  bool load(handle source, bool /*convert*/) {
    if (!hasattr(source, "numerator") || !hasattr(source, "denominator")) return false;
    const CGAL::Gmpz denominator = binding::integer_of(source.attr("denominator"));
    if (denominator == 0) return false;
    value = wvguard::Rational(binding::integer_of(source.attr("numerator")), denominator);
    return true;
  }

  static handle cast(const wvguard::Rational& number, return_value_policy /*policy*/, handle /*parent*/) {
    const object fraction = module_::import("fractions").attr("Fraction");
    return fraction(binding::int_of(mpq_numref(number.mpq())), binding::int_of(mpq_denref(number.mpq())))
        .release();
  }
};

template <class Pair>
struct PairOfFractions {
  PYBIND11_TYPE_CASTER(Pair, const_name("tuple[Fraction, Fraction]"));

  bool load(handle source, bool convert) {
    make_caster<std::pair<wvguard::Rational, wvguard::Rational>> both;
    if (!both.load(source, convert)) return false;
    const auto numbers = cast_op<std::pair<wvguard::Rational, wvguard::Rational>>(std::move(both));
    value = Pair(numbers.first, numbers.second);
    return true;
  }

  static handle cast(const Pair& pair, return_value_policy /*policy*/, handle /*parent*/) {
    return pybind11::make_tuple(pair.x(), pair.y()).release();
  }
};

template <>
struct type_caster<wvguard::RationalPoint> : PairOfFractions<wvguard::RationalPoint> {};
template <>
struct type_caster<wvguard::RationalKernel::Vector_2> : PairOfFractions<wvguard::RationalKernel::Vector_2> {};

}  // namespace pybind11::detail
