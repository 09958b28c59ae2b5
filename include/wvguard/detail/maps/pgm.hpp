// Reads a PGM picture, binary or plain. It is only a header of three numbers, and then the pixels.
#pragma once

#include <wvguard/detail/io/text.hpp>
#include <wvguard/detail/maps/shades.hpp>

#include <charconv>
#include <string>
#include <string_view>

namespace wvguard::detail {

inline bool starts_like_pgm(std::string_view bytes) {
  return (starts_with(bytes, "p5") || starts_with(bytes, "p2")) && bytes.size() > 2 &&
         (is_space(bytes[2]) || bytes[2] == '#');
}

/// Takes the next number off the text, and skips the comments before it.
inline std::size_t take_pgm_number(std::string_view& text, const char* what) {
  for (take_while(text, is_space); starts_with(text, "#"); take_while(text, is_space)) take_line(text);
  const std::string_view digits = take_while(text, is_digit);
  std::size_t number = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc())
    throw BadFile(std::string("this PGM lacks ") + what);
  return number;
}

inline Grid read_pgm(std::string_view bytes, const FloorShades& shades) {
  const bool is_binary = bytes[1] == '5';
  bytes.remove_prefix(2);
  Grid grid;
  grid.width = take_pgm_number(bytes, "its width");
  grid.height = take_pgm_number(bytes, "its height");
  require_few_pixels(grid.width, grid.height);
  const std::size_t white = take_pgm_number(bytes, "its highest value");
  if (white == 0 || white > 65535) throw BadFile("the highest value of a PGM must be from 1 to 65535");
  const std::size_t count = grid.width * grid.height;
  const std::size_t bytes_a_pixel = is_binary && white > 255 ? 2 : 1;
  if (bytes.size() <= count * bytes_a_pixel) throw BadFile("this PGM ends before its last pixel");
  // One space ends the header. A program that writes Windows line ends makes that two.
  bytes.remove_prefix(starts_with(bytes, "\r\n") && bytes.size() == count * bytes_a_pixel + 2 ? 2 : 1);
  const auto byte_at = [&](std::size_t i) { return std::size_t{static_cast<unsigned char>(bytes[i])}; };
  grid.is_floor.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t value = !is_binary           ? take_pgm_number(bytes, "some of its pixels")
                              : bytes_a_pixel == 1 ? byte_at(i)
                                                   : 256 * byte_at(2 * i) + byte_at(2 * i + 1);
    if (value > white)
      throw BadFile("pixel " + std::to_string(i + 1) + " of this PGM is above its highest value");
    grid.is_floor[i] = static_cast<unsigned char>(shades.at((255 * value + white / 2) / white));
  }
  return grid;
}

}  // namespace wvguard::detail
