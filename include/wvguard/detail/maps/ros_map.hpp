// What the YAML of a ROS map says of its picture.
#pragma once

#include <wvguard/detail/io/letter_case.hpp>
#include <wvguard/detail/io/number_text.hpp>
#include <wvguard/detail/maps/shades.hpp>

#include <map>
#include <string>
#include <vector>

namespace wvguard::detail {

struct MapValue {
  std::vector<std::string> texts;
  /// This is where its key stands.
  std::size_t line, column;
};
using MapKeys = std::map<std::string, MapValue>;

class RosMap {
 public:
  /// Throws ParseError.
  explicit RosMap(MapKeys keys) : keys_(std::move(keys)) {
    image = texts_of("image", 1)[0];
    resolution = number_of("resolution");
    if (resolution <= 0) refuse("resolution", "must be positive");
    if (has_else_notes_default("origin", "[0, 0, 0]")) {
      const std::size_t count = keys_.at("origin").texts.size() == 2 ? 2 : 3;
      origin = {number_of("origin", count, 0), number_of("origin", count, 1)};
      // Some versions of map_saver write this for a map that is not turned.
      const bool lacks_yaw = count == 3 && is_one_of(keys_.at("origin").texts[2], {"nan", "-nan", ".nan"});
      if (lacks_yaw) notices.emplace_back("the angle of its origin is no number, so that is taken to be 0");
      if (count == 3 && !lacks_yaw) yaw = number_of("origin", count, 2).to_double();
      constexpr double over_a_turn = 7;
      if (std::abs(yaw) > over_a_turn) refuse("origin", "must end with an angle in radians");
    }
    find_shades();
  }

  /// The path of the picture, which is relative to the YAML's folder unless it is absolute.
  std::string image;
  /// One pixel is so many metres. The picture's lower left corner lies at the origin, and the picture is
  /// turned round that by so many radians, counterclockwise.
  Rational resolution;
  RationalPoint origin{0, 0};
  double yaw = 0;
  FloorShades shades{};
  std::vector<std::string> notices;

 private:
  void find_shades() {
    const Rational free =
        has_else_notes_default("free_thresh", "0.196") ? share_of("free_thresh") : Rational(196, 1000);
    const Rational occupied = keys_.count("occupied_thresh") > 0 ? share_of("occupied_thresh") : 1;
    const bool is_negated = is_one_of(choice_of("negate", {"0", "false", "1", "true"}), {"1", "true"});
    const std::string mode = choice_of("mode", {"trinary", "scale", "raw"});
    for (int shade = 0; shade < 256; ++shade) {
      const Rational occupancy =
          mode == "raw" ? Rational(shade, 100) : Rational(is_negated ? shade : 255 - shade, 255);
      shades.at(shade) = occupancy < free && occupancy <= occupied;
    }
    // ROS 2 saves maps with a threshold of 0.25, by which their own grey for the unknown would be free.
    const int unknown = is_negated ? 255 - unknown_shade : unknown_shade;
    if (mode != "trinary" || !shades.at(unknown)) return;
    shades.at(unknown) = false;
    notices.push_back("by its free_thresh, the grey " + std::to_string(unknown) +
                      " would be floor; it is taken as unknown, unless the mode is scale");
  }

  [[noreturn]] void refuse(const std::string& key, const std::string& reason) const {
    throw ParseError(keys_.at(key).line, keys_.at(key).column, key + " " + reason);
  }

  bool has_else_notes_default(const std::string& key, const char* usual) {
    if (keys_.count(key) == 0) notices.push_back("it names no " + key + ", so that is taken to be " + usual);
    return keys_.count(key) > 0;
  }

  const std::vector<std::string>& texts_of(const std::string& key, std::size_t count) const {
    if (keys_.count(key) == 0) throw ParseError(1, 1, "a ROS map needs the key " + key);
    const std::vector<std::string>& texts = keys_.at(key).texts;
    if (texts.size() != count || texts[0].empty())
      refuse(key, count == 1 ? "must have one value" : "must be a list such as [-10, -10, 0]");
    return texts;
  }

  Rational number_of(const std::string& key, std::size_t count = 1, std::size_t index = 0) const {
    const std::string& text = texts_of(key, count)[index];
    if (!number_fault(text, '.').empty()) refuse(key, "has " + excerpt(text) + ", which is not a number");
    return number_value(text, '.');
  }

  Rational share_of(const std::string& key) const {
    Rational share = number_of(key);
    if (share < 0 || share > 1) refuse(key, "must be from 0 to 1");
    return share;
  }

  /// The first choice is the default.
  std::string choice_of(const std::string& key, const std::vector<std::string>& choices) const {
    std::string text = keys_.count(key) > 0 ? in_lower_case(texts_of(key, 1)[0]) : choices[0];
    if (std::find(choices.begin(), choices.end(), text) != choices.end()) return text;
    std::string list;
    for (const std::string& choice : choices) list += (list.empty() ? "" : ", ") + choice;
    refuse(key, "must be one of " + list);
  }

  MapKeys keys_;
};

}  // namespace wvguard::detail
