// Fills in an HTML template. This is the small part of Mustache that page.html needs:
//
//   {{key}}             the value, as text
//   {{&key}}            the value, as markup
//   {{#key}} {{/key}}   what is between them: once for each item of a list, or once if the value is set
//
// A key is looked up in the item first, and then in those round it. The key "." is the item itself. A tag may
// be wrapped in an HTML comment, so that the template stays valid HTML.
#pragma once

#include <wvguard/detail/io/json_text.hpp>
#include <wvguard/detail/reports/markup.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail {

class Template {
 public:
  /// The template's indentation is dropped, since it would make up much of a long table.
  explicit Template(std::string_view html) {
    for (const char c : replaced(replaced(html, "<!--{{", "{{"), "}}-->", "}}")) {
      if (c != ' ' || text_.empty() || text_.back() != '\n') text_ += c;
    }
    text_ = replaced(text_, "}}\n", "}}");
  }

  std::string filled(const Json& values) const {
    std::string out;
    std::vector<const Json*> scopes{&values};
    fill(text_, scopes, out);
    return out;
  }

 private:
  /// Returns null if no scope has the key.
  static const Json* value_of(const std::string& key, const std::vector<const Json*>& scopes) {
    if (key == ".") return scopes.back();
    for (auto scope = scopes.rbegin(); scope != scopes.rend(); ++scope) {
      if ((*scope)->contains(key)) return &(*scope)->at(key);
    }
    return nullptr;
  }

  static void fill(std::string_view text, std::vector<const Json*>& scopes, std::string& out) {
    for (std::size_t open = 0; (open = text.find("{{")) != std::string_view::npos;) {
      out += text.substr(0, open);
      const char sign = text[open + 2];
      const std::size_t start = open + (sign == '#' || sign == '&' ? 3 : 2);
      const std::string key(text.substr(start, text.find("}}", start) - start));
      text.remove_prefix(start + key.size() + 2);
      const Json* value = value_of(key, scopes);
      if (sign == '#') {
        const std::string end_tag = "{{/" + key + "}}";
        const std::string_view section = text.substr(0, text.find(end_tag));
        if (value != nullptr) fill_section(section, *value, scopes, out);
        text.remove_prefix(section.size() + end_tag.size());
      } else if (value != nullptr) {
        const auto& words = value->get_ref<const std::string&>();
        out += sign == '&' ? words : escaped(words);
      }
    }
    out += text;
  }

  static void fill_section(std::string_view section, const Json& value, std::vector<const Json*>& scopes,
                           std::string& out) {
    const auto fill_with = [&](const Json& item) {
      scopes.push_back(&item);
      fill(section, scopes, out);
      scopes.pop_back();
    };
    if (value.is_array()) {
      for (const Json& item : value) fill_with(item);
    } else if (!value.is_null() && value != false) {
      fill_with(value);
    }
  }

  std::string text_;
};

}  // namespace wvguard::detail
