// The driver for plain guards: the stages of guard_wv_polygon(), which the other guard_...() functions share.
//
// Cameras have a driver of their own, Planning. This one follows the paper, and so can promise a ratio. It
// also needs no tiles, which makes it several times as fast on plain problems; see docs/architecture.md.
#pragma once

#include <wvguard/detail/coverage/real_witnesses.hpp>
#include <wvguard/detail/demand/whole_floor.hpp>
#include <wvguard/detail/guarding/off_the_vertices.hpp>
#include <wvguard/detail/guarding/stages.hpp>
#include <wvguard/detail/loop/first_cover.hpp>
#include <wvguard/detail/loop/search.hpp>
#include <wvguard/detail/paper/base_choice.hpp>
#include <wvguard/detail/paper/upper_triangles.hpp>
#include <wvguard/detail/placement/vertex_guards.hpp>
#include <wvguard/result.hpp>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

namespace wvguard::detail {

class Guarding final : public Stages {
 public:
  Guarding(const Domain& domain, const Task& task, std::optional<BaseSegment> base, Run& run)
      : domain_(domain),
        mesh_(domain.mesh()),
        task_(task),
        base_(std::move(base)),
        run_(run),
        vertices_(mesh_, task.first_sky_vertex),
        floor_(mesh_, task, run.workers),
        inspector_(mesh_, vertices_, floor_, never_, run.workers),
        loop_(inspector_, run) {}

  /// Guards the walls by the paper's local search. Its work is limited at first. On a hard input it may then
  /// miss its own ratio, but the total is nearly always within the promise. A second call gets all the work
  /// that it needs.
  void guard_boundary() override {
    guard_boundary(on_boundary_.empty() ? effort::paper_stage(mesh_.vertex_count()) : unlimited_work);
  }
  void guard_boundary(effort::Work work) {
    const Options& options = run_.options;
    // The triangles can double the count, and with it the slack.
    CoverGoal goal{options.epsilon / (task_.interior ? 2 : 1), work, 3, false, options.solver.get()};
    if (options.swap_size) goal = {0, work, *options.swap_size, true};
    WholeFloor walls = floor_.walls_alone();
    Inspector of_walls(mesh_, vertices_, walls, never_, run_.workers);
    guards_ = on_boundary_ = loop_.run(of_walls, Stage::boundary, goal, false);
    take_bound();
  }

  /// Adds a vertex for each of the paper's triangles that holds a hole.
  void add_triangles() override {
    inspector_.inspect_closely(guards_);
    in_triangles_ = TriangleStep(domain_, *base_).run(floor_.exact_lighting()).vertices;
    append(guards_, in_triangles_);
    sort_unique(guards_);
  }

  /// Takes the place of both stages above if there is no base. Then there are no triangles, and no ratio to
  /// prove.
  void guard_everything() {
    const auto& swap_size = run_.options.swap_size;
    const CoverGoal goal{0, effort::work_on_a_list(mesh_.vertex_count()), swap_size.value_or(0),
                         swap_size.has_value()};
    guards_ = on_boundary_ = loop_.run(inspector_, Stage::boundary, goal, true);
    is_all_witnessed_ = true;
    take_bound();
  }

  bool has_kept_promise() override {
    return keeps_promise(count_of(guards_), answer_.bound) || run_.stop.requested() || run_.has_given_up;
  }

  /// Looks for fewer guards and a higher bound. Guards leave the vertices here, if they may.
  void improve() override {
    const bool leaves_vertices = run_.options.placement != Placement::vertex;
    if (run_.options.improve && !is_settled() && !is_all_witnessed_) {
      std::vector<int> guards =
          loop_.run(inspector_, Stage::improve, {0, effort::work_on_a_list(mesh_.vertex_count())}, true);
      if (guards.size() < guards_.size()) guards_ = std::move(guards);
      take_bound();
    }
    if (leaves_vertices) return leave_vertices();
    search_vertices();
  }

  /// Checks the answer exactly. It must be called before result().
  void verify() override {
    bool is_met = false;
    if (off_vertices_) {
      is_met = sees_all(mesh_, task_, answer_.cover.guards, run_.workers);
    } else {
      inspector_.inspect_closely(guards_);
      is_met = floor_.is_met();
      answer_.cover = cover_of(guards_);
    }
    if (!is_met) throw std::logic_error("wvguard: the guards failed verification");
    answer_.proof = real_witnesses(mesh_, answer_.proof, !task_.interior, !off_vertices_, run_.workers);
  }

