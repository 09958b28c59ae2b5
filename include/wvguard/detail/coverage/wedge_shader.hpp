// Subtracts the wedges of guards that see all round from one triangle.
#pragma once

#include <wvguard/detail/coverage/convex_piece.hpp>

#include <cstdint>
#include <utility>

namespace wvguard::detail {

/// The beam of a guard that sees all round, in a triangle that it does not stand in. Its limits are mesh
/// vertices, or `none` where they do not cut the triangle.
struct PlainBeam {
  const Spot* eye;
  int right, left;
  /// One bit that stands for the guard. Others may share it, which only costs a needless second look.
  std::uint32_t mark;
};

/// Each thread needs its own.
class WedgeShader {
 public:
  explicit WedgeShader(const Mesh& mesh) : mesh_(mesh), clipper_(mesh) {}

  /// Returns the pieces that no beam sees, which are valid until the next call. It adds the marks of the
  /// beams that made a difference.
  const Lists<PieceSide>& unlit(int triangle, Span<PlainBeam> beams, std::uint32_t& marks) {
    pieces_.clear();
    pieces_.add(whole_triangle(mesh_, triangle));
    for (const PlainBeam* beam = beams.begin(); beam != beams.end() && !pieces_.empty(); ++beam) {
      remaining_.clear();
      for (int p = 0; p < pieces_.size(); ++p) {
        if (subtract(*beam, pieces_[p])) marks |= beam->mark;
      }
      std::swap(pieces_, remaining_);
    }
    return pieces_;
  }

  std::int64_t take_work() { return clipper_.take_work(); }

 private:
  /// Returns whether any area went.
  bool subtract(const PlainBeam& beam, Piece piece) {
    // Within the triangle, what lies beyond one limit cannot also lie beyond the other.
    for (const int limit : {beam.right, beam.left}) {
      if (limit == none) continue;
      const Line ray{beam.eye, &mesh_.spot(limit)};
      const Line beyond = limit == beam.right ? reversed(ray) : ray;
      const Clipper::Spread spread = clipper_.compare(piece, beyond);
      if (!spread.right) {
        remaining_.add(piece);
        return false;
      }
      if (!spread.left) continue;
      clipper_.left_part(piece, beyond, [&](const PieceSide& side) { remaining_.push(side); });
      remaining_.close();
    }
    return true;
  }

  const Mesh& mesh_;
  Clipper clipper_;
  Lists<PieceSide> pieces_, remaining_;
};

}  // namespace wvguard::detail
