// The library's types in words, for summaries and tooltips.
#pragma once

#include <wvguard/detail/io/plain_words.hpp>
#include <wvguard/io/number.hpp>
#include <wvguard/requirements.hpp>
#include <wvguard/view.hpp>

#include <algorithm>
#include <string>

namespace wvguard::detail {

using ExactCamera = Camera<RationalKernel>;

/// Rounds down, so that it never claims too much.
inline std::string percent(double share) {
  return describe(std::min(std::floor(share * 1e5 + 1e-7), share < 1 ? 99'999 : 1e5) / Rational(1000)) + "%";
}

/// Rounds up, for a share that cannot be exceeded.
inline std::string percent_at_most(double share) {
  return describe(std::ceil(share * 1e5) / Rational(1000)) + "%";
}

inline std::string words_for(const ExactCamera& guard) {
  return (guard.vertex ? std::to_string(*guard.vertex) : describe(guard.point)) +
         (guard.heading ? " heading " + words_for(*guard.heading) : "");
}

inline std::string words_for(const Base<RationalKernel>& base) {
  return base.edge ? "edge " + std::to_string(*base.edge)
                   : "the chord from " + describe(base.source) + " to " + describe(base.target);
}

inline std::string noun_for(const Window<RationalKernel>& window) {
  return window.kind ? std::string(to_string(*window.kind)) + " window" : "window";
}

inline std::string words_for(const Window<RationalKernel>& window) {
  return noun_for(window) + " from " + describe(window.segment.source()) + " to " +
         describe(window.segment.target()) + (window.touches_base ? ", touching the base" : "");
}

/// Gives a line of a summary its capital and its full stop.
inline std::string as_sentence(std::string line) {
  if (!line.empty() && line[0] >= 'a' && line[0] <= 'z') line[0] = static_cast<char>(line[0] - 'a' + 'A');
  return line + ".";
}

/// A summary lists at most so many items. The JSON has them all.
inline constexpr std::size_t most_listed = 20;

template <class Items, class Words>
std::string listed(const Items& items, const Words& words) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), most_listed); ++i)
    text += (i == 0 ? "" : ", ") + words(items[i]);
  if (items.size() > most_listed) text += " and " + std::to_string(items.size() - most_listed) + " more";
  return items.empty() ? "none" : text;
}

inline std::string listed(const std::vector<std::size_t>& numbers) {
  return listed(numbers, [](std::size_t number) { return std::to_string(number); });
}

}  // namespace wvguard::detail
