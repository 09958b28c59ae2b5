// Points in space, and the curves of a DXF as straight edges.
#pragma once

#include <wvguard/detail/dxf/groups.hpp>
#include <wvguard/detail/geometry/globe.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace wvguard::detail::dxf {

struct Xyz {
  double x = 0, y = 0, z = 0;

  Xyz operator+(const Xyz& b) const { return {x + b.x, y + b.y, z + b.z}; }
  Xyz operator-(const Xyz& b) const { return {x - b.x, y - b.y, z - b.z}; }
  Xyz operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
  bool operator==(const Xyz& b) const { return x == b.x && y == b.y && z == b.z; }
  Xyz cross(const Xyz& b) const { return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x}; }
  double length() const { return std::sqrt(x * x + y * y + z * z); }
  Xyz unit() const { return length() == 0 ? *this : Xyz{x / length(), y / length(), z / length()}; }
  /// Turns it by a right angle, counterclockwise in the plane.
  Xyz to_left() const { return {-y, x, 0}; }
};
using Path = std::vector<Xyz>;

/// The code is that of x. Those of y and z are higher by 10 and 20.
inline Xyz point_in(const Groups& groups, int code) {
  return {groups.number(code), groups.number(code + 10), groups.number(code + 20)};
}

inline Path points_in(const Groups& groups, int code) {
  Path points;
  for (const Groups& run : groups.runs_from(code)) points.push_back(point_in(run, code));
  return points;
}

/// Returns the step of length 1 at this angle. It is exact along the axes, so that turned blocks still meet.
inline Xyz direction_at(double degrees) {
  const double radians = degrees * 3.14159265358979323846 / 180;  // In this order it rounds as GDAL does.
  const Xyz step{std::cos(radians), std::sin(radians), 0};
  return std::fmod(degrees, 90) == 0 ? Xyz{std::round(step.x), std::round(step.y), 0} : step;
}

/// An affine map: where it takes the origin, and the three axes.
struct Transform {
  Xyz origin{}, x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1};

  Xyz step(const Xyz& s) const { return x * s.x + y * s.y + z * s.z; }
  Xyz operator()(const Xyz& point) const { return step(point) + origin; }
  Transform after(const Transform& first) const {
    return {(*this)(first.origin), step(first.x), step(first.y), step(first.z)};
  }
};

inline Xyz normal_of(const Groups& entity) {
  const Xyz normal = point_in(entity, 210).unit();
  return normal == Xyz() ? Xyz{0, 0, 1} : normal;
}

/// Flat entities have coordinates in a plane of their own, which the format derives from their normal.
/// Mirrored ones mostly have a normal that points down.
inline Transform plane_of(const Groups& entity) {
  const Xyz normal = normal_of(entity);
  const bool is_level = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
  const Xyz x = (is_level ? Xyz{0, 1, 0} : Xyz{0, 0, 1}).cross(normal).unit();
  return {{}, x, normal.cross(x).unit(), normal};
}

/// Returns the points of an ellipse with these half axes, in steps of at most 4 degrees. The sweep is
/// clockwise if it is negative, and at most a full turn.
inline Path arc_of(const Xyz& centre, const Xyz& major, const Xyz& minor, double start, double sweep) {
  const int steps = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / 4)));
  Path points;
  for (int i = 0; i <= steps; ++i) {
    const Xyz direction = direction_at(i == steps ? start + sweep : start + i * (sweep / steps));
    points.push_back(centre + (major * direction.x + minor * direction.y));
  }
  // Files round a full turn to a few digits.
  if (std::abs(sweep) > 359.9999) points.back() = points.front();
  return points;
}

/// Returns the angle from one direction counterclockwise to another. It is a full turn if they are the same.
inline double sweep_between(double start, double end) {
  const double sweep = std::fmod(end - start, 360);
  return std::abs(sweep) < 1e-4 && std::abs(end - start) > 1 ? 360 : sweep > 0 ? sweep : sweep + 360;
}

/// Returns an edge of a polyline. Its bulge is the tangent of a quarter of its arc's angle.
inline Path edge_of(const Xyz& from, const Xyz& to, double bulge) {
  if (std::abs(bulge) < 1e-6 || from == to) return {from, to};
  const Xyz centre = (from + to) * 0.5 + (to - from).to_left() * ((1 / bulge - bulge) / 4);
  Path points =
      arc_of(centre, from - centre, (from - centre).to_left(), 0, 4 * std::atan(bulge) / radians_a_degree);
  points.front() = from;
  points.back() = to;
  return points;
}

