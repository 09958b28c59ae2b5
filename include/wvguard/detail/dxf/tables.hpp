// Reads all of a DXF but its entities: the header, the layers, and where each block starts.
#pragma once

#include <wvguard/detail/dxf/curves.hpp>
#include <wvguard/detail/io/units.hpp>

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace wvguard::detail::dxf {

struct Layer {
  std::string name;
  /// The blocks that are inserted on a frozen layer are hidden whole. A layer that is off hides only what is
  /// on it.
  bool is_frozen = false, is_off = false, is_dashed = false;
};

struct Block {
  std::string name;
  Xyz base;
  RecordReader entities;
  /// Its entities are in another file.
  bool is_external = false;
};

/// Turns bytes into UTF-8. It gets the header's code page, such as "ANSI_1251".
using Recode = std::function<std::string(std::string_view bytes, std::string_view code_page)>;

/// Names are looked up without regard to case, as CAD programs do.
class Tables {
 public:
  Tables(std::string_view text, Recode recode) : recode_(std::move(recode)) {
    RecordReader reader(text);
    std::vector<Group> groups;
    for (bool is_in_section = false; is_in_section || !reader.is_at_end(); groups.clear()) {
      const std::string type = reader.next_type();
      if (type == "eof" && !is_in_section) break;
      const Groups record = reader.take(groups);
      if (type == "section" || type == "endsec") is_in_section = type == "section";
      if (type == "section" && is_word(record.text(2), "header")) read_header(record);
      if (type == "section" && is_word(record.text(2), "entities")) model_space = reader;
      if (type == "ltype" && record.integer(73) > 1) dashed_types_.insert(key_of(record.text(2)));
      if (type == "layer") read_layer(record);
      if (type == "block") {
        constexpr unsigned is_external = 4 + 8;
        blocks_.emplace(key_of(record.text(2)), Block{name_of(record.text(2)), point_in(record, 10), reader,
                                                      record.has_flag(70, is_external)});
      }
    }
  }

  std::optional<RecordReader> model_space;
  /// It is in metres.
  std::optional<Rational> unit;

  /// A layer need not be in the table.
  Layer& layer(std::string_view written) {
    Layer*& known = layers_as_written_[written];
    if (known == nullptr) {
      const std::string name = written.empty() ? "0" : name_of(written);
      known = &layers_.try_emplace(in_lower_case(name), Layer{name}).first->second;
    }
    return *known;
  }
  /// Makes a layer visible, if there is one of this name.
  void show(const std::string& name) {
    const auto found = layers_.find(in_lower_case(name));
    if (found != layers_.end()) found->second.is_frozen = found->second.is_off = false;
  }
  /// Returns null if there is none.
  const Block* block(std::string_view written) const {
    const auto found = blocks_.find(key_of(written));
    return found == blocks_.end() ? nullptr : &found->second;
  }
  bool is_dashed(std::string_view line_type) const { return dashed_types_.count(key_of(line_type)) != 0; }

 private:
  void read_header(const Groups& header) {
    for (const Groups& variable : header.runs_from(9)) {
      if (is_word(variable.text(9), "$dwgcodepage")) code_page_ = variable.text(3);
      if (!is_word(variable.text(9), "$insunits")) continue;
      for (const KnownUnit& known : known_units) {
        if (known.dxf_code == variable.integer(70)) unit = known.metres();
      }
    }
  }

  void read_layer(const Groups& record) {
    Layer& entry = layer(record.text(2));
    entry.is_frozen = record.has_flag(70, 1);
    entry.is_off = record.integer(62) < 0;
    entry.is_dashed = is_dashed(record.text(6));
  }

  /// Older files write a letter that their code page lacks as "\U+00E4".
  std::string name_of(std::string_view written) const {
    const std::string text = recode_(written, code_page_);
    std::string name;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view digits = rest.substr(std::min<std::size_t>(3, rest.size()), 4);
      // As everywhere, starts_with() ignores the case of letters.
      const bool is_escape = starts_with(rest, "\\u+") && digits.size() == 4 &&
                             std::all_of(digits.begin(), digits.end(), is_hex_digit);
      const auto code = static_cast<char32_t>(is_escape ? hex_value(digits, Notation::hex_big) : 0);
      if (is_escape) append_utf8(code == 0 || is_surrogate(code) ? U'?' : code, name);
      if (!is_escape) name += rest[0];
      rest.remove_prefix(is_escape ? 7 : 1);
    }
    return name;
  }
  std::string key_of(std::string_view written) const { return in_lower_case(name_of(written)); }

  Recode recode_;
  std::string_view code_page_;
  std::map<std::string, Layer> layers_;
  std::map<std::string_view, Layer*> layers_as_written_;
  std::map<std::string, Block> blocks_;
  std::set<std::string> dashed_types_;
};

}  // namespace wvguard::detail::dxf
