// Keeps track of what a changing set of plain guards leaves dark, triangle by triangle.
//
// Along a long, low room, thousands of guards may each see most of the mesh. So views are cut off at some
// depth, and widened only on demand. That can only overstate the dark: if it finds none, there is none.
#pragma once

#include <wvguard/detail/coverage/wedge_shader.hpp>
#include <wvguard/detail/support/workers.hpp>
#include <wvguard/detail/visibility/expansion.hpp>

#include <algorithm>
#include <atomic>
#include <limits>
#include <memory>
#include <numeric>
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
  Lighting(const Mesh& mesh, const Workers& workers)
      : mesh_(mesh),
        workers_(workers),
        in_doubt_(mesh.triangle_count(), 1),
        marks_(mesh.triangle_count(), 0) {}

  /// Makes these ids the guards, where `place_of(id)` says where one stands. It computes views only for new
  /// guards, and for those in `widened`, which get theirs in full. Both lists are ascending.
  template <class PlaceOf>
  void assign(const std::vector<int>& ids, const PlaceOf& place_of, const std::vector<int>& widened = {}) {
    std::vector<std::unique_ptr<GuardView>> kept(ids.size());
    std::vector<int> missing;
    auto old = views_.begin();
    for (int rank = 0; rank < count_of(ids); ++rank) {
      for (; old != views_.end() && (*old)->id < ids[rank]; ++old) switch_off(**old);
      if (old != views_.end() && (*old)->id == ids[rank]) kept[rank] = std::move(*old++);
      if (!kept[rank] || std::binary_search(widened.begin(), widened.end(), ids[rank]))
        missing.push_back(rank);
    }
    for (; old != views_.end(); ++old) switch_off(**old);
    views_ = std::move(kept);
    const int usual_reach = least_reach + mesh_.triangle_count() / std::max(1, count_of(ids) / 16);
    workers_.for_chunks(count_of(missing), 64, [&](int begin, int end) {
      Expansion expansion(mesh_);
      Recorder recorder;
      for (int i = begin; i < end; ++i) {
        std::unique_ptr<GuardView>& view = views_[missing[i]];
        recorder.reach = view ? full_reach : usual_reach;
        if (!view)
          view = std::make_unique<GuardView>(GuardView{ids[missing[i]], place_of(ids[missing[i]]), {}});
        recorder.wedges.clear();
        recorder.cut_off = false;
        expansion.from_place(view->place, recorder);
        view->keep(recorder.wedges);
        view->cut_off = recorder.cut_off;
      }
      work_ += 14 * static_cast<std::int64_t>(expansion.steps());
    });
    find_dark();
  }

  /// Makes dark() exact, by following the views that were cut off to the triangles where it matters.
  void make_exact() {
    if (dark_.empty() || !has_cut_off_views()) return;
    struct Picker : Observer {
      const std::vector<char>* wanted = nullptr;
      std::vector<Wedge> wedges;
      void wedge(const Wedge& seen) {
        if ((*wanted)[seen.triangle] != 0) wedges.push_back(seen);
      }
    };
    std::vector<char> wanted(mesh_.triangle_count(), 0);
    for (const DarkPiece& piece : dark_) for_each_beside(piece.triangle, [&](int t) { wanted[t] = 1; });
    workers_.for_chunks(count_of(views_), 64, [&](int begin, int end) {
      Expansion expansion(mesh_);
      for (int rank = begin; rank < end; ++rank) {
        GuardView& view = *views_[rank];
        if (!view.cut_off) continue;
        Picker picker{{}, &wanted, view.wedges};
        remove_where(picker.wedges, [&](const Wedge& wedge) { return wanted[wedge.triangle] != 0; });
        expansion.from_place(view.place, picker);
        view.keep(picker.wedges);
      }
    });
    find_dark();
  }

  /// A later call must pass the same guards first, and pays only for those that it adds.
  void assign_exactly(const std::vector<Place>& guards) {
    std::vector<int> ids(guards.size());
    std::iota(ids.begin(), ids.end(), 0);
    assign(ids, [&](int id) { return guards[id]; });
    make_exact();
  }

  /// The pieces are in order of triangle.
  const std::vector<DarkPiece>& dark() const { return dark_; }

  /// Returns, for each dark triangle, the guards that see into it or a neighbour, by their index among the
  /// ids. Only windows of these guards can bound its dark pieces.
  Lists<int> guards_beside_dark() const {
    return Lists<int>::bucketed(mesh_.triangle_count(), [&](const auto& put) {
      for (int rank = 0; rank < count_of(views_) && !dark_.empty(); ++rank) {
        for (const Wedge& wedge : views_[rank]->wedges) {
          for_each_beside(wedge.triangle, [&](int t) {
            if (in_doubt_[t] != 0) put(t, rank);
          });
        }
      }
    });
  }

  bool has_cut_off_views() const {
    return std::any_of(views_.begin(), views_.end(), [](const auto& view) { return view->cut_off; });
  }
  std::int64_t take_work() { return work_.exchange(0); }

  const Place& guard(int rank) const { return views_[rank]->place; }

 private:
  static constexpr int least_reach = 64;
  static constexpr int full_reach = std::numeric_limits<int>::max();
  static constexpr int block_size = 8192;

  struct GuardView {
    int id;
    Place place;
    std::vector<Wedge> wedges;
    std::vector<int> blocks{};  // These blocks of triangles hold its wedges.
    bool cut_off = false;

    std::uint32_t mark() const { return 1U << (static_cast<std::uint32_t>(id) * 2654435761U >> 27U); }

    void keep(const std::vector<Wedge>& seen) {
      wedges = seen;
      blocks.clear();
      for (const Wedge& wedge : wedges) {
        const int block = wedge.triangle / block_size;
        if (std::find(blocks.rbegin(), blocks.rend(), block) == blocks.rend()) blocks.push_back(block);
      }
    }
  };
  struct Recorder : Observer {
    int reach = 0;
    bool cut_off = false;
    std::vector<Wedge> wedges;
    void wedge(const Wedge& seen) { wedges.push_back(seen); }
    bool looks_past(int depth, int /*half_edge*/) {
      cut_off = cut_off || depth >= reach;
      return depth < reach;
    }
  };

  template <class Visit>
  void for_each_beside(int triangle, const Visit& visit) const {
    visit(triangle);
    for (int h = 3 * triangle; h < 3 * triangle + 3; ++h) {
      if (!mesh_.is_wall(h)) visit(Mesh::triangle_of(mesh_.twin(h)));
    }
  }

  void switch_off(const GuardView& view) {
    for (const Wedge& wedge : view.wedges) {
      if ((marks_[wedge.triangle] & view.mark()) != 0) in_doubt_[wedge.triangle] = 1;
    }
  }

  void find_dark() {
    const int block_count = (mesh_.triangle_count() + block_size - 1) / block_size;
    const auto views = Lists<const GuardView*>::bucketed(block_count, [&](const auto& put) {
      for (const auto& view : views_) {
        for (const int block : view->blocks) put(block, view.get());
      }
    });
    dark_ =
        workers_.collect<DarkPiece>(mesh_.triangle_count(), block_size, [&](int begin, int end, auto& out) {
          if (std::find(in_doubt_.begin() + begin, in_doubt_.begin() + end, 1) == in_doubt_.begin() + end)
            return;
          const Lists<PlainBeam> beams = gather_beams(views[begin / block_size], begin, end);
          WedgeShader shader(mesh_);
          for (int triangle = begin; triangle < end; ++triangle) {
            if (in_doubt_[triangle] == 0) continue;
            const Lists<PieceSide>& pieces =
                shader.unlit(triangle, beams[triangle - begin], marks_[triangle] = 0);
            for (int p = 0; p < pieces.size(); ++p)
              out.push_back({triangle, {pieces[p].begin(), pieces[p].end()}});
            in_doubt_[triangle] = static_cast<char>(!pieces.empty());
          }
          work_ += shader.take_work();
        });
  }

  /// Marks the triangles of a block that one guard sees whole as seen, and returns the beams that fall into
  /// the others.
  Lists<PlainBeam> gather_beams(Span<const GuardView*> views, int begin, int end) {
    std::vector<std::pair<int, PlainBeam>> partial;
    for (const GuardView* view : views) {
      for (const Wedge& wedge : view->wedges) {
        if (wedge.triangle < begin || wedge.triangle >= end || in_doubt_[wedge.triangle] == 0) continue;
        if (is_whole(wedge)) {
          in_doubt_[wedge.triangle] = 0;
          marks_[wedge.triangle] = view->mark();
        } else {
          partial.push_back({wedge.triangle, {&view->place.spot, wedge.right, wedge.left, view->mark()}});
        }
      }
      work_ += 3 * count_of(view->wedges);
    }
    work_ += 20 * count_of(partial) + end - begin;
    return Lists<PlainBeam>::bucketed(end - begin, [&](const auto& put) {
      for (const auto& [triangle, beam] : partial) {
        if (in_doubt_[triangle] != 0) put(triangle - begin, beam);
      }
    });
  }

  const Mesh& mesh_;
  Workers workers_;
  std::vector<std::unique_ptr<GuardView>> views_;  // They are in order of id.
  std::vector<char> in_doubt_;                     // It marks the triangles that are not known to be seen.
  std::vector<std::uint32_t> marks_;  // Each triangle has the marks of the guards that it relies on.
  std::vector<DarkPiece> dark_;
  std::atomic<std::int64_t> work_ = 0;
};

}  // namespace wvguard::detail
