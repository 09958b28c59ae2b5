// Well-known binary in hexadecimal, as databases export it: ISO's form, and PostGIS's with its flags.
#pragma once

#include <wvguard/detail/io/wkt_reader.hpp>

#include <algorithm>
#include <cstdint>

namespace wvguard::detail {

class WkbReader {
 public:
  WkbReader(Draft& draft, std::string_view cell, const Labels& labels)
      : draft_(draft), rest_(digits_of(cell)), labels_(labels) {}

  static bool recognises(std::string_view cell) {
    cell = digits_of(cell);
    if (cell.size() < 18 || cell[0] != '0' || !has("01", cell[1]) ||
        !std::all_of(cell.begin(), cell.begin() + 18, is_hex_digit))
      return false;
    const std::uint64_t code = hex_value(cell.substr(2, 8), notation_of(cell)) & ~flags;
    return code < 4000 && code % 1000 >= point && code % 1000 <= triangle;
  }

  void read() {
    read_geometry(0);
    if (!rest_.empty()) draft_.fail(rest_, "more follows the end of the WKB geometry");
  }

 private:
  enum Type {
    point = 1,
    line,
    polygon,
    arcs = 8,
    compound_curve,
    curve_polygon,
    polyhedron = 15,
    tin,
    triangle
  };
  static constexpr std::uint64_t z_flag = 0x80000000, m_flag = 0x40000000, srid_flag = 0x20000000;
  static constexpr std::uint64_t flags = z_flag | m_flag | srid_flag;

  static std::string_view digits_of(std::string_view cell) {
    return cell.substr(starts_with(cell, "\\x") || starts_with(cell, "0x") ? 2 : 0);
  }
  static Notation notation_of(std::string_view text) {
    return text[1] == '1' ? Notation::hex_little : Notation::hex_big;
  }

  std::string_view take_bytes(std::size_t count) {
    const std::string_view digits = rest_.substr(0, 2 * count);
    if (digits.size() < 2 * count) draft_.fail(rest_, "the WKB geometry is cut off");
    std::string_view odd = digits;
    take_while(odd, is_hex_digit);
    if (!odd.empty()) draft_.fail(odd, "this is not a hexadecimal digit");
    rest_.remove_prefix(digits.size());
    return digits;
  }
  std::uint64_t take_count() { return hex_value(take_bytes(4), notation_); }

  std::uint64_t take_header() {
    const std::string_view start = rest_;
    if (!recognises(rest_))
      draft_.fail(rest_, rest_.size() < 18 ? "the WKB geometry is cut off" : "this is no WKB geometry");
    notation_ = notation_of(take_bytes(1));
    const std::uint64_t code = take_count();
    const std::uint64_t thousands = (code & ~flags) / 1000;
    has_z_ = (code & z_flag) != 0 || thousands % 2 == 1;
    has_m_ = (code & m_flag) != 0 || thousands >= 2;
    if ((code & srid_flag) != 0) draft_.declare_srid(static_cast<long>(take_count()));
    const std::uint64_t type = (code & ~flags) % 1000;
    if (type == arcs) draft_.fail(start, arcs_refused);
    if (type == polyhedron || type == tin) draft_.fail(start, "this is a surface in space, not a plan");
    return type;
  }

  void read_geometry(std::size_t depth) {
    const std::string_view start = rest_;
    if (depth == io::max_nesting) draft_.fail_limit(start, io::max_nesting, "levels of nesting");
    const std::uint64_t type = take_header();
    const std::uint64_t count = type == point ? 1 : take_count();
    const bool is_empty = type == point ? std::isnan(hex_double(rest_.substr(0, 16), notation_)) : count == 0;
    if (is_empty) {
      if (type == point) take_point();
      draft_.notice(start, "skipped an empty geometry");
    } else if (type == point || type == line || type == compound_curve) {
      draft_.begin(start, type == point ? io::Geometry::points : io::Geometry::line, labels_, notation_);
      read_curve(type, count);
    } else if (type == polygon || type == triangle || type == curve_polygon) {
      for (std::uint64_t ring = 0; ring < count; ++ring) {
        const std::uint64_t ring_type = type == curve_polygon ? take_header() : std::uint64_t{line};
        ring == 0 ? draft_.begin(start, io::Geometry::polygon, labels_, notation_)
                  : draft_.begin_ring(rest_, notation_);
        read_curve(ring_type, take_count());
      }
    } else {
      for (std::uint64_t member = 0; member < count; ++member) read_geometry(depth + 1);
    }
  }

  std::array<std::string_view, 3> take_point() {
    const std::array<std::string_view, 3> numbers{take_bytes(8), take_bytes(8), take_bytes(has_z_ ? 8 : 0)};
    take_bytes(has_m_ ? 8 : 0);
    return numbers;
  }

  void read_curve(std::uint64_t type, std::uint64_t count) {
    std::array<std::string_view, 3> last;
    const Notation notation = notation_;
    for (std::uint64_t section = 0; section < (type == compound_curve ? count : 1); ++section) {
      if (type == compound_curve && (take_header() != line || notation_ != notation))
        draft_.fail(rest_, "a compound curve may hold only lines, in one byte order");
      const std::uint64_t size = type == compound_curve ? take_count() : count;
      for (std::uint64_t i = 0; i < size; ++i) {
        const auto numbers = take_point();
        if (std::exchange(last, numbers) == numbers && i == 0) continue;  // The last section ended here.
        draft_.add_point(numbers[0], numbers[1], has_z_ ? std::optional(numbers[2]) : std::nullopt);
      }
    }
  }

  Draft& draft_;
  std::string_view rest_;
  const Labels& labels_;
  Notation notation_ = Notation::hex_little;
  bool has_z_ = false, has_m_ = false;
};

}  // namespace wvguard::detail