/// Evaluates a rational B-spline by de Boor's rule, within the knot span that starts at `span`.
inline Xyz spline_at(double t, int span, int degree, const std::vector<double>& knots, const Path& controls,
                     const std::vector<double>& weights) {
  std::vector<double> w(weights.begin() + span - degree, weights.begin() + span + 1);
  Path points;
  for (int j = 0; j <= degree; ++j) points.push_back(controls[span - degree + j] * w[j]);
  for (int level = 1; level <= degree; ++level) {
    for (int j = degree; j >= level; --j) {
      const double low = knots[span - degree + j];
      const double share = (t - low) / (knots[span + j + 1 - level] - low);
      points[j] = points[j - 1] * (1 - share) + points[j] * share;
      w[j] = w[j - 1] * (1 - share) + w[j] * share;
    }
  }
  return points[degree] * (1 / w[degree]);
}

/// Returns the smoothest cubic curve through the points, as CAD programs draw a spline that has only fit
/// points. Its parameter grows with the distance between them.
inline Path curve_through(Path points, const Xyz& start_direction, const Xyz& end_direction) {
  constexpr int steps = 8;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const int last = count_of(points) - 1;
  if (last < 1 || points.size() > io::max_vertices / steps) return points;
  const auto chord = [&](int i) { return points[i + 1] - points[i]; };
  // Each row ties a point's slope to those of its neighbours. It is solved by elimination, forwards and then
  // back.
  std::vector<double> next_weights(last + 1);
  Path slopes(last + 1);
  for (int i = 0; i <= last; ++i) {
    const double before = i == 0 ? 0 : 1 / chord(i - 1).length();
    const double after = i == last ? 0 : 1 / chord(i).length();
    const Xyz given = i == 0 ? start_direction.unit() : i == last ? end_direction.unit() : Xyz();
    if (!(given == Xyz())) {
      slopes[i] = given;
      continue;
    }
    const Xyz sum = (i == 0 ? Xyz() : chord(i - 1) * (3 * before * before) - slopes[i - 1] * before) +
                    (i == last ? Xyz() : chord(i) * (3 * after * after));
    const double pivot = 2 * (before + after) - (i == 0 ? 0 : before * next_weights[i - 1]);
    next_weights[i] = after / pivot;
    slopes[i] = sum * (1 / pivot);
  }
  for (int i = last - 1; i >= 0; --i) slopes[i] = slopes[i] - slopes[i + 1] * next_weights[i];
  Path curve;
  for (int i = 0; i < last; ++i) {
    for (int step = 0; step < steps; ++step) {
      const double t = 1.0 * step / steps;
      curve.push_back(points[i] + chord(i) * (t * t * (3 - 2 * t)) +
                      (slopes[i] * (1 - t) - slopes[i + 1] * t) * (t * (1 - t) * chord(i).length()));
    }
  }
  curve.push_back(points[last]);
  return curve;
}

/// A spline without a sound list of knots is taken as the curve through its fit points, or else as the line
/// through its control points.
inline Path spline_of(const Groups& spline, int degree, std::vector<double> weights) {
  constexpr int highest_degree = 25;
  Path controls = points_in(spline, 10);
  const std::vector<double> knots = spline.numbers(40);
  const int count = count_of(controls);
  if (degree < 1 || degree > highest_degree || count <= degree || count_of(knots) != count + degree + 1 ||
      !std::is_sorted(knots.begin(), knots.end())) {
    constexpr unsigned is_closed = 1;
    Path fit = points_in(spline, 11);
    if (fit.empty()) return controls;
    if (spline.has_flag(70, is_closed)) fit.push_back(fit.front());
    return curve_through(fit, point_in(spline, 12), point_in(spline, 13));
  }
  if (count_of(weights) != count || *std::min_element(weights.begin(), weights.end()) <= 0)
    weights.assign(count, 1);
  // A spline with few control points bends more within each span.
  const int steps = degree == 1 ? 1 : count > 2 * degree ? 8 : 16;
  Path points;
  for (int span = degree; span < count; ++span) {
    const double width = knots[span + 1] - knots[span];
    for (int i = points.empty() ? 0 : 1; i <= steps && width > 0; ++i)
      points.push_back(spline_at(i == steps ? knots[span + 1] : knots[span] + width * i / steps, span, degree,
                                 knots, controls, weights));
    if (points.size() > io::max_vertices) break;  // The caller refuses so many.
  }
  return points;
}

}  // namespace wvguard::detail::dxf
