// What a changing set of guards leaves dark, triangle by triangle.
#pragma once

#include <wvguard/coverage/convex_piece.hpp>
#include <wvguard/support/workers.hpp>
#include <wvguard/visibility/expansion.hpp>

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A connected dark part of one triangle. It is valid until the guards change.
struct DarkPiece {
  int triangle;
  std::vector<PieceSide> sides;
};

class Lighting {
 public:
  Lighting(const Mesh& mesh, Workers workers)
      : mesh_(mesh),
        workers_(std::move(workers)),
        seen_whole_(mesh.triangle_count(), 0),
        in_doubt_(mesh.triangle_count(), 1) {}

  /// Makes these the guards; `place_of(id)` says where one stands. Only the difference costs views.
  template <class PlaceOf>
  void assign(const std::vector<int>& ids, const PlaceOf& place_of) {
    std::vector<std::unique_ptr<Lamp>> kept;
    std::vector<Lamp*> added;
    auto old = lamps_.begin();
    for (const int id : ids) {
      for (; old != lamps_.end() && (*old)->id < id; ++old) switch_off(**old);
      if (old != lamps_.end() && (*old)->id == id) {
        kept.push_back(std::move(*old++));
      } else {
        kept.push_back(std::make_unique<Lamp>(Lamp{id, place_of(id), {}, {}}));
        added.push_back(kept.back().get());
      }
    }
    for (; old != lamps_.end(); ++old) switch_off(**old);
    lamps_ = std::move(kept);
    shine(added);
    find_dark();
  }

  void assign(const std::vector<Place>& guards) {
    std::vector<int> ids(guards.size());
    std::iota(ids.begin(), ids.end(), 0);
    for (const auto& lamp : std::exchange(lamps_, {})) switch_off(*lamp);
    assign(ids, [&](int id) { return guards[id]; });
  }

  /// In order of triangle.
  const std::vector<DarkPiece>& dark() const { return dark_; }

  /// For each dark triangle, the guards that see into it or a neighbour, by their rank among the ids.
  /// Its dark pieces lean on their windows alone.
  Lists<int> guards_beside_dark() const {
    return Lists<int>::bucketed(mesh_.triangle_count(), [&](const auto& put) {
      for (int rank = 0; rank < count_of(lamps_) && !dark_.empty(); ++rank) {
        const auto visit = [&](int triangle) {
          if (in_doubt_[triangle] != 0) put(triangle, rank);
          for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
            if (mesh_.is_wall(h)) continue;
            if (const int beside = Mesh::triangle_of(mesh_.twin(h)); in_doubt_[beside] != 0) put(beside, rank);
          }
        };
        for (const int triangle : lamps_[rank]->whole) visit(triangle);
        for (const Wedge& wedge : lamps_[rank]->cut) visit(wedge.triangle);
      }
    });
  }

  const Place& guard(int rank) const { return lamps_[rank]->place; }

 private:
  struct Lamp {
    int id;
    Place place;
    std::vector<int> whole;  // the triangles that it sees whole
    std::vector<Wedge> cut;
  };
  struct Light {
    const Spot* eye;
    int right, left;
  };

  void switch_off(const Lamp& lamp) {
    for (const int triangle : lamp.whole) {
      --seen_whole_[triangle];
      in_doubt_[triangle] = 1;
    }
    for (const Wedge& wedge : lamp.cut) in_doubt_[wedge.triangle] = 1;
  }

  void shine(const std::vector<Lamp*>& lamps) {
    struct Recorder : Observer {
      std::vector<int> whole;
      std::vector<Wedge> cut;
      void wedge(const Wedge& seen) { is_whole(seen) ? whole.push_back(seen.triangle) : cut.push_back(seen); }
    };
    workers_.for_chunks(count_of(lamps), 64, [&](int begin, int end) {
      Expansion expansion(mesh_);
      Recorder recorder;
      for (int i = begin; i < end; ++i) {
        recorder.whole.clear();
        recorder.cut.clear();
        expansion.from_place(lamps[i]->place, recorder);
        lamps[i]->whole = recorder.whole;
        lamps[i]->cut = recorder.cut;
      }
    });
    for (const Lamp* lamp : lamps) {
      for (const int triangle : lamp->whole) ++seen_whole_[triangle];
    }
  }

  void find_dark() {
    std::vector<int> triangles;
    std::vector<int> rank(mesh_.triangle_count(), none);
    for (int t = 0; t < mesh_.triangle_count(); ++t) {
      if (std::exchange(in_doubt_[t], 0) == 0 || seen_whole_[t] > 0) continue;
      rank[t] = count_of(triangles);
      triangles.push_back(t);
    }
    dark_.clear();
    if (triangles.empty()) return;
    const auto lights = Lists<Light>::bucketed(count_of(triangles), [&](const auto& put) {
      for (const auto& lamp : lamps_) {
        for (const Wedge& wedge : lamp->cut) {
          if (rank[wedge.triangle] != none) put(rank[wedge.triangle], {&lamp->place.spot, wedge.right, wedge.left});
        }
      }
    });
    dark_ = workers_.collect<DarkPiece>(count_of(triangles), 1024, [&](int begin, int end, auto& out) {
      Clipper clipper(mesh_);
      Lists<PieceSide> pieces;
      Lists<PieceSide> remaining;
      for (int i = begin; i < end; ++i) {
        pieces.clear();
        pieces.add(whole_triangle(mesh_, triangles[i]));
        for (const Light* light = lights[i].begin(); light != lights[i].end() && !pieces.empty(); ++light) {
          remaining.clear();
          for (int p = 0; p < pieces.size(); ++p) keep_unlit(pieces[p], *light, clipper, remaining);
          std::swap(pieces, remaining);
        }
        for (int p = 0; p < pieces.size(); ++p) out.push_back({triangles[i], {pieces[p].begin(), pieces[p].end()}});
      }
    });
    for (const DarkPiece& piece : dark_) in_doubt_[piece.triangle] = 1;
  }

  // The eye is outside the triangle, so what lies beyond one limit cannot also lie beyond the other.
  void keep_unlit(Piece piece, const Light& light, Clipper& clipper, Lists<PieceSide>& out) const {
    if (light.right != none) clipper.keep_left(piece, {&mesh_.spot(light.right), light.eye}, out);
    if (light.left != none) clipper.keep_left(piece, {light.eye, &mesh_.spot(light.left)}, out);
  }

  const Mesh& mesh_;
  Workers workers_;
  std::vector<std::unique_ptr<Lamp>> lamps_;  // by ascending id
  std::vector<int> seen_whole_;               // how many guards see all of each triangle
  std::vector<char> in_doubt_;                // not known to be lit
  std::vector<DarkPiece> dark_;
};

}  // namespace wvguard::detail
