// Exact numbers and points.
#pragma once

#include <CGAL/config.h>

#if CGAL_VERSION_NR < CGAL_VERSION_NUMBER(5, 5, 0)
#error "wvguard needs CGAL 5.5 or newer"
#endif

#ifndef CGAL_USE_GMP
#error "wvguard needs a CGAL that uses GMP and MPFR"
#endif

#include <CGAL/Gmpq.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Simple_cartesian.h>

#include <cstring>
#include <string>

namespace wvguard {

using Rational = CGAL::Gmpq;
using RationalKernel = CGAL::Simple_cartesian<Rational>;
using RationalPoint = RationalKernel::Point_2;

/// For results whose decisions are exact and whose corners are rounded.
using RoundedKernel = CGAL::Simple_cartesian<double>;
using RoundedPoint = RoundedKernel::Point_2;

/// "7/3", or "7" for a whole number.
inline std::string to_string(const Rational& number) {
  std::string text(
      mpz_sizeinbase(mpq_numref(number.mpq()), 10) + mpz_sizeinbase(mpq_denref(number.mpq()), 10) + 3, '\0');
  text.resize(std::strlen(mpq_get_str(text.data(), 10, number.mpq())));
  return text;
}

}  // namespace wvguard
