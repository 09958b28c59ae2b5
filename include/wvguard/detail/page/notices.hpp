// Gathers what the page tells of its input: warnings, which the verdict links to, and lesser notes.
#pragma once

#include <wvguard/detail/reports/report_data.hpp>

#include <set>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns the name of a file without its folders, since the page may go to a client.
inline std::string file_name_in(const std::string& path) { return path.substr(path.find_last_of('/') + 1); }

/// Returns the notices of the plan's file, of its floor and of the report. Some may be there twice.
inline std::vector<io::Notice> all_notices_of(const io::Report& report) {
  const ReportData& data = data_of(report);
  if (!Access::data(data.plan)) return report.notices;
  const DrawnPlan& drawing = drawn(data.plan);
  std::vector<io::Notice> notices = drawing.file->notices;
  for (const std::string& text : drawing.file->warnings) notices.push_back({{}, text, {}, true});
  append(notices, report.notices);
  if (!data.is_failure && !data.plan.is_terrain) append(notices, drawing.floor().notices);
  // The verdict on a floor says the same as this kind of notice.
  if (data.kind == ReportData::floor)
    remove_where(notices, [](const io::Notice& notice) { return notice.kind == io::floor_notice_kind; });
  return notices;
}

/// Returns the warnings, or else the other notices, as sentences. One about another file than the plan's
/// names it.
inline std::vector<std::string> sentences_on_input(const io::Report& report, bool are_warnings) {
  const auto& drawing = Access::data(data_of(report).plan);
  std::set<std::string> told;
  std::vector<io::Notice> notices;
  for (io::Notice notice : all_notices_of(report)) {
    if (drawing && !notice.file.empty() && notice.file != drawing->file->path)
      notice.text = "in " + file_name_in(notice.file) + ", " + notice.text;
    if (notice.is_warning == are_warnings && told.insert(notice.text).second)
      notices.push_back(std::move(notice));
  }
  std::vector<std::string> sentences = io::condensed(notices);
  for (std::string& line : sentences) line = as_sentence(std::move(line));
  return sentences;
}

}  // namespace wvguard::detail
