// Carries arrays of points between Python and C++, without loss.
//
// Arrays go through Python's buffer protocol instead of NumPy's C interface. So one build works with every
// version of NumPy.
#pragma once

#include "fractions.hpp"

#include <wvguard/detail/geometry/conversion.hpp>
#include <wvguard/io/number.hpp>

#include <CGAL/Polygon_2.h>

#include <memory>
#include <string>
#include <vector>

namespace binding {

using namespace wvguard;
using K = RationalKernel;

/// A finite float stands for the decimal that Python prints for it, so 0.1 is a tenth, as it is in a file.
inline Rational decimal_of(double number) {
  return std::abs(number) < 1e15 && number == std::trunc(number) ? Rational(number)
                                                                 : detail::shortest_decimal(number);
}

/// A vector that NumPy can take as an array, without a copy.
class Buffer {
 public:
  template <class Number>
  explicit Buffer(std::vector<Number> numbers)
      : format_(py::format_descriptor<Number>::format()),
        item_size_(sizeof(Number)),
        count_(static_cast<py::ssize_t>(numbers.size())) {
    numbers.reserve(1);  // Even an empty buffer needs an address.
    const auto owner = std::make_shared<std::vector<Number>>(std::move(numbers));
    data_ = {owner, owner->data()};
  }

  py::buffer_info info() const { return {data_.get(), item_size_, format_, count_}; }

 private:
  std::string format_;
  py::ssize_t item_size_, count_;
  std::shared_ptr<void> data_;
};

/// Takes an array of floats with two columns, whose rows follow each other in memory.
template <class Row = RoundedPoint>
std::vector<Row> rows_of(const py::buffer& array) {
  const py::buffer_info info = array.request();
  if (info.format != py::format_descriptor<double>::format() ||
      PyBuffer_IsContiguous(info.view(), 'C') == 0 || info.ndim != 2 || info.shape[1] != 2)
    throw py::type_error("expected a contiguous array of floats with two columns");
  const auto* numbers = static_cast<const double*>(info.ptr);
  std::vector<Row> rows;
  rows.reserve(info.shape[0]);
  for (py::ssize_t i = 0; i < info.size; i += 2) rows.emplace_back(RoundedPoint(numbers[i], numbers[i + 1]));
  return rows;
}

inline Buffer buffer_of(const std::vector<RoundedPoint>& points) {
  std::vector<double> coordinates;
  coordinates.reserve(2 * points.size());
  for (const RoundedPoint& point : points) coordinates.insert(coordinates.end(), {point.x(), point.y()});
  return Buffer(std::move(coordinates));
}

/// Exact points that stay in C++ until Python asks for them, as floats or as fractions.
struct Points {
  std::vector<RationalPoint> exact;

  static Points of_floats(const py::buffer& array) {
    Points points;
    for (const RoundedPoint& row : rows_of(array)) {
      if (!std::isfinite(row.x()) || !std::isfinite(row.y())) throw NonFiniteCoordinate(points.exact.size());
      points.exact.emplace_back(decimal_of(row.x()), decimal_of(row.y()));
    }
    return points;
  }

  Buffer floats() const {
    std::vector<RoundedPoint> points;
    points.reserve(exact.size());
    for (const RationalPoint& point : exact) points.push_back(detail::rounded({0, 0, point}));
    return buffer_of(points);
  }
};

/// A polygon's outer ring, and then its holes.
using Rings = std::vector<Points>;

/// Names and messages may quote a file, whose bytes need not be valid UTF-8.
inline py::str text_of(const std::string& bytes) {
  PyObject* made = PyUnicode_DecodeUTF8(bytes.data(), static_cast<py::ssize_t>(bytes.size()), "replace");
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(made);
}

inline void bind_points(py::module_& module) {
  py::class_<Buffer>(module, "Buffer", py::buffer_protocol()).def_buffer(&Buffer::info);
  py::class_<Points>(module, "Points")
      .def_static("of_floats", &Points::of_floats)
      .def_static("of_fractions", [](std::vector<RationalPoint> exact) { return Points{std::move(exact)}; })
      .def("__len__", [](const Points& points) { return points.exact.size(); })
      .def("floats", &Points::floats)
      .def("fractions", [](const Points& points) { return points.exact; })
      .def(
          "is_closed",
          [](const Points& line) { return line.exact.size() > 1 && line.exact.front() == line.exact.back(); })
      .def("area", [](const Points& ring) {
        return CGAL::abs(CGAL::polygon_area_2(ring.exact.begin(), ring.exact.end(), K()));
      });
}

}  // namespace binding
