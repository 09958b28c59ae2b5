// Joins the dark pieces of the triangles into whole regions.
#pragma once

#include <wvguard/detail/coverage/lighting.hpp>
#include <wvguard/detail/support/disjoint_sets.hpp>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// One side of a dark region, which lies on its left.
struct RegionSide {
  RationalPoint start;
  int edge = none;  // This is the caller's edge, if the side lies on one.
};

using RegionRing = std::vector<RegionSide>;

struct DarkRegion {
  std::vector<RegionRing> rings;  // The outer ring comes first.
  Rational area;
  std::vector<int> triangles;
};

class RegionTracer {
 public:
  RegionTracer(const Mesh& mesh, const std::vector<DarkPiece>& pieces)
      : mesh_(mesh), pieces_(pieces), regions_(count_of(pieces)) {
    for (int p = 0; p < count_of(pieces); ++p) {
      const std::vector<PieceSide>& sides = pieces[p].sides;
      const int first = count_of(sides_);
      for (int i = 0; i < count_of(sides); ++i) {
        sides_.push_back({corner_of(mesh, sides, i), &sides[i], p, first + (i + 1) % count_of(sides)});
      }
    }
    pair_sides();
  }

  /// Regions that meet only at a point stay apart.
  std::vector<DarkRegion> regions() {
    std::map<int, DarkRegion> by_root;
    for (int start = 0; start < count_of(sides_); ++start) {
      if (sides_[start].twin != none || sides_[start].traced) continue;
      DarkRegion& region = by_root[regions_.root(sides_[start].piece)];
      RegionRing ring = trace(start);
      Rational area = 0;
      for (int i = 2; i < count_of(ring); ++i) area += cross(ring[0].start, ring[i - 1].start, ring[i].start);
      region.area += area / 2;
      region.rings.insert(area > 0 ? region.rings.begin() : region.rings.end(), std::move(ring));
    }
    for (int p = 0; p < count_of(pieces_); ++p)
      by_root[regions_.root(p)].triangles.push_back(pieces_[p].triangle);
    std::vector<DarkRegion> result;
    result.reserve(by_root.size());
    for (auto& entry : by_root) result.push_back(std::move(entry.second));
    return result;
  }

 private:
  struct Side {
    RationalPoint start;
    const PieceSide* symbolic;
    int piece, next;
    int twin = none;
    bool traced = false;
  };

  // Joins pieces across diagonals. A view either crosses a diagonal or sees all of one side of it, so dark
  // sides match exactly or not at all.
  void pair_sides() {
    std::multimap<int, int> waiting;
    for (int s = 0; s < count_of(sides_); ++s) {
      const int h = sides_[s].symbolic->half_edge;
      if (h == none || mesh_.is_wall(h)) continue;
      const auto [first, last] = waiting.equal_range(mesh_.twin(h));
      const auto match = std::find_if(first, last, [&](const auto& entry) {
        return sides_[entry.second].start == sides_[sides_[s].next].start;
      });
      if (match == last) {
        waiting.emplace(h, s);
        continue;
      }
      sides_[s].twin = match->second;
      sides_[match->second].twin = s;
      regions_.unite(sides_[s].piece, sides_[match->second].piece);
      waiting.erase(match);
    }
  }

  RegionRing trace(int start) {
    std::vector<int> loop;
    for (int s = start; !sides_[s].traced;) {
      sides_[s].traced = true;
      loop.push_back(s);
      for (s = sides_[s].next; sides_[s].twin != none;) s = sides_[sides_[s].twin].next;
    }
    RegionRing ring;
    const PieceSide* before = sides_[loop.back()].symbolic;
    for (const int s : loop) {
      const PieceSide& current = *sides_[s].symbolic;
      const bool straight_on = edge_under(current) == edge_under(*before) &&
                               (edge_under(current) != none || current.corner == none) &&
                               side(before->line, *current.line.from) == 0 &&
                               side(before->line, *current.line.to) == 0;
      if (!straight_on) ring.push_back({sides_[s].start, edge_under(current)});
      before = &current;
    }
    return ring;
  }

  int edge_under(const PieceSide& side) const {
    return lies_on_wall(mesh_, side) ? mesh_.edge_of(side.half_edge) : none;
  }

  const Mesh& mesh_;
  const std::vector<DarkPiece>& pieces_;
  std::vector<Side> sides_;
  DisjointSets regions_;
};

}  // namespace wvguard::detail
