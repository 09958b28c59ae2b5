// Finds the plots that a cell claims: those of which some camera in the cell might see some point, and the
// headings with which it might.
//
// This is the innermost loop of the bound, so it works on four boxes at once, in floats. The boxes are
// enlarged by more than floats can err, and angles are rounded outwards.
#pragma once

#include <wvguard/detail/pricing/outlook.hpp>
#include <wvguard/detail/pricing/sweep.hpp>
#include <wvguard/detail/support/floats.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <vector>

namespace wvguard::detail {

/// Four boxes, on a scale on which the working grid is 1 wide.
struct FourBoxes {
  static constexpr double scale = 0x1p-60;
  /// A coordinate below 1 is off by at most 2^-25, and each test adds up fewer than thirty such errors.
  static constexpr double margin = 0x1p-20;

  /// An unused one is out of any range.
  Floats x = Floats{} + 1000, y{}, axis_x{}, axis_y{}, half_length{}, half_width{};

  void set(int i, const Box& box) {
    x[i] = static_cast<float>(box.centre.x * scale);
    y[i] = static_cast<float>(box.centre.y * scale);
    axis_x[i] = static_cast<float>(box.axis.x);
    axis_y[i] = static_cast<float>(box.axis.y);
    half_length[i] = static_cast<float>(box.half_length * scale + margin);
    half_width[i] = static_cast<float>(box.half_width * scale + margin);
  }

  /// Returns how far each reaches from its centre along a direction, times the direction's length.
  Floats extent(Floats dx, Floats dy) const {
    return half_length * magnitude_of(axis_x * dx + axis_y * dy) +
           half_width * magnitude_of(axis_x * dy - axis_y * dx);
  }
};

/// The boxes of the plots, filed so that those near a cell are found quickly. All threads share one.
class PlotIndex {
 public:
  struct Group {
    FourBoxes boxes{};
    Ints plots{};
    int grade = 0;
  };

  /// Plot p lies in the tile `tiles[p]` of the targets, and those of one tile follow each other. for_near()
  /// looks as far as the distance.
  PlotIndex(const Tiling& targets, const std::vector<int>& tiles, const std::vector<Box>& boxes,
            double distance)
      : count_(count_of(boxes)) {
    std::vector<int> firsts;
    double radius = 0;
    for (int p = 0; p < count_; ++p) {
      if (p == 0 || tiles[p] != tiles[p - 1] || p - firsts.back() == floats_at_once) {
        firsts.push_back(p);
        groups_.emplace_back().grade = targets.tiles()[tiles[p]].need.grade;
      }
      groups_.back().boxes.set(p - firsts.back(), boxes[p]);
      groups_.back().plots[p - firsts.back()] = p;
      radius = std::max(radius, (boxes[p].centre - boxes[firsts.back()].centre).length() + boxes[p].radius());
    }
    buckets_.emplace(targets.mesh(), distance + radius);
    for (int g = 0; g < count_of(firsts); ++g) {
      targets.for_triangles_of(targets.tiles()[tiles[firsts[g]]],
                               [&](int triangle) { buckets_->add(triangle, boxes[firsts[g]].centre, g); });
    }
  }

  int size() const { return count_; }

  template <class Visit>
  void for_near(int triangle, Rough at, const Visit& visit) const {
    buckets_->for_near(triangle, at, [&](int g) { visit(groups_[g]); });
  }

 private:
  int count_;
  std::vector<Group> groups_;
  std::optional<Buckets<int>> buckets_;
};

/// Returns the angles of four vectors in turns, from -1/2 to 1/2. They are wrong by less than 4e-6.
inline Floats turns_of(Floats x, Floats y) {
  const Floats across = magnitude_of(x);
  const Floats up = magnitude_of(y);
  // This is the arc tangent of Abramowitz and Stegun, 4.4.47, taken from the diagonal.
  const Floats t = (up - across) / (up + across + 1e-37F);
  const Floats s = t * t;
  const Floats radians =
      t * (0.9998660F + s * (-0.3302995F + s * (0.1801410F + s * (-0.0851330F + s * 0.0208351F))));
  const Floats in_quadrant = 0.125F + radians * static_cast<float>(0.5 / half_turn);
  const Floats in_half = x < 0 ? 0.5F - in_quadrant : in_quadrant;
  return y < 0 ? -in_half : in_half;
}

/// Each thread needs its own.
class Claims {
 public:
  Claims(const Mesh& mesh, const PlotIndex& index)
      : index_(index), outlook_(mesh), stamps_(index.size(), 0) {}

  /// `for_triangles(visit)` must visit each triangle that the cell lies in. Returns nothing if the cell is
  /// too large for its outlook to be found.
  template <class ForTriangles>
  std::optional<Sweep> sweep_of(const Patch& cell, const Lens& lens, const ForTriangles& for_triangles) {
    if (!find(cell, lens, for_triangles)) return std::nullopt;
    std::vector<int> events;
    events.reserve(at_start_.size() + timed_.size());
    append(events, at_start_);
    for (const Timed& timed : timed_) events.push_back(timed.event);
    while (!events.empty() && !Sweep::enters(events.back())) events.pop_back();
    return Sweep(std::move(events));
  }

  /// Does the same for one heading in degrees, and returns the plots that it may take in.
  template <class ForTriangles>
  std::optional<std::vector<int>> plots_faced(const Patch& cell, const Lens& lens, double heading,
                                              const ForTriangles& for_triangles) {
    if (!find(cell, lens, for_triangles)) return std::nullopt;
    const int time = 2 * (static_cast<int>(heading / 360 * ticks_a_turn) % ticks_a_turn);
    for (const Timed& timed : timed_) {
      if (timed.time <= time) at_start_.push_back(timed.event);
    }
    marks_.resize(stamps_.size(), 0);
    return Sweep(at_start_).plots_after(count_of(at_start_), marks_);
  }

