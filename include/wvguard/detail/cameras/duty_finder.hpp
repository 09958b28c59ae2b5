// Finds what each camera is needed for, with the same shader that checks every plan.
#pragma once

#include <wvguard/detail/cameras/camera_problem.hpp>
#include <wvguard/detail/cameras/duty.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Works through the tiles of the targets one by one. Time limits and Ctrl-C do not stop it, but it gives up
/// after a fixed amount of work.
class DutyFinder {
 public:
  /// The problem must have no existing cameras. Those belong among the guards.
  DutyFinder(const CameraProblem& posed, const std::vector<PlacedGuard>& guards)
      : targets_(posed.targets()),
        densities_(posed.densities()),
        guards_(guards),
        frame_(posed.domain().frame()),
        shader_(posed.mesh()),
        piece_shader_(posed.mesh()),
        clipper_(posed.mesh()),
        duties_{std::vector<Duty>(guards.size())} {}

  /// Returns nothing if the views overlap so much that this would take too long.
  std::optional<Duties> find() {
    const std::optional<TileBeams> beams = all_beams();
    if (!beams) return std::nullopt;
    const std::vector<Tile>& tiles = targets_.tiling.tiles();
    for (int t = 0; t < count_of(tiles); ++t) {
      add_losses(tiles[t], (*beams)[t]);
      if (tiles[t].dimension < 2) add_stretches(tiles[t], (*beams)[t]);
      if (is_out_of_work()) return std::nullopt;
    }
    // The engine's grid is 2^60 wide. Its size in the caller's coordinates tells how areas convert.
    constexpr double side = 0x1p60;
    const auto diagonal = frame_.to_input(side, side) - frame_.to_input(0, 0);
    duties_.area = targets_.totals[2].value / (side * side) * std::abs(diagonal.x() * diagonal.y());
    duties_.point_count = targets_.totals[0].value;
    duties_.dimension = targets_.dimension;
    return std::move(duties_);
  }

 private:
  /// What some cameras leave dark of one piece.
  struct Shade {
    /// These two are decided exactly.
    bool has_dark = false, may_be_seen = false;
    /// This is the rounded measure of what is dark.
    double dark = 0;
  };

  /// Unlike TargetTiles::beams_with(), this keeps only the beams that touch their tile, and gives up if they
  /// are too many. In each tile, the beams of one guard follow each other.
  std::optional<TileBeams> all_beams() {
    TileBeams beams(targets_.tiling.tiles().size());
    Expansion expansion(targets_.mesh);
    std::size_t count = 0;
    for (const PlacedGuard& guard : guards_) {
      targets_.for_beams(guard, expansion, [&](int tile, const Beam& beam) {
        if (!may_fall_on(targets_.tiling.tiles()[tile], beam)) return;
        beams[tile].push_back(beam);
        ++count;
      });
      if (count > effort::most_beams_for_duties || is_out_of_work()) return std::nullopt;
    }
    return beams;
  }

  bool is_out_of_work() {
    work_ += shader_.take_work() + piece_shader_.take_work() + clipper_.take_work();
    return work_ > effort::work_on_duties;
  }

  /// Calls `visit(duty, first, last)` for the beams of each guard.
  template <class Visit>
  void for_each_guard(const std::vector<Beam>& beams, const Visit& visit) {
    for (const Beam *first = beams.data(), *end = first + beams.size(); first != end;) {
      const Beam* last =
          std::find_if(first, end, [&](const Beam& beam) { return beam.guard != first->guard; });
      visit(duties_.of_cameras[first->guard - guards_.data()], first, last);
      first = last;
    }
  }

