// Moves and turns one camera a little, so that it sees as much weight of some witnesses as it can.
//
// It takes one view, from an anchor. Near there, a witness stays in sight as long as the camera keeps to one
// side of two lines, each through the witness and a vertex that limits the view. So a stance can be scored
// without a view of its own. The score is a guess in floats, and the caller finds out what the camera really
// sees.
#pragma once

#include <wvguard/detail/sliding/stance.hpp>
#include <wvguard/detail/support/effort.hpp>
#include <wvguard/detail/support/floats.hpp>
#include <wvguard/detail/support/random.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace wvguard::detail {

class Fit {
 public:
  Fit(const Footing& footing, const effort::Taste& taste)
      : footing_(footing),
        mesh_(footing.allowed().mesh),
        taste_(taste),
        last_wedge_(mesh_.triangle_count(), none) {}

  /// Starts afresh, with no witnesses. The unit is about the length of what one camera sees.
  void anchor(Rough at, Span<Wedge> view, const Lens& lens, double unit) {
    if (std::exchange(lens_, &lens) != &lens) across_field_ = unit_at(lens.field());
    for (const FiledWedge& old : wedges_) last_wedge_[old.wedge.triangle] = none;
    wedges_.clear();
    for (const Wedge& wedge : view)
      wedges_.push_back({wedge, std::exchange(last_wedge_[wedge.triangle], count_of(wedges_))});
    anchor_ = at;
    unit_ = unit;
    scale_ = 1 / unit;
    grade_ = none;
    count_ = 0;
    total_ = 0;
    work_ += 20 + 4 * view.size();
  }

  /// The witness is left out unless the view enters its triangle.
  void add(Rough witness, int triangle, int grade, float weight) {
    if (last_wedge_[triangle] == none) return;
    const Rough at = (witness - anchor_) * scale_;
    const auto limits_in = [&](int w) {
      return std::pair(limit(wedges_[w].wedge.right, at, 1), limit(wedges_[w].wedge.left, at, -1));
    };
    auto [right, left] = limits_in(last_wedge_[triangle]);
    for (int w = wedges_[last_wedge_[triangle]].before; w != none; w = wedges_[w].before) {
      const auto other = limits_in(w);
      if (std::min(other.first.c, other.second.c) > std::min(right.c, left.c)) std::tie(right, left) = other;
      work_ += 10;
    }
    if (std::exchange(grade_, grade) != grade) {
      half_range_ = static_cast<float>(std::clamp(lens_->range(grade).reach() * scale_, 1e-4, 1e4) / 2);
      per_range_ = 0.25F / half_range_;
    }
    const int i = count_ % floats_at_once;
    if (count_ / floats_at_once == count_of(groups_)) groups_.emplace_back();
    Group& group = groups_[count_++ / floats_at_once];
    if (i == 0) group.weight = Floats{};
    group.x[i] = static_cast<float>(at.x);
    group.y[i] = static_cast<float>(at.y);
    group.weight[i] = weight;
    group.half_range[i] = half_range_;
    group.per_range[i] = per_range_;
    group.right.set(i, right);
    group.left.set(i, left);
    total_ += weight;
    work_ += 10;
  }

  /// No stance scores more than this.
  float highest_score() const { return total_ * (1 + taste_.bonus); }
  /// Returns the weight that the stance from improve() should see.
  float seen() const { return seen_; }

  /// Tries a few headings that have the point in the field, and takes the best. Returns its score.
  float aim(Stance& stance, Rough point) {
    const int headings = lens_->has_field() ? 5 : 1;
    const double towards = angle_of(point - stance.at);
    float best = -1;
    Stance trial = stance;
    for (int i = 0; i < headings; ++i) {
      footing_.turn(trial, *lens_, towards - lens_->field() * (0.01 + 0.98 * i / 4));
      if (const float value = score(trial).value; value > best)
        std::tie(best, stance) = std::pair(value, trial);
    }
    return best;
  }

  /// Tries random steps, and takes each that raises the score. Such a step is tried again, and the steps
  /// grow. After a failure they shrink.
  void improve(Stance& stance, Random& random) {
    Score best = score(stance);
    double stride = effort::first_stride;
    Step step{};
    bool has_gained = false;
    for (int i = 0; i < effort::steps_a_fit; ++i) {
      if (!has_gained) step = random_step(stance, stride, random);
      Stance trial = !step.moves                                 ? stance
                     : stance.wall != none && step.keeps_to_wall ? footing_.slid(stance, step.shift)
                                                                 : footing_.stepped(stance, step.shift);
      footing_.turn(trial, *lens_, stance.right + step.turn);
      const Score found = score(trial);
      has_gained = found.value > best.value && footing_.seems_allowed(trial);
      stride *= has_gained ? 1.2 : 0.9;
      if (has_gained) std::tie(best, stance) = std::pair(found, trial);
    }
    seen_ = best.seen;
    work_ += 45 * effort::steps_a_fit;
  }

  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// For a camera at (x, y), the witness lies about a x + b y + c on the bright side of a shadow.
  struct Limit {
    float a, b, c;
  };
  struct Limits {
    Floats a, b, c;