  std::int64_t work() const { return work_ + 45 * outlook_.steps(); }

 private:
  static constexpr int ticks_a_turn = 1 << 15U;
  /// The time is twice the tick of the heading, plus 1 if the plot leaves. So within a tick, all enter first.
  struct Timed {
    int time, event;
  };

  template <class ForTriangles>
  bool find(const Patch& cell, const Lens& lens, const ForTriangles& for_triangles) {
    if (std::exchange(lens_, &lens) != &lens) {
      half_field_ = static_cast<float>(lens.degrees() / 720 + 2e-5);
      reaches_.clear();
      for (const Range& range : lens.ranges())
        reaches_.push_back(
            static_cast<float>(std::min(range.outer_reach() * FourBoxes::scale * (1 + 1e-5), 4.0)));
    }
    ++stamp_;
    at_start_.clear();
    timed_.clear();
    for (int i = 0; i < floats_at_once; ++i) eye_.set(i, cell.box);
    const auto visit = [&](int triangle, const HalfPlane& right, const HalfPlane& left) {
      index_.for_near(triangle, cell.box.centre,
                      [&](const PlotIndex::Group& group) { claim(group, right, left); });
    };
    bool is_found = true;
    for_triangles(
        [&](int triangle) { is_found = is_found && outlook_.from(cell, triangle, lens.range(), visit); });
    sort_by_time();
    work_ += 600 + 7 * count_of(timed_) + 5 * count_of(at_start_);
    return is_found;
  }

  static Ints may_meet(const FourBoxes& boxes, const HalfPlane& limit) {
    const Floats normal_x = Floats{} + static_cast<float>(limit.normal.x);
    const Floats normal_y = Floats{} + static_cast<float>(limit.normal.y);
    const Floats dx = boxes.x - static_cast<float>(limit.through.x * FourBoxes::scale);
    const Floats dy = boxes.y - static_cast<float>(limit.through.y * FourBoxes::scale);
    return normal_x * dx + normal_y * dy + boxes.extent(normal_x, normal_y) >= 0;
  }

  void claim(const PlotIndex::Group& group, const HalfPlane& right, const HalfPlane& left) {
    const FourBoxes& boxes = group.boxes;
    const Floats dx = boxes.x - eye_.x;
    const Floats dy = boxes.y - eye_.y;
    const Floats square = dx * dx + dy * dy;
    // Any step from the cell to a plot goes at least `ahead` along the line between their centres, and at
    // most `aside` across it. Both are multiplied by that line's length, which saves a root.
    const Floats ahead = square - eye_.extent(dx, dy) - boxes.extent(dx, dy);
    const float reach = reaches_[group.grade];
    const Ints is_claimed = ((ahead <= 0) | (ahead * ahead <= reach * reach * square)) &
                            may_meet(boxes, right) & may_meet(boxes, left);
    work_ += 8;
    if ((is_claimed[0] | is_claimed[1] | is_claimed[2] | is_claimed[3]) == 0) return;
    const Floats aside = eye_.extent(-dy, dx) + boxes.extent(-dy, dx);
    const Floats spread = ahead > 0 ? half_field_ + turns_of(ahead, aside) : Floats{} + 0.5F;
    const Floats heading = 2 + turns_of(dx, dy);
    const Ints from =
        __builtin_convertvector((heading - spread) * float{ticks_a_turn}, Ints) & (ticks_a_turn - 1);
    const Ints to =
        __builtin_convertvector((heading + spread) * float{ticks_a_turn}, Ints) & (ticks_a_turn - 1);
    for (int i = 0; i < floats_at_once; ++i) {
      const int plot = group.plots[i];
      if (is_claimed[i] == 0 || std::exchange(stamps_[plot], stamp_) == stamp_) continue;
      const bool is_always_in = spread[i] > 0.499F;
      if (is_always_in || to[i] < from[i]) at_start_.push_back(Sweep::entering(plot));
      if (is_always_in) continue;
      timed_.push_back({2 * from[i], Sweep::entering(plot)});
      timed_.push_back({2 * to[i] + 1, Sweep::leaving(plot)});
    }
    work_ += 20;
  }

  void sort_by_time() {
    sorted_.resize(timed_.size());
    for (const int shift : {0, 8}) {
      const auto digit = [&](const Timed& timed) { return (timed.time >> shift) & 255; };
      std::array<int, 257> starts{};
      for (const Timed& timed : timed_) ++starts[digit(timed) + 1];
      std::partial_sum(starts.begin(), starts.end(), starts.begin());
      for (const Timed& timed : timed_) sorted_[starts[digit(timed)]++] = timed;
      timed_.swap(sorted_);
    }
  }

  const PlotIndex& index_;
  Outlook outlook_;
  const Lens* lens_ = nullptr;  // The next two are for this lens.
  std::vector<float> reaches_;  // There is one for each grade.
  float half_field_ = 0;        // It is in turns, with room for the errors of the angles.
  FourBoxes eye_;               // All four are the cell's box.
  std::vector<int> stamps_;     // A plot is claimed already if it has the present stamp.
  int stamp_ = 0;
  std::vector<int> at_start_;  // These plots are in the field where the turn starts.
  std::vector<Timed> timed_, sorted_;
  std::vector<char> marks_;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
