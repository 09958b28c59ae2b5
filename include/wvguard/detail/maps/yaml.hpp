// Reads the keys at the top of a YAML file, through libyaml.
#pragma once

#include <wvguard/detail/maps/ros_map.hpp>

#include <yaml.h>

#include <memory>
#include <string>
#include <string_view>

namespace wvguard::detail {

/// A value is a list of texts, of which a plain value has one.
inline MapKeys read_yaml_keys(std::string_view text) {
  yaml_parser_t parser;
  if (yaml_parser_initialize(&parser) == 0) throw std::bad_alloc();
  const std::unique_ptr<yaml_parser_t, void (*)(yaml_parser_t*)> parser_owner(&parser, yaml_parser_delete);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(text.data()), text.size());
  MapKeys keys;
  MapValue* open_value = nullptr;  // It is null while a key is expected.
  for (std::size_t depth = 0;;) {
    yaml_event_t event;
    if (yaml_parser_parse(&parser, &event) == 0)
      throw ParseError(
          parser.problem_mark.line + 1, parser.problem_mark.column + 1,
          std::string("this is no valid YAML: ") + (parser.problem != nullptr ? parser.problem : ""));
    const std::unique_ptr<yaml_event_t, void (*)(yaml_event_t*)> event_owner(&event, yaml_event_delete);
    const std::size_t line = event.start_mark.line + 1;
    const std::size_t column = event.start_mark.column + 1;
    if (event.type == YAML_DOCUMENT_END_EVENT || event.type == YAML_STREAM_END_EVENT) return keys;
    if (event.type == YAML_ALIAS_EVENT)
      throw ParseError(line, column, "write this value out; aliases are not read");
    if (event.type == YAML_MAPPING_START_EVENT || event.type == YAML_SEQUENCE_START_EVENT) {
      if (++depth > io::max_nesting)
        throw ParseError(line, column, "it is nested more deeply than the limit");
    } else if (event.type == YAML_MAPPING_END_EVENT || event.type == YAML_SEQUENCE_END_EVENT) {
      if (--depth == 1) open_value = nullptr;
    } else if (event.type == YAML_SCALAR_EVENT) {
      const std::string word(reinterpret_cast<const char*>(event.data.scalar.value),
                             event.data.scalar.length);
      if (open_value != nullptr) {
        open_value->texts.push_back(word);
        if (depth == 1) open_value = nullptr;
      } else if (depth == 1) {
        const auto [entry, is_new] = keys.try_emplace(word, MapValue{{}, line, column});
        if (!is_new) throw ParseError(line, column, excerpt(word) + " is given twice");
        open_value = &entry->second;
      }
    }
  }
}

}  // namespace wvguard::detail