    void set(int i, const Limit& limit) {
      a[i] = limit.a;
      b[i] = limit.b;
      c[i] = limit.c;
    }
    Floats depth_from(float x, float y) const { return a * x + b * y + c; }
  };
  /// Positions are relative to the anchor, in its unit.
  struct Group {
    Floats x, y, weight;
    /// These are half of how far the lens sees each, and one over twice that range.
    Floats half_range, per_range;
    Limits right, left;
  };
  struct FiledWedge {
    Wedge wedge;
    int before;  // This is the wedge before it in the same triangle, or `none`.
  };
  struct Score {
    float value, seen;
  };
  struct Step {
    Rough shift;
    double turn;
    bool moves, keeps_to_wall;
  };

  static constexpr float no_limit = 1e6F;

  Limit limit(int vertex, Rough witness, double sign) const {
    if (vertex == none) return {0, 0, no_limit};
    const Rough corner = (rough(mesh_.spot(vertex)) - anchor_) * scale_;
    const double scale = sign / (corner.length() + 1e-12);
    return {static_cast<float>((corner.y - witness.y) * scale),
            static_cast<float>((witness.x - corner.x) * scale),
            static_cast<float>(corner.cross(witness) * scale)};
  }

  Step random_step(const Stance& stance, double stride, Random& random) const {
    const auto any = [&] { return 2 * random.fraction() - 1; };
    const double size = stride * (0.2 + 1.6 * random.fraction());
    const int kind = random.below(8);
    const bool only_turns = !footing_.can_move() || (kind == 1 && lens_->has_field());
    Step step{Rough{any(), any()} * (size * unit_), kind == 0 || !lens_->has_field() ? 0 : 1.5 * size * any(),
              !only_turns, !footing_.can_leave_walls() || random.below(4) > 0};
    // Half of the steps turn the field about its own middle, and not about the camera. That loses least.
    if (kind >= 4 && lens_->field() < half_turn && (stance.wall == none || !step.keeps_to_wall)) {
      const auto heading = static_cast<float>(stance.right + lens_->field() / 2);
      step.shift = step.shift + Rough{std::sin(heading), -std::cos(heading)} * (0.55 * step.turn * unit_);
    }
    return step;
  }

  Score score(const Stance& stance) {
    const auto x = static_cast<float>((stance.at.x - anchor_.x) * scale_);
    const auto y = static_cast<float>((stance.at.y - anchor_.y) * scale_);
    // On a wall, the floor beside the camera may be narrower than its field.
    const auto [wall, opening] = stance.wall != none ? footing_.opening_at(stance) : std::pair(0.0, 7.0);
    const bool is_walled = opening < lens_->field();
    const Rough across = !is_walled ? across_field_ : stance.is_on_vertex() ? unit_at(opening) : Rough{-1, 0};
    const auto angle = static_cast<float>(is_walled ? wall : stance.right);
    // A field of more than half a turn is all that a narrower one leaves out.
    const float sign = std::min(opening, lens_->field()) > half_turn ? -1 : 1;
    const float all_round = lens_->has_field() || is_walled ? 0 : no_limit;
    const float right_x = sign * std::cos(angle);
    const float right_y = sign * std::sin(angle);
    const auto left_x = static_cast<float>(right_x * across.x - right_y * across.y);
    const auto left_y = static_cast<float>(right_x * across.y + right_y * across.x);
    const float inner_slope = taste_.bonus / taste_.margin;
    const float outer_slope = taste_.pull / taste_.reach;
    const int groups = (count_ + floats_at_once - 1) / floats_at_once;
    Floats value{};
    Floats seen{};
    for (int g = 0; g < groups; ++g) {
      const Group& group = groups_[g];
      const Floats dx = group.x - x;
      const Floats dy = group.y - y;
      const Floats in_field =
          sign * least_of(right_x * dy - right_y * dx, left_y * dx - left_x * dy) + all_round;
      const Floats in_range = group.half_range - (dx * dx + dy * dy) * group.per_range;
      const Floats in_sight = least_of(group.right.depth_from(x, y), group.left.depth_from(x, y));
      const Floats depth = least_of(least_of(in_field, in_range), in_sight);
      // A witness on the camera's own wall lies exactly on the rim, which floats can miss by this much.
      const Ints is_seen = depth > -2e-6F;
      value += group.weight * (is_seen ? 1 + least_of(depth * inner_slope, Floats{} + taste_.bonus)
                                       : greatest_of(taste_.pull + depth * outer_slope, Floats{}));
      seen += is_seen ? group.weight : Floats{};
    }
    work_ += 30 + 3 * groups;
    return {sum_of(value), sum_of(seen)};
  }

  const Footing& footing_;
  const Mesh& mesh_;
  const Lens* lens_ = nullptr;
  effort::Taste taste_;
  Rough across_field_;  // This is the left side of the field, if the right side runs along the x-axis.
  std::vector<int> last_wedge_;  // There is one for each triangle.
  std::vector<FiledWedge> wedges_;
  std::vector<Group> groups_;
  int count_ = 0;
  Rough anchor_;
  double unit_ = 1, scale_ = 1;
  int grade_ = none;  // The next two are for witnesses of this grade.
  float half_range_ = 1, per_range_ = 1;
  float total_ = 0, seen_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace wvguard::detail
