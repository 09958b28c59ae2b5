// The tables of the page: the bill, and the schedule of the cameras.
#pragma once

#include <wvguard/detail/page/loss_words.hpp>
#include <wvguard/detail/reports/handover.hpp>
#include <wvguard/detail/reports/on_the_globe.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail {

/// Returns whether some target must be seen more than once.
inline bool needs_several(const Requirements& asked) {
  const auto is_several = [&](const Region& target) { return target.times().value_or(asked.times) > 1; };
  return asked.targets ? std::any_of(asked.targets->begin(), asked.targets->end(), is_several)
                       : asked.times > 1;
}

/// Makes the values of the two tables, as page.html asks for them.
class Tables {
 public:
  Tables(const io::Plan& plan, const Handover& handover)
      : plan_(plan),
        handover_(handover),
        asked_(handover.asked),
        lowest_density_(densities_of(asked_).front()) {}

  /// Returns the bill, with a row for each kind of new camera. Without a catalogue, it has no prices.
  Json bill() const {
    std::vector<Model> lenses;
    for (const ListedCamera& camera : handover_.cameras) {
      if (!camera.is_existing) lenses.push_back(camera.lens(asked_));
    }
    if (lenses.empty()) return nullptr;
    const auto cells_of = [&](const Model& lens) {
      return std::array{lens.name.empty() ? handover_.noun : lens.name, field_of(lens), range_of(lens),
                        is_from_catalogue(lens, asked_) ? words_for_price(lens.price) : ""};
    };
    Json rows = Json::array();
    for (const std::vector<Model>& alike : items_of_bill(lenses, cells_of)) {
      const auto [item, field, range, price] = cells_of(alike.front());
      rows.push_back({{"count", std::to_string(alike.size())},
                      {"item", item},
                      {"field", field},
                      {"range", range},
                      {"price", price},
                      {"sum", price.empty() ? "" : words_for_price(total_price_of(alike))}});
    }
    const std::vector<Model> priced = handover_.priced_models();
    return {{"rows", rows},
            {"range_title", range_title()},
            {"has_prices", !priced.empty()},
            {"total", words_for_price(total_price_of(priced))}};
  }

  /// Returns the schedule. `sheets` is empty, or has the number of the printed sheet that shows each camera.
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
                               {"words", Json::array()},
                               {"figures", Json::array()},
                               {"sheet", sheets.empty() ? "" : std::to_string(sheets[i])}});
    // The columns of words come first. They may wrap, and those of figures may not.
    const char* kind = "words";
    // A column is left out if all of its cells would be empty.
    const auto add_column = [&](const std::string& title, const auto& cell_of) {
      std::vector<std::string> cells;
      cells.reserve(cameras.size());
      for (const ListedCamera& camera : cameras) cells.push_back(cell_of(camera));
      if (std::all_of(cells.begin(), cells.end(), [](const std::string& cell) { return cell.empty(); }))
        return;
      table["titles"].push_back(title);
      for (std::size_t i = 0; i < cells.size(); ++i) table["rows"][i][kind].push_back(std::move(cells[i]));
    };
    using Row = const ListedCamera&;
    const std::vector<std::size_t>& misplaced = handover_.coverage.misplaced;
    add_column("Place", [&](Row row) {
      return std::binary_search(misplaced.begin(), misplaced.end(),
                                static_cast<std::size_t>(&row - cameras.data()))
                 ? "not allowed"
                 : "";
    });
    add_column("Model", [&](Row row) { return row.lens(asked_).name; });
    if (duties) {
      const LossWords losses(plan_, asked_, *duties);
      add_column(needs_several(asked_) ? "Dark without it" : "Only it sees",
                 [&](Row row) { return losses.of(duties->of_cameras[&row - cameras.data()]); });
    }
    kind = "figures";
    add_column(plan_.is_geographic ? "Bearing" : "Heading", [&](Row row) { return heading_of(row); });
    // These two columns are needed only if the bill does not tell the lens of every camera.
    const auto is_not_in_bill = [](Row row) {
      return row.is_existing || (row.model && row.model->name.empty());
    };
    if (std::any_of(cameras.begin(), cameras.end(), is_not_in_bill)) {
      add_column("Field", [&](Row row) { return field_of(row.lens(asked_)); });
      add_column(range_title(), [&](Row row) { return range_of(row.lens(asked_)); });
    }
    const auto [x_title, y_title] = titles_of_coordinates();
    const Rational x_step = step_for(panel.width);
    const Rational y_step = step_for(plan_.is_terrain ? panel.height : panel.width);
    add_column(x_title, [&](Row row) { return decimal_of(nearest_multiple(row.camera.point.x(), x_step)); });
    add_column(y_title, [&](Row row) { return decimal_of(nearest_multiple(row.camera.point.y(), y_step)); });
    const auto on_track = [&](Row row, const char* key) {
      const Json keys = keys_on_the_globe(plan_, row.camera);
      return keys.contains(key) ? words_for(keys[key].get<double>(), 9) : "";
    };
    add_column("Longitude", [&](Row row) { return on_track(row, "longitude"); });
    add_column("Latitude", [&](Row row) { return on_track(row, "latitude"); });
    return table;
  }

 private:
  /// Returns the step to which positions are rounded: a power of ten of at most 1/10,000 of the plan's size.
  static Rational step_for(const Rational& size) { return decade_of(size) / 10'000; }

  static std::string field_of(const Model& lens) { return words_for(lens.field) + "°"; }

  std::string range_title() const {
    return lowest_density_ > 0 ? "Range at " + words_for(lowest_density_) + " px/m" : "Range";
  }

  /// Returns how far the lens sees the least demanding target.
  std::string range_of(const Model& lens) const {
    if (lowest_density_ > 0 && !lens.pixels) return "none: pixels unknown";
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
    if (cameras.back().is_existing)
      footnotes.push_back(as_sentence(handover_.noun + "s E1, E2 and so on are installed already"));
    return footnotes;
  }

  const io::Plan& plan_;
  const Handover& handover_;
  const Requirements& asked_;
  double lowest_density_;
};

}  // namespace wvguard::detail
