// JSON parsed by nlohmann-json, but kept as spans of the text: numbers stay exact, and errors have a place.
#pragma once

#include <wvguard/detail/io/draft.hpp>

#include <cstdint>
#include <deque>
#include <iterator>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail {

class JsonTree final : private nlohmann::json_sax<nlohmann::ordered_json> {
 public:
  /// Values are numbered in the order of the text; an object's keys count as values.
  using Value = std::uint32_t;

  /// Reads one value after another, as in newline-delimited GeoJSON.
  JsonTree(Draft& draft, std::string_view text) : draft_(draft), text_(text), read_to_(text.data()) {
    for (std::string_view rest = text; !rest.empty(); skip_blanks(rest)) {
      roots_.push_back(size());
      nlohmann::ordered_json::sax_parse(
          Cursor{rest.data(), &read_to_}, Cursor{text.data() + text.size(), &read_to_},
          static_cast<json_sax*>(this), nlohmann::ordered_json::input_format_t::json, false, true);
      rest = text.substr(read_to_ - text.data());
    }
  }

  const std::vector<Value>& roots() const { return roots_; }
  /// Returns a value's text. For an array or an object, that is just its opening bracket.
  std::string_view source(Value v) const { return text_.substr(nodes_[v].offset, nodes_[v].length); }
  bool is_array(Value v) const { return source(v) == "["; }
  bool is_object(Value v) const { return source(v) == "{"; }
  bool is_null(Value v) const { return source(v) == "null"; }
  bool is_string(Value v) const { return source(v).front() == '"'; }
  /// Returns a number, or a string without its quotes but still escaped.
  std::string_view bare(Value v) const {
    return is_string(v) ? source(v).substr(1, source(v).size() - 2) : source(v);
  }
  /// Returns any value as compact JSON.
  std::string dumped(Value v) const {
    if (!is_array(v) && !is_object(v)) return std::string(source(v));
    std::string text(source(v));
    bool is_key = is_object(v);
    for (Value item = v + 1; item < nodes_[v].end; item = nodes_[item].end) {
      text += dumped(item) + (is_key ? ":" : nodes_[item].end < nodes_[v].end ? "," : "");
      is_key = is_object(v) && !is_key;
    }
    return text + (is_array(v) ? "]" : "}");
  }
  std::string unescaped(Value v) const {
    return unescaped_.count(v) != 0 ? unescaped_.at(v) : std::string(bare(v));
  }

  template <class Visit>
  void for_each_in(Value array, const Visit& visit) const {
    if (!is_array(array)) draft_.fail(source(array), "expected an array but found " + excerpt(source(array)));
    for (Value v = array + 1; v < nodes_[array].end; v = nodes_[v].end) visit(v);
  }

  /// Calls `visit(key, value)` for each member of an object, and does nothing for another value.
  template <class Visit>
  void for_each_member(Value object, const Visit& visit) const {
    for (Value k = object + 1; is_object(object) && k < nodes_[object].end; k = nodes_[k + 1].end)
      visit(trimmed(bare(k)), k + 1);
  }

  /// Keys match in any letter case. A null counts as missing.
  std::optional<Value> member(Value object, std::string_view key) const {
    std::optional<Value> found;
    for (Value k = object + 1; is_object(object) && k < nodes_[object].end; k = nodes_[k + 1].end) {
      if (!is_word(trimmed(bare(k)), key) || is_null(k + 1)) continue;
      if (found && key != "name" && key != "id" && key != "title" && key != "layer")
        draft_.fail(source(k), "the key " + excerpt(key) + " appears twice");
      if (!found) found = k + 1;
    }
    return found;
  }

 private:
  struct Node {
    std::uint32_t offset, length;
    Value end;  // This is the first value after it and its members.
  };

  /// Tells the tree how far the parser has read.
  struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;
    const char* at;
    const char** read_to;
    reference operator*() const { return *at; }
    Cursor& operator++() {
      *read_to = ++at;
      return *this;
    }
    bool operator==(const Cursor& other) const { return at == other.at; }
    bool operator!=(const Cursor& other) const { return at != other.at; }
  };

  Value size() const { return static_cast<Value>(nodes_.size()); }
  std::size_t position() const { return read_to_ - text_.data(); }

  bool add(std::size_t begin, std::size_t end) {
    if (nodes_.size() == 6 * io::max_vertices)
      draft_.fail_limit(text_.substr(begin), io::max_vertices, "vertices, or too many other values");
    nodes_.push_back(
        {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end - begin), size() + 1});
    return true;
  }

  // The parser has read one character past a number, unless the text ends there.
  bool add_number() {
    const std::size_t end = position() - (is_digit(read_to_[-1]) ? 0 : 1);
    return add(text_.find_last_not_of("0123456789+-.eE", end - 1) + 1, end);
  }

  bool add_string() {
    std::size_t begin = position() - 1;
    do {
      begin = text_.rfind('"', begin - 1);
    } while (begin > 0 && text_[begin - 1] == '\\');
    return add(begin, position());
  }

  bool open() {
    if (open_.size() == io::max_nesting)
      draft_.fail_limit(text_.substr(position() - 1), io::max_nesting, "levels of nesting");
    open_.push_back(size());
    return add(position() - 1, position());
  }

  bool close() {
    nodes_[open_.back()].end = size();
    open_.pop_back();
    return true;
  }

  bool null() override { return add(position() - 4, position()); }
  bool boolean(bool value) override { return add(position() - (value ? 4 : 5), position()); }
  bool number_integer(number_integer_t /*value*/) override { return add_number(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return add_number(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return add_number(); }
  bool string(string_t& value) override {
    add_string();
    if (has(source(size() - 1), '\\')) unescaped_[size() - 1] = value;
    return true;
  }
  bool key(string_t& /*value*/) override { return add_string(); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::ordered_json::exception& error) override {
    constexpr int number_overflow = 406;
    const std::string_view at = text_.substr(position() - 1);
    if (error.id == number_overflow)
      draft_.fail(text_.substr(text_.rfind(token, position())),
                  "the exponent of " + excerpt(token) + " is past the limit of 308 for JSON");
    std::string_view reason = error.what();
    reason.remove_prefix(std::min(reason.size(), reason.find(" - ") + 3));
    reason = reason.substr(0, reason.find("; last read"));
    // In Shift JIS, GBK and Big5, half of a character can look like a backslash.
    draft_.fail(at,
                "bad JSON: " + std::string(reason) +
                    (draft_.guessed_code_page() ? "; the file is not UTF-8, so it may need --encoding" : ""));
  }

  Draft& draft_;
  std::string_view text_;
  const char* read_to_;
  std::deque<Node> nodes_;
  std::vector<Value> open_, roots_;
  std::map<Value, std::string> unescaped_;  // It has only the strings that hold an escape.
};

}  // namespace wvguard::detail
