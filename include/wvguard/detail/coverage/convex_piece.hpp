// Convex parts of one mesh triangle, kept as the lines that bound them, so that nothing is constructed.
#pragma once

#include <wvguard/detail/geometry/mesh.hpp>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// One side of a piece, which lies on the left of the line. Sides follow each other counterclockwise.
struct PieceSide {
  Line line;
  int half_edge = none;  // set if the side lies on an edge of the triangle
  int corner = none;     // set if the side starts at a mesh vertex
};

using Piece = Span<PieceSide>;

inline std::array<PieceSide, 3> whole_triangle(const Mesh& mesh, int triangle) {
  const auto side_along = [&](int h) { return PieceSide{mesh.line(h), h, mesh.origin(h)}; };
  return {side_along(3 * triangle), side_along(3 * triangle + 1), side_along(3 * triangle + 2)};
}

inline const PieceSide& side_before(Piece piece, int i) { return piece[(i == 0 ? piece.size() : i) - 1]; }

/// The point at which side i starts.
inline RationalPoint corner_of(const Mesh& mesh, Piece piece, int i) {
  if (piece[i].corner != none) return exact(mesh.spot(piece[i].corner));
  return crossing(piece[i].line, side_before(piece, i).line);
}

inline bool lies_on_wall(const Mesh& mesh, const PieceSide& side) {
  return side.half_edge != none && mesh.is_wall(side.half_edge);
}

/// One object serves one thread.
class Clipper {
 public:
  explicit Clipper(const Mesh& mesh) : mesh_(mesh) {}

  /// Appends the part of the piece that lies left of the line, if that has any area.
  bool keep_left(Piece piece, const Line& line, Lists<PieceSide>& out) {
    const int count = piece.size();
    signs_.resize(count + 1);
    bool any_left = false;
    for (int i = 0; i < count; ++i) {
      signs_[i] = piece[i].corner != none ? side(line, mesh_.spot(piece[i].corner))
                                          : side_of_crossing(line, piece[i].line, side_before(piece, i).line);
      any_left = any_left || signs_[i] > 0;
    }
    if (!any_left) return false;
    signs_[count] = signs_[0];
    for (int i = 0; i < count; ++i) {
      const int start = signs_[i];
      const int end = signs_[i + 1];
      if (start > 0 || end > 0 || (start == 0 && end == 0)) {
        out.push({piece[i].line, piece[i].half_edge, start < 0 ? none : piece[i].corner});
      }
      if (start >= 0 && end < 0) out.push({line, none, start == 0 ? piece[i].corner : none});
    }
    out.close();
    return true;
  }

  /// Removes a convex region, given by lines that have it on their left. Returns whether any area went.
  template <class Lines>
  bool subtract(const Lines& region, Lists<PieceSide>& pieces) {
    Lists<PieceSide> result;
    bool changed = false;
    for (int p = 0; p < pieces.size(); ++p) {
      Lists<PieceSide> outside;
      Lists<PieceSide> rest;
      rest.add(pieces[p]);
      for (const Line& line : region) {
        Lists<PieceSide> inside;
        keep_left(rest[0], reversed(line), outside);
        keep_left(rest[0], line, inside);
        rest = std::move(inside);
        if (rest.empty()) break;
      }
      if (rest.empty()) {
        result.add(pieces[p]);
        continue;
      }
      changed = true;
      for (int i = 0; i < outside.size(); ++i) result.add(outside[i]);
    }
    pieces = std::move(result);
    return changed;
  }

 private:
  const Mesh& mesh_;
  std::vector<int> signs_;
};

/// A wedge, from an eye outside the triangle. Its limits are mesh vertices, or none where they do not cut.
struct Light {
  const Spot* eye;
  int right, left;
};

/// Subtracts wedges from a triangle. One object serves one thread.
class Shader {
 public:
  explicit Shader(const Mesh& mesh) : mesh_(mesh), clipper_(mesh) {}

  /// Valid until the next call.
  const Lists<PieceSide>& unlit(int triangle, Span<Light> lights) {
    pieces_.clear();
    pieces_.add(whole_triangle(mesh_, triangle));
    for (const Light* light = lights.begin(); light != lights.end() && !pieces_.empty(); ++light) {
      remaining_.clear();
      // Within the triangle, what lies beyond one limit cannot also lie beyond the other.
      for (int p = 0; p < pieces_.size(); ++p) {
        if (light->right != none)
          clipper_.keep_left(pieces_[p], {&mesh_.spot(light->right), light->eye}, remaining_);
        if (light->left != none)
          clipper_.keep_left(pieces_[p], {light->eye, &mesh_.spot(light->left)}, remaining_);
      }
      std::swap(pieces_, remaining_);
    }
    return pieces_;
  }

 private:
  const Mesh& mesh_;
  Clipper clipper_;
  Lists<PieceSide> pieces_, remaining_;
};

}  // namespace wvguard::detail
