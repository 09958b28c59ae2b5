// Four floats that the processor handles at once. The usual operators work on each, and so does `a ? b : c`.
#pragma once

namespace wvguard::detail {

inline constexpr int floats_at_once = 4;
using Floats = float __attribute__((vector_size(floats_at_once * sizeof(float))));
using Ints = int __attribute__((vector_size(floats_at_once * sizeof(int))));

inline Floats least_of(Floats a, Floats b) { return a < b ? a : b; }
inline Floats greatest_of(Floats a, Floats b) { return a > b ? a : b; }
inline Floats magnitude_of(Floats a) { return greatest_of(a, -a); }
inline float sum_of(Floats a) { return a[0] + a[1] + a[2] + a[3]; }

}  // namespace wvguard::detail
