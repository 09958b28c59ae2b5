// Puts the page together: it gathers the values that assets/page.html asks for, and fills them in.
#pragma once

#include <wvguard/detail/page/assets.hpp>
#include <wvguard/detail/page/layer_form.hpp>
#include <wvguard/detail/page/live_cameras.hpp>
#include <wvguard/detail/page/notices.hpp>
#include <wvguard/detail/page/stills.hpp>
#include <wvguard/detail/page/tables.hpp>
#include <wvguard/detail/page/template.hpp>
#include <wvguard/detail/reports/floor_picture.hpp>

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace wvguard::detail {

inline std::string file_name_of(const io::Plan& plan) {
  const std::string path = Access::data(plan) ? drawn(plan).file->path : "";
  return path.empty() || path == "-" ? "Plan" : file_name_in(path);
}

/// Returns the duties of all cameras. Existing ones get theirs too, since they can be switched off.
inline std::optional<Duties> duties_in(const io::Plan& plan, const Handover& handover) {
  const std::vector<Pose> poses = poses_in(handover.cameras);
  Requirements asked = handover.asked;
  asked.existing.clear();
  return ask_about(plan, [&](const auto& shape) {
    return duties_of(SceneOf<std::decay_t<decltype(shape)>>::make(shape, asked, poses), poses, asked);
  });
}

/// Returns how many bytes the cameras and their views may take. A page should stay under 5 MB, so that it can
/// be mailed.
inline std::size_t byte_budget_for_cameras(const Json& live, const Stills& stills) {
  // With 3,000 cameras, the tables and scripts take about 0.5 MB. Another 0.6 MB is kept spare.
  constexpr std::size_t for_all_pictures = 3'900'000;
  // Even beside a huge plan the views get some room, and more than the most would make the page slow to open.
  constexpr std::size_t least = 1'000'000;
  constexpr std::size_t most = 3'000'000;
  std::size_t taken = dumped(live).size() + stills.overview.size();
  for (const std::string& sheet : stills.sheets) taken += sheet.size();
  return std::clamp(for_all_pictures - std::min(taken, for_all_pictures), least, most);
}

/// Gathers the values for the part of the page that shows one report.
class Article {
 public:
  Article(const io::Report& report, std::size_t position)
      : report_(report), data_(data_of(report)), plan_(data_.plan), id_(std::to_string(position)) {}

  Json values() && {
    const std::string title = title_of(plan_);
    values_ = {{"id", id_}, {"title", file_name_of(plan_) + (title.empty() ? "" : ": " + title)}};
    if (data_.handover) {
      add_handover(data_.handover());
    } else {
      std::vector<std::string> sentences(report_.summary.size());
      std::transform(report_.summary.begin(), report_.summary.end(), sentences.begin(), as_sentence);
      add_verdict(data_.is_failure ? "No answer" : "", std::move(sentences));
      if (data_.panel) add_plain_picture();
    }
    add_notes();
    return std::move(values_);
  }

 private:
  void add_verdict(const std::string& status, std::vector<std::string> sentences) {
    if (!status.empty()) values_["status"] = {{"kind", report_.is_met ? "met" : "unmet"}, {"words", status}};
    if (sentences.empty()) return;
    values_["headline"] = sentences[0];
    values_["sentences"] = std::vector(sentences.begin() + 1, sentences.end());
  }

  void add_handover(const Handover& handover) {
    // More views than this would make the still picture much of the file.
    constexpr std::size_t most_still_views = 500;
    Panel panel = panel_of_rules(plan_, handover.asked, handover.coverage);
    const std::optional<Duties> duties = panel.fits_doubles ? duties_in(plan_, handover) : std::nullopt;
    std::vector<std::string> sentences = handover.verdict;
    append(sentences, facts_of(plan_, handover.asked));
    if (!duties)
      sentences.emplace_back(
          panel.fits_doubles
              ? "The views overlap too much to be shown on this page."
              : "The coordinates have too many digits for this page to show views, or what is dark.");
    if (handover.coverage.seen_share < 1 && panel.fits_doubles)
      sentences.insert(sentences.begin() + 1, "What is not seen is marked dark on the plan.");
    add_verdict(!report_.is_met             ? "The requirements are not met"
                : handover.coverage.covered ? "The requirements are met"
                                            : "This is the most that was found within the limit",
                std::move(sentences));

    draw_masts(panel, handover.cameras, handover.asked);
    Json live = live_plan(panel, handover.noun);

    draw_cameras(panel, handover.cameras, handover.asked, /*has_colours=*/false);
    if (duties && handover.cameras.size() <= most_still_views && !plan_.is_terrain)
      draw_views(panel, plan_, handover.cameras, handover.asked, /*has_colours=*/false);
    for (Mark& mark : panel.marks) mark.owner.tooltip.clear();  // The schedule says the same.
    const Stills stills = StillMaker(id_, handover.noun).stills_of(panel);
    live["fleet"] = LiveCameras(plan_, handover, duties, panel).json(byte_budget_for_cameras(live, stills));
    add_picture(live, stills);
    const Tables tables(plan_, handover);
    values_["bill"] = tables.bill();
    values_["schedule"] = tables.schedule(panel, duties, stills.sheet_of_guard);
  }

  /// Adds the picture of a floor, a faulty plan or a query. The first two get a form for layers and a point.
  void add_plain_picture() {
    const PlanFile& file = *drawn(plan_).file;
    const bool is_floor = data_.kind == ReportData::floor;
    const bool is_one_drawing = !plan_.is_terrain && file.plan_count == 1 && !file.path.empty();
    const bool has_form = is_one_drawing && (is_floor || (data_.is_failure && !file.lines_by_layer.empty()));
    Panel panel = is_floor ? panel_of_floor(plan_, has_form) : data_.panel();
    const Stills stills = StillMaker(id_, "guard").stills_of(panel);
    // The script draws the lines of the layers itself, so that it can switch them.
    if (has_form && !file.lines_by_layer.empty())
      remove_where(panel.marks,
                   [](const Mark& mark) { return mark.ink == Ink::unused_line || mark.ink == Ink::wall; });
    Json live = live_plan(panel, "guard");
    if (has_form) {
      live["drawing"] = live_drawing(file, panel);
      const Json rows = rows_of_layers(file);
      values_["layer_form"] = {{"has_layers", !rows.empty()}, {"layers", rows}};
    }
    add_picture(live, stills);
  }

  void add_picture(const Json& live, const Stills& stills) {
    // No name in the data can end its script element, since JSON may write "<" as an escape.
    values_["picture"] = {{"data", replaced(dumped(live), "<", "\\u003c")}, {"overview", stills.overview}};
    values_["sheets"] = stills.sheets;
  }

  void add_notes() {
    // The verdict only counts the warnings, since their words name options of the command.
    if (const auto lines = sentences_on_input(report_, /*are_warnings=*/true); !lines.empty())
      values_["warnings"] = {{"lines", lines}, {"count", counted(lines.size(), "warning")}};
    if (const auto lines = sentences_on_input(report_, /*are_warnings=*/false); !lines.empty())
      values_["notes"]["lines"] = lines;
  }

  const io::Report& report_;
  const ReportData& data_;
  const io::Plan& plan_;
  std::string id_;
  Json values_;
};

/// Returns the page for one or more reports.
inline std::string page_of(const std::vector<io::Report>& reports) {
  const PageAssets assets = assets_of_page();
  Json values{{"name", file_name_of(data_of(reports[0]).plan)},
              {"css", assets.css},
              {"javascript", assets.javascript},
              {"has_several", reports.size() > 1},
              {"articles", Json::array()}};
  for (std::size_t i = 0; i < reports.size(); ++i)
    values["articles"].push_back(Article(reports[i], i).values());
  return Template(assets.html).filled(values);
}

}  // namespace wvguard::detail
