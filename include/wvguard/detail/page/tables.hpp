// The tables of the page: the bill, and the schedule of the cameras.
#pragma once

#include <wvguard/detail/cameras/duty.hpp>
#include <wvguard/detail/reports/handover.hpp>
#include <wvguard/detail/reports/on_the_globe.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns a range or a height, in metres if the unit is known.
inline std::string words_for_length(const Rational& length, const io::Plan& plan, const Requirements& asked) {
  const std::optional<Rational> unit = asked.geographic ? std::optional(Rational(1)) : drawn(plan).units().y;
  return rounded_words(length * unit.value_or(1)) + (unit ? " m" : " units");
}

/// Returns words such as "12.5 m² (1.4%)" for what goes dark without a camera.
inline std::string words_for_loss(const io::Plan& plan, const Duties& duties, const Duty& duty) {
  if (!duty.is_needed) return "nothing";
  // A smaller share is within the noise of the rounded measures.
  constexpr double least_share = 1e-7;
  const auto in_percent = [](double share) { return rounded_words(100 * share, 2) + "%"; };
  const auto [of_points, of_lines, of_area] = duty.share_lost;
  std::vector<std::string> parts;
  if (of_area >= least_share) {
    const Units units = drawn(plan).units();
    const bool has_unit = units.x && units.y;
    parts.push_back(has_unit ? rounded_words(Rational(of_area * duties.area) * *units.x * *units.y, 3) +
                                   " m² (" + in_percent(of_area) + ")"
                             : in_percent(of_area));
  }
  if (of_lines >= least_share)
    parts.push_back(in_percent(of_lines) + (duties.dimension > 1 ? " of the lines" : ""));
  if (of_points > 0) parts.push_back(counted(std::lround(of_points * duties.point_count), "point"));
  return parts.empty() ? "under 0.0001%" : listed(parts, [](const std::string& part) { return part; });
}

/// Returns whether some target must be seen more than once.
inline bool needs_several(const Requirements& asked) {
  const auto is_several = [&](const Region& target) { return target.times().value_or(asked.times) > 1; };
  return asked.targets ? std::any_of(asked.targets->begin(), asked.targets->end(), is_several)
                       : asked.times > 1;
}

class Tables {
 public:
  Tables(const io::Plan& plan, const Handover& handover)
      : plan_(plan),
        handover_(handover),
        asked_(handover.asked),
        lowest_density_(densities_of(asked_).front()) {}

  /// It has a row for each kind of new camera. Without a catalogue, it has no prices.
  Json bill() const {
    std::map<std::vector<std::string>, std::vector<Model>> kinds;
    for (const ListedCamera& camera : handover_.cameras) {
      if (camera.is_existing) continue;
      const Model lens = camera.lens(asked_);
      const std::string price = handover_.is_priced(camera) ? words_for_price(lens.price) : "";
      kinds[{lens.name.empty() ? handover_.noun : lens.name, field_of(lens), range_of(lens), price}]
          .push_back(lens);
    }
    if (kinds.empty()) return nullptr;
    Json rows = Json::array();
    for (const auto& [words, alike] : kinds)
      rows.push_back({{"count", std::to_string(alike.size())},
                      {"item", words[0]},
                      {"field", words[1]},
                      {"range", words[2]},
                      {"price", words[3]},
                      {"sum", words[3].empty() ? "" : words_for_price(total_price_of(alike))}});
    const std::vector<Model> priced = handover_.priced_models();
    return {
        {"rows", rows}, {"has_prices", !priced.empty()}, {"total", words_for_price(total_price_of(priced))}};
  }

