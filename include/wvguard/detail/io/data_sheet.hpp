// Prices, angles, pixels and densities, as price lists and data sheets write them.
#pragma once

#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/io/units.hpp>
#include <wvguard/model.hpp>
#include <wvguard/requirements.hpp>

#include <algorithm>
#include <optional>
#include <string>

namespace wvguard::detail {

/// The functions here throw this. Their callers know the place, and put it before the reason.
struct BadValue : Error {
  BadValue(std::string_view text, const std::string& reason) : Error(excerpt(text) + " " + reason) {}
};

/// A number with the text before and after it, such as a currency or a unit.
struct Amount {
  std::string_view before, digits, after;

  explicit Amount(std::string_view text) {
    std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
    if (first == 1 && has(".,", text[0])) first = 0;
    std::size_t end = first;
    const auto has_digit_at = [&](std::size_t i) { return i < text.size() && is_digit(text[i]); };
    while (end < text.size() && (has_digit_at(end) || (has(".,' ", text[end]) && has_digit_at(end + 1))))
      ++end;
    before = trimmed(text.substr(0, first));
    digits = text.substr(first, end - first);
    after = trimmed(text.substr(end));
  }

  std::optional<Rational> value_with(char decimal_mark) const {
    return number_fault(digits, decimal_mark).empty() ? std::optional(number_value(digits, decimal_mark))
                                                      : std::nullopt;
  }
  /// Returns the decimal mark if the digits can be read in only one way, as "12,5" can and "1,250" cannot.
  std::optional<char> certain_mark() const {
    const bool with_point = value_with('.').has_value();
    return with_point == value_with(',').has_value() ? std::nullopt : std::optional(with_point ? '.' : ',');
  }
  bool is_unclear() const { return !certain_mark() && value_with('.') != value_with(','); }
  bool is_negative() const { return has(before, '-') || has(before, '(') || after == "-"; }
};

/// Reads a number that is no price. A mark that may separate thousands must be the file's decimal mark.
inline Rational measure_in(std::string_view text, const Amount& amount, char decimal_mark) {
  if (amount.is_unclear() && !has(amount.digits, decimal_mark))
    throw BadValue(text, "could hold a decimal mark or a thousands separator; say which with --decimal-mark");
  const auto value = amount.value_with(amount.certain_mark().value_or(decimal_mark));
  if (amount.before == "-" || (value && *value == 0)) throw BadValue(text, "is not positive");
  if (!value || !amount.before.empty()) throw BadValue(text, "is not a number");
  return *value;
}

/// Returns whether the text after a number starts with a word for thousands or millions, as "k€" does and
/// "Kč" does not.
inline bool starts_with_multiplier(std::string_view text) {
  if (starts_with(text, "万") || starts_with(text, "千")) return true;
  return is_one_of(take_while(text, is_letter),
                   {"k", "m", "mn", "mil", "mio", "t", "tsd", "thousand", "million"}) &&
         !starts_with(text, "č");
}

/// Returns whether the text round a number could name a currency, as "$", "CHF" and "kr" do. "Tier 2", "99p"
/// and a spreadsheet's "#DIV/0!" hold a number too, but it is not the price.
inline bool could_be_currency(const Amount& amount) {
  const std::string sign = std::string(amount.before) + std::string(amount.after);
  if (sign.find_first_of("#=!?%<>") != std::string::npos || sign.find("¢") != std::string::npos) return false;
  // "$.99" is less than a dollar, while "Rs.99" is 99 rupees and "99/-" is 99 too.
  const std::string_view before = amount.before;
  const bool is_cents =
      before.size() > 1 && has(".,", before.back()) && !is_letter(before[before.size() - 2]);
  const bool is_rate = starts_with(amount.after, "/") && amount.after != "/-";
  if (is_cents || is_rate || is_one_of(sign, {"ct", "°", "mp", "px"})) return false;
  const auto letters = std::count_if(sign.begin(), sign.end(), is_letter);
  const bool has_symbol =
      std::any_of(sign.begin(), sign.end(), [](char c) { return c == '$' || (c & 0x80) != 0; });
  return (letters <= 3 && (letters != 1 || has_symbol)) ||
         is_one_of(sign, {"euro", "euros", "dollar", "dollars", "pound", "pounds"});
}

/// Three digits after a lone mark are taken for thousands, unless the decimal mark is known.
inline Rational price_in(std::string_view text, std::optional<char> decimal_mark) {
  const Amount amount(text);
  const char usual_mark = has(amount.digits, ',') ? '.' : ',';
  const auto value = amount.value_with(amount.certain_mark().value_or(decimal_mark.value_or(usual_mark)));
  // "1.2k" and "1e3" would otherwise be read as prices in some currency.
  if (!value || std::any_of(amount.after.begin(), amount.after.end(), is_digit) ||
      starts_with_multiplier(amount.after) || !could_be_currency(amount))
    throw BadValue(text, "is not a price");
  if (amount.is_negative() && *value != 0) throw BadValue(text, "is a negative price");
  return *value;
}

inline bool starts_with_times_sign(std::string_view text) {
  return starts_with(text, "x") || starts_with(text, "×") || starts_with(text, "*");
}

/// Returns the angle after "H" in "H: 103° V: 55°", or else the whole text. A second "H" is that of a zoom
/// lens.
inline std::string_view horizontal_part(std::string_view text) {
  const Amount amount(text);
  if (!is_one_of(amount.before, {"h", "h:", "horizontal", "horizontal:"})) return text;
  text.remove_prefix(amount.digits.data() - text.data());
  if (has(text, 'H') || has(text, 'h')) return text;
  text = text.substr(0, text.find_first_of("VvD"));
  return text.substr(0, text.find_last_not_of(" ,;/") + 1);
}

/// Takes "103", "103°", "H: 103° V: 55°", or "103° x 55°", and returns the horizontal angle.
inline double field_in(std::string_view text, char decimal_mark) {
  const Amount amount(horizontal_part(text));
  std::string_view rest = amount.after;
  for (const std::string_view sign : {"°", "º", "˚", "degrees", "deg.", "deg"}) {
    if (starts_with(rest, sign)) rest = trimmed(rest.substr(sign.size()));
  }
  // Other angles may follow the horizontal one, but no second setting of the lens.
  const bool has_others = (starts_with_times_sign(rest) || starts_with(rest, "(h)")) &&
                          rest.find_first_of("-~") == std::string_view::npos &&
                          rest.find_first_of("Hh", 2) == std::string_view::npos;
  if (!rest.empty() && !has_others && !is_one_of(rest, {"h", "horizontal"}))
    throw BadValue(
        text, "is not one horizontal angle, such as 103; give each setting of a zoom lens a row of its own");
  const Rational degrees = measure_in(text, amount, decimal_mark);
  if (starts_with_times_sign(amount.after) && degrees < 10)
    throw BadValue(text, "looks like a camera with several sensors; give the angle that they see together");
  if (degrees < Rational(1, 1000) || degrees > 360) throw BadValue(text, "is not from 0.001 to 360 degrees");
  return nearest_double(degrees);
}

/// Takes "2688", "2,688 px", "4MP (2688x1520)", or "2688x1520", and returns the width.
inline int pixels_in(std::string_view text) {
  constexpr int fewest = 16;  // A smaller number most likely counts megapixels.
  constexpr int most = 100'000;
  const std::string_view rest = Amount(text).after;
  const std::size_t bracket = rest.find('(');
  const bool has_megapixels =
      bracket != std::string_view::npos && is_word(trimmed(rest.substr(0, bracket)), "mp");
  const Amount amount(has_megapixels ? rest.substr(bracket + 1) : text);
  const bool is_width =
      amount.before.empty() && (is_one_of(amount.after, {"", "px", "pixels"}) ||
                                starts_with_times_sign(amount.after) || starts_with(amount.after, "(h)"));
  for (const char mark : {'.', ','}) {
    if (const auto value = amount.value_with(mark);
        is_width && value && is_whole(*value) && *value >= fewest && *value <= most)
      return static_cast<int>(value->to_double());
  }
  throw BadValue(text, "is not the pixels across the picture, such as 2688 or 2688x1520");
}

/// A range, with its unit in metres if its text or its title names one.
struct StatedRange {
  Rational number;
  std::optional<Rational> unit;
};

/// Returns the unit that a title names anywhere, as "Range (ft) max" does. In "Range in feet", "in" is no
/// unit.
inline std::optional<Rational> unit_of_range_title(std::string_view title) {
  std::optional<Rational> unit = unit_in_title(title);
  for (std::string_view rest = title; !rest.empty();) {
    const std::string_view word = take_while(rest, is_letter);
    if (word.empty()) rest.remove_prefix(1);
    const auto named =
        word.empty() || (is_word(word, "in") && !starts_with(rest, ")")) ? std::nullopt : unit_named(word);
    if (named && unit && named != unit && has(title, '/'))
      throw BadValue(title, "names two units; keep the one that counts");
    if (!unit) unit = named;
  }
  return unit;
}

inline StatedRange single_range_in(std::string_view text, std::string_view title, char decimal_mark) {
  const Amount amount(text);
  const std::optional<Rational> unit =
      amount.after.empty() ? unit_of_range_title(title) : unit_named(amount.after);
  if (!unit && !amount.after.empty()) throw BadValue(text, "is not a length such as 15, 15m or 50ft");
  return {measure_in(text, amount, decimal_mark), unit};
}

/// Data sheets may repeat a length in another unit, as in "30 m (98 ft)". The two must then roughly agree.
inline StatedRange range_in(std::string_view text, std::string_view title, char decimal_mark) {
  const std::size_t bracket = text.find('(');
  if (bracket == 0 || bracket == std::string_view::npos || text.back() != ')')
    return single_range_in(text, title, decimal_mark);
  StatedRange first = single_range_in(text.substr(0, bracket), title, decimal_mark);
  const StatedRange second =
      single_range_in(text.substr(bracket + 1, text.size() - bracket - 2), "", decimal_mark);
  const auto metres_in = [](const StatedRange& range) { return range.number * range.unit.value_or(0); };
  if (!first.unit || 10 * CGAL::abs(metres_in(first) - metres_in(second)) > metres_in(first))
    throw BadValue(text, "is not one length; give only the range that counts");
  return first;
}

/// Takes a number of pixels a metre, or the name of a level.
inline double density_in(std::string_view text, char decimal_mark) {
  text = trimmed(text);
  if (is_one_of(text, {"detect", "detection"})) return density::detect;
  if (is_one_of(text, {"observe", "observation"})) return density::observe;
  if (is_one_of(text, {"recognise", "recognize", "recognition"})) return density::recognise;
  if (is_one_of(text, {"identify", "identification"})) return density::identify;
  const Amount amount(text);
  if (amount.digits.empty() || !is_one_of(amount.after, {"", "ppm", "px/m", "pixels/m"}))
    throw BadValue(text, "is no number of pixels a metre, nor detect, observe, recognise or identify");
  return nearest_double(measure_in(text, amount, decimal_mark));
}

inline int times_in(std::string_view text, char decimal_mark) {
  const Amount amount(text);
  const Rational times = measure_in(text, amount, decimal_mark);
  if (!amount.after.empty() || !is_whole(times) || times > max_times)
    throw BadValue(text, "is not a whole number from 1 to " + std::to_string(max_times));
  return static_cast<int>(times.to_double());
}

/// Returns whether a cell says that it has no value.
inline bool is_left_blank(std::string_view text) {
  return is_one_of(text, {"", "-", "--", "–", "—", "n/a", "na", "none", "null"});
}

}  // namespace wvguard::detail