  /// Leaving a camera out can darken only what has no camera to spare. Those are the pieces that would be
  /// dark if they had to be seen once more, so only there is each camera left out in turn.
  void add_losses(const Tile& tile, const std::vector<Beam>& beams) {
    Tile once_more = tile;
    ++once_more.need.times;
    shader_.shade(once_more, beams, never_, [&](const ShadedPiece& found) {
      if (is_out_of_work()) return;
      Tile piece = tile;
      piece.sides.assign(found.sides.begin(), found.sides.end());
      std::vector<Beam> near;
      std::copy_if(beams.begin(), beams.end(), std::back_inserter(near),
                   [&](const Beam& beam) { return may_fall_on(piece, beam); });
      const Shade with_all = shade_of(piece, near);
      if (!with_all.may_be_seen) return;
      for_each_guard(near, [&](Duty& duty, const Beam* first, const Beam* last) {
        std::vector<Beam> others(std::as_const(near).data(), first);
        others.insert(others.end(), last, std::as_const(near).data() + near.size());
        const Shade without = shade_of(piece, others);
        if (!without.has_dark) return;
        duty.is_needed = true;
        duty.share_lost[tile.dimension] +=
            (without.dark - with_all.dark) / targets_.totals[tile.dimension].value;
      });
    });
  }

  /// Returns false only if the beam certainly misses the piece.
  bool may_fall_on(const Tile& piece, const Beam& beam) {
    if (!beam.guard->lens->range(piece.need.grade).may_reach(beam.guard->place.spot, piece.sides))
      return false;
    bool touches = false;
    for_cones(targets_.mesh, beam, [&](const Cone& cone) {
      touches =
          touches || std::all_of(cone.lines.begin(), cone.lines.begin() + cone.count, [&](const Line& line) {
            const Clipper::Spread spread = clipper_.compare(piece.sides, line);
            return spread.left || !spread.right;
          });
    });
    return touches;
  }

  Shade shade_of(const Tile& piece, const std::vector<Beam>& beams) {
    Shade shade;
    const auto add_dark = [&](const ShadedPiece& part) {
      shade.has_dark = true;
      shade.dark +=
          measure_beyond(rough_corners(targets_.mesh, part.sides), piece.dimension, part.nearest).value;
      // What lies in the disc is seen. A point that is reported here lies outside it.
      if (part.nearest && piece.dimension > 0) shade.may_be_seen = true;
    };
    piece_shader_.shade(piece, beams, never_, add_dark, [&](Piece /*lit*/) { shade.may_be_seen = true; });
    return shade;
  }

  void add_stretches(const Tile& tile, const std::vector<Beam>& beams) {
    const Rough along = rough(flat_side_of(tile.sides).line);
    const auto ends_of = [&](Piece piece) { return ends_along(rough_corners(targets_.mesh, piece), along); };
    const std::array<Rough, 2> whole = ends_of(tile.sides);
    const double length = (whole[1] - whole[0]).dot(along);
    const int segment = count_of(duties_.segments);
    duties_.segments.push_back({frame_.to_input(whole[0].x, whole[0].y),
                                frame_.to_input(whole[1].x, whole[1].y), tile.need.times,
                                densities_[tile.need.grade]});
    Tile once = tile;
    once.need.times = 1;
    for_each_guard(beams, [&](Duty& duty, const Beam* first, const Beam* last) {
      const auto add = [&](Rough from, Rough to) {
        const auto share_at = [&](Rough point) { return (point - whole[0]).dot(along) / length; };
        duty.stretches.push_back(length > 0 ? SeenStretch{segment, share_at(from), share_at(to)}
                                            : SeenStretch{segment, 0, 1});
      };
      // A piece that the rim of the range crosses is reported as dark, although its part in range is seen.
      const auto add_part_in_range = [&](const ShadedPiece& dark) {
        if (!dark.nearest || tile.dimension == 0) return;
        const auto [from, to] = ends_of(dark.sides);
        const Rough eye = rough(*dark.nearest->centre);
        const auto [enter, leave] = stretch_in_disc(from - eye, to - eye, dark.nearest->range->reach());
        if (enter < leave) add(from + (to - from) * enter, from + (to - from) * leave);
      };
      shader_.shade(once, {first, last}, never_, add_part_in_range, [&](Piece lit) {
        const auto [from, to] = ends_of(lit);
        add(from, to);
      });
    });
  }

  const TargetTiles& targets_;
  const std::vector<double>& densities_;
  const std::vector<PlacedGuard>& guards_;
  RoughFrame frame_;
  // The second shader works inside the callbacks of the first.
  TileShader shader_, piece_shader_;
  Clipper clipper_;
  Stop never_;
  effort::Work work_ = 0;
  Duties duties_;
};

}  // namespace wvguard::detail