  Result<InputKernel> result() const override {
    const auto& [cover, bound, proof] = answer_;
    require_consistent(bound, cover.size());
    Result<InputKernel> result{
        {}, static_cast<std::size_t>(bound), cover.size() == bound, run_.stopped_early(), kind(), {}, {}};
    result.guards.reserve(cover.guards.size());
    // As an unsigned number, `none` sorts last.
    const auto number_of = [&, &guards = cover.guards](int g) {
      return static_cast<unsigned>(domain_.number_at(guards[g].place));
    };
    for (const int g : order_by(cover.size(), number_of)) {
      const Place& place = cover.guards[g].place;
      result.guards.push_back(
          {optional_number(domain_.number_at(place)), domain_.input_point_at(place), stage_of(place)});
    }
    if (base_)
      result.base = {optional_number(base_->edge), domain_.input_point_at(base_->u),
                     domain_.input_point_at(base_->v)};
    for (const Witness& witness : proof) result.witnesses.push_back({0, 0, domain_.to_input(witness.at)});
    return result;
  }

 private:
  Kind kind() const {
    if (task_.first_sky_vertex < domain_.size()) return Kind::terrain;
    return !base_ ? Kind::general : base_->edge != none ? Kind::edge : Kind::chord;
  }

  Stage stage_of(const Place& place) const {
    const auto is_in = [&](const std::vector<int>& set) {
      return std::binary_search(set.begin(), set.end(), place.vertex);
    };
    if (is_in(on_boundary_) || (place.vertex == none && !run_.options.improve)) return Stage::boundary;
    return is_in(in_triangles_) ? Stage::triangles : Stage::improve;
  }

  bool keeps_promise(int guards, Cost bound) const {
    const auto ratio = promised_ratio(kind(), run_.options, !task_.interior);
    return !ratio || guards <= cost_allowed(bound, *ratio - 1 + 1e-12);
  }
  bool is_settled() { return count_of(guards_) == answer_.bound || run_.stop.requested(); }

  void take_bound() {
    answer_.bound = loop_.bound();
    answer_.proof = loop_.proof();
  }

  Cover cover_of(const std::vector<int>& columns) const {
    Cover cover;
    cover.guards.reserve(columns.size());
    for (const int column : columns) cover.guards.push_back(vertices_.guard(column));
    return cover;
  }

  void search_vertices() {
    if (!run_.options.improve || is_settled()) return;
    answer_.cover = cover_of(guards_);
    const Problem problem{mesh_, vertices_, floor_};
    answer_ = Search(problem, std::move(answer_), loop_.rows(), run_).run();
    guards_.clear();
    for (const PlacedGuard& guard : answer_.cover.guards) guards_.push_back(guard.column);
    std::sort(guards_.begin(), guards_.end());
  }

  /// Searches off the vertices. It then searches the vertices too if they might still do better, so that the
  /// answer is never worse than theirs.
  void leave_vertices() {
    const bool spares_base = base_ && task_.keeps_off_base && run_.options.placement == Placement::boundary;
    const int base_edge = spares_base ? base_->edge : none;
    Answer found =
        guard_off_the_vertices(domain_, task_, base_edge, cover_of(guards_), loop_.rows().witnesses, run_,
                               [&](int guards, Cost bound) { return keeps_promise(guards, bound); });
    if (found.cover.size() > std::max(found.bound, answer_.bound) && !run_.options.exact) search_vertices();
    if (count_of(guards_) <= found.cover.size()) found.cover = cover_of(guards_);
    answer_ = std::move(found);
    off_vertices_ = true;
  }

  const Domain& domain_;
  const Mesh& mesh_;
  Task task_;
  std::optional<BaseSegment> base_;
  Run& run_;
  Stop never_;  // A Result is always a full cover, so a stop may not end its rounds.
  VertexGuards vertices_;
  WholeFloor floor_;
  Inspector inspector_;
  FirstCover loop_;
  std::vector<int> guards_, on_boundary_, in_triangles_;  // These are mesh vertices, ascending.
  Answer answer_;
  bool is_all_witnessed_ = false, off_vertices_ = false;
};

}  // namespace wvguard::detail
