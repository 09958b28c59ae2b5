// Puts the page together: it gathers the values that assets/page.html asks for, and fills them in.
#pragma once

#include <wvguard/detail/page/assets.hpp>
#include <wvguard/detail/page/layer_form.hpp>
#include <wvguard/detail/page/live_cameras.hpp>
#include <wvguard/detail/page/stills.hpp>
#include <wvguard/detail/page/template.hpp>
#include <wvguard/detail/reports/floor_picture.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// A folder's name is nothing that a client should get.
inline std::string file_name_of(const io::Plan& plan) {
  const std::string path = Access::data(plan) ? drawn(plan).file->path : "";
  return path.empty() || path == "-" ? "Plan" : path.substr(path.find_last_of('/') + 1);
}

inline std::string as_sentence(std::string line) {
  if (!line.empty() && line[0] >= 'a' && line[0] <= 'z') line[0] = static_cast<char>(line[0] - 'a' + 'A');
  return line + ".";
}

/// Existing cameras can be switched off too, so they are treated like the others.
inline std::optional<Duties> duties_in(const io::Plan& plan, const Handover& handover) {
  const std::vector<Pose> poses = poses_in(handover.cameras);
  Requirements asked = handover.asked;
  asked.existing.clear();
  return duties_of(plan.is_terrain ? sky_for_masts(to_input_points(plan.profile()), asked, poses, 1)
                                   : Scene{prepare(plan.floor()), false},
                   poses, asked);
}

/// Returns how many bytes the cameras and their views may take, if a page with 3,000 cameras is to stay small
/// enough to mail.
inline std::size_t byte_budget_for_cameras(const Json& live, const Stills& stills) {
  constexpr std::size_t for_all_pictures = 3'900'000;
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
      add_verdict(std::move(sentences));
      if (data_.panel) add_plain_picture();
    }
    add_notes();
    return std::move(values_);
  }

 private:
  void add_verdict(std::vector<std::string> sentences) {
    if (!report_.is_met) {
      values_["status"] = {{"kind", "unmet"},
                           {"words", data_.is_failure ? "No answer" : "The requirements are not met"}};
    } else if (data_.handover) {
      values_["status"] = {{"kind", "met"}, {"words", "The requirements are met"}};
    }
    if (sentences.empty()) return;
    values_["headline"] = sentences[0];
    values_["sentences"] = std::vector(sentences.begin() + 1, sentences.end());
  }

  /// Returns what a client needs to know of the floor and the rules, beyond what the bill says.
  std::vector<std::string> facts_of(const Handover& handover) const {
    const Requirements& asked = handover.asked;
    std::vector<std::string> facts;
    if (!plan_.is_terrain) {
      const FloorWords floor(*drawn(plan_).file, drawn(plan_).floor().taken);
      if (const auto area = floor.metric_area(floor.sizes.area))
        facts.push_back("The floor has " + rounded_words(*area) + " m².");
    }
    if (const std::vector<double> densities = densities_of(asked); densities.back() > 0)
      facts.push_back("A spot counts as seen only with " +
                      std::string(densities.size() > 1 ? "the detail that it needs, of up to " : "") +
                      words_for(densities.back()) + " pixels a metre (px/m).");
    if (asked.mast_height.value() > 0)
      facts.push_back("Each mast is " + words_for_length(asked.mast_height.value(), plan_, asked) + " high.");
    return facts;
  }

  void add_handover(const Handover& handover) {
    // More views than this would make the still picture much of the file.
    constexpr std::size_t most_still_views = 500;
    Panel panel = panel_of_rules(plan_, handover.asked, handover.coverage);
    const std::optional<Duties> duties = panel.fits_doubles() ? duties_in(plan_, handover) : std::nullopt;
    std::vector<std::string> sentences = handover.verdict;
    append(sentences, facts_of(handover));
    if (!duties)
      sentences.emplace_back(
          panel.fits_doubles()
              ? "The views overlap too much to be shown on this page."
              : "The coordinates are too long for this page to show views, or what is dark.");
    add_verdict(std::move(sentences));

    draw_masts(panel, handover.cameras, handover.asked);
    Json live = live_plan(panel, handover.noun);

    draw_cameras(panel, handover.cameras, handover.asked, false);
    if (duties && handover.cameras.size() <= most_still_views && !plan_.is_terrain)
      draw_views(panel, plan_, handover.cameras, handover.asked, false);
    for (Mark& mark : panel.marks) mark.owner.tooltip.clear();  // The schedule says the same.
    const Stills stills = StillMaker(id_, handover.noun).stills_of(panel);
    live["fleet"] = LiveCameras(plan_, handover, duties, panel).json(byte_budget_for_cameras(live, stills));
    add_picture(live, stills);
    const Tables tables(plan_, handover);
    values_["bill"] = tables.bill();
    values_["schedule"] = tables.schedule(panel, duties, stills.sheet_of_guard);
  }

  /// This is for floors, faulty plans and queries. The first two let the user choose layers and a point.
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
    std::vector<io::Notice> notices = report_.notices;
    if (Access::data(plan_)) {
      for (const std::string& text : drawn(plan_).file->warnings) notices.push_back({{}, text, {}, true});
      if (!data_.is_failure && !plan_.is_terrain) append(notices, drawn(plan_).floor().notices);
    }
    std::vector<io::Notice> warnings;
    std::vector<io::Notice> notes;
    for (const io::Notice& notice : notices) {
      const bool repeats_verdict = data_.kind == ReportData::floor && notice.kind == io::floor_notice_kind;
      if (!repeats_verdict) (notice.is_warning ? warnings : notes).push_back(notice);
    }
    const std::vector<std::string> doubts = io::condensed(warnings);
    for (const std::string& line : doubts) values_["warnings"]["lines"].push_back(as_sentence(line));
    // They name options of the command, so they would bury the verdict in words that a client cannot use.
    if (!doubts.empty()) values_["warnings"]["count"] = counted(doubts.size(), "warning");
    for (const std::string& line : io::condensed(notes))
      values_["notes"]["lines"].push_back(as_sentence(line));
  }

  const io::Report& report_;
  const ReportData& data_;
  const io::Plan& plan_;
  std::string id_;
  Json values_;
};

/// There must be a report.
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