  /// `sheets` is empty, or has the number of the printed sheet that shows each camera.
  Json schedule(const Panel& panel, const std::optional<Duties>& duties,
                const std::vector<int>& sheets) const {
    const std::vector<ListedCamera>& cameras = handover_.cameras;
    if (cameras.empty()) return nullptr;
    Json table{{"titles", Json::array()},
               {"rows", Json::array()},
               {"has_sheets", !sheets.empty()},
               {"footnotes", footnotes()}};
    for (std::size_t i = 0; i < cameras.size(); ++i)
      table["rows"].push_back({{"label", cameras[i].label},
                               {"cells", Json::array()},
                               {"sheet", sheets.empty() ? "" : std::to_string(sheets[i])}});
    // A column is left out if all of its cells would be empty.
    const auto add_column = [&](const std::string& title, const auto& cell_of) {
      std::vector<std::string> cells;
      cells.reserve(cameras.size());
      for (const ListedCamera& camera : cameras) cells.push_back(cell_of(camera));
      if (std::all_of(cells.begin(), cells.end(), [](const std::string& cell) { return cell.empty(); }))
        return;
      table["titles"].push_back(title);
      for (std::size_t i = 0; i < cells.size(); ++i) table["rows"][i]["cells"].push_back(std::move(cells[i]));
    };
    using Row = const ListedCamera&;
    add_column("Model", [&](Row row) { return row.lens(asked_).name; });
    add_column(needs_several(asked_) ? "Dark without it" : "Only it sees", [&](Row row) {
      return duties ? words_for_loss(plan_, *duties, duties->of_cameras[&row - cameras.data()]) : "";
    });
    add_column(plan_.is_geographic ? "Bearing" : "Heading", [&](Row row) { return heading_of(row); });
    // The bill tells the lens of a new camera, unless it has one of its own that no name stands for.
    const auto is_own_lens = [](Row row) {
      return row.model ? row.is_existing || row.model->name.empty() : row.is_existing;
    };
    add_column("Field", [&](Row row) { return is_own_lens(row) ? field_of(row.lens(asked_)) : ""; });
    add_column("Range", [&](Row row) { return is_own_lens(row) ? range_of(row.lens(asked_)) : ""; });
    const auto [x_title, y_title] = titles_of_coordinates();
    const Rational x_step = step_for(panel.width);
    const Rational y_step = step_for(plan_.is_terrain ? panel.height : panel.width);
    add_column(x_title, [&](Row row) { return decimal_of(nearest_multiple(row.camera.point.x(), x_step)); });
    add_column(y_title, [&](Row row) { return decimal_of(nearest_multiple(row.camera.point.y(), y_step)); });
    for (const char* key : {"longitude", "latitude"}) {
      add_column(key[1] == 'o' ? "Longitude" : "Latitude", [&](Row row) {
        const Json more = keys_on_the_globe(plan_, row.camera);
        return more.contains(key) ? words_for(more[key].get<double>(), 9) : "";
      });
    }
    return table;
  }

 private:
  /// A position gets four or five digits of the plan's size.
  static Rational step_for(const Rational& size) { return decade_of(size) / 10'000; }

  static std::string field_of(const Model& lens) { return words_for(lens.field) + "°"; }

  /// The range is as far as the lens sees the least demanding target.
  std::string range_of(const Model& lens) const {
    const std::optional<Reach> reach = reach_of(lens, lowest_density_, asked_);
    return reach ? words_for_length(reach->inner, plan_, asked_) : "no limit";
  }

  std::string heading_of(const ListedCamera& camera) const {
    const std::optional<double> heading = camera.heading(asked_);
    if (!heading) return "";
    const double degrees = plan_.is_geographic ? swap_heading_and_bearing(*heading) : *heading;
    const long tenths = std::lround(10 * std::fmod(degrees, 360));
    return words_for(static_cast<double>((tenths + 3600) % 3600) / 10) + "°";
  }

  std::pair<std::string, std::string> titles_of_coordinates() const {
    if (plan_.is_geographic) return {"Longitude", "Latitude"};
    const auto with_unit = [](const std::string& title, const std::optional<Rational>& unit) {
      return unit ? title + " (" + name_of_unit(*unit) + ")" : title;
    };
    const Units& units = drawn(plan_).file->units;
    return {with_unit(plan_.is_terrain ? "Distance" : "x", units.x),
            with_unit(plan_.is_terrain ? "Height" : "y", units.y)};
  }

  Json footnotes() const {
    const std::vector<ListedCamera>& cameras = handover_.cameras;
    Json footnotes{"The figures are rounded."};
    if (std::any_of(cameras.begin(), cameras.end(), [&](const ListedCamera& c) { return c.heading(asked_); }))
      footnotes.push_back(plan_.is_geographic
                              ? "A bearing runs clockwise from north."
                              : "A heading of 0° points to the right on the plan, and 90° points up.");
    if (cameras.back().is_existing) footnotes.push_back("Those with an E are there already.");
    return footnotes;
  }

  const io::Plan& plan_;
  const Handover& handover_;
  const Requirements& asked_;
  double lowest_density_;
};

}  // namespace wvguard::detail
