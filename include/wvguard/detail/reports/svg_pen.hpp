// Writes the elements of an SVG picture: shapes, the symbols of guards, and text.
#pragma once

#include <wvguard/detail/reports/labels.hpp>
#include <wvguard/detail/reports/markup.hpp>
#include <wvguard/detail/reports/styles.hpp>
#include <wvguard/detail/reports/thinning.hpp>

#include <string>
#include <utility>
#include <vector>

namespace wvguard::detail {

class SvgPen {
 public:
  static constexpr const char* text_colour = "#202328";
  static constexpr const char* quiet_colour = "#60656d";

  /// The weight scales the width of lines and the size of dots.
  void draw(const Style& style, const std::vector<Pixels>& paths, double weight, const Owner& owner = {}) {
    if (paths.empty()) return;
    // A white rim would swallow a very small dot.
    const bool are_tiny_dots =
        style.form == Form::dots && weight < 0.6 &&
        std::string_view(style.paint).find(R"(stroke="#ffffff")") != std::string_view::npos;
    use(style, are_tiny_dots ? 0 : weight, owner);
    if (style.form != Form::dots) return add_path(paths, style.form == Form::area);
    for (const Pixel& dot : paths.front()) add_circle(dot, (are_tiny_dots ? 0.7 : 1) * style.radius * weight);
  }

  /// Draws a guard as a dot, with an arrow if it has a heading. symbols.js draws the same on the live page.
  void draw_symbol(const Style& style, const Anchor& anchor, const SymbolSize& size, const Owner& owner) {
    use(style, size.radius / SymbolSize().radius, owner);
    if (const auto& angle = anchor.arrow_angle) {
      const double aside = 48 * radians_a_degree;
      const double barb = 1.5 * size.radius;
      add_path({{anchor.at, stepped(anchor.at, *angle - aside, barb),
                 stepped(anchor.at, *angle, size.arrow_length), stepped(anchor.at, *angle + aside, barb)}},
               true);
    }
    add_circle(anchor.at, size.radius);
  }

  /// Writes text round a centre, with a white rim that sets it off from the plan.
  void write_label(Pixel centre, const std::string& text, double size, const std::string& colour) {
    Markup attributes;
    attributes
        << R"(class="label" text-anchor="middle" font-weight="bold" stroke="#ffffff" stroke-width="2.5" )"
        << R"(paint-order="stroke" font-size=")" << size << R"(" fill=")" << colour << '"';
    use(attributes.text);
    add_text({centre.x, centre.y + 0.35 * size}, text);
  }

  /// Writes text from the left end of its baseline.
  void write(Pixel at, const std::string& text, int size, const char* colour = text_colour) {
    use("font-size=\"" + std::to_string(size) + "\" fill=\"" + colour + '"');
    add_text(at, text);
  }

  /// Returns the text so far, for tags that have no function here.
  Markup& markup() {
    if (!std::exchange(group_, {}).empty()) out_ << "</g>\n";
    return out_;
  }

 private:
  void use(const Style& style, double weight, const Owner& owner) {
    Markup attributes;
    attributes << replaced(style.paint, own_colour, colour_of(owner)) << " stroke-width=\""
               << style.stroke_width * weight << '"';
    use(attributes.text, owner.tooltip);
  }

  /// Elements that follow each other with the same look share a group, which keeps large pictures small.
  void use(const std::string& attributes, const std::string& tooltip = {}) {
    if (attributes + tooltip == group_) return;
    markup() << "<g " << attributes << '>';
    if (!tooltip.empty()) out_ << "<title>" << escaped(tooltip) << "</title>";
    group_ = attributes + tooltip;
  }

  /// It leaves out detail of less than a quarter of a pixel, and writes steps, since those have fewer digits
  /// than points. Points are rounded first, so that the errors of the steps do not add up.
  void add_path(const std::vector<Pixels>& paths, bool are_closed) {
    out_ << "<path d=\"";
    for (const Pixels& path : paths) {
      std::vector<Planar> tenths;
      for (const Pixel& pixel : path) tenths.emplace_back(std::round(10 * pixel.x), std::round(10 * pixel.y));
      tenths = thinned(tenths, 2.5);
      out_ << 'M' << tenths[0].real() / 10 << ' ' << tenths[0].imag() / 10;
      for (std::size_t i = 1; i < tenths.size(); ++i) {
        const Planar step = (tenths[i] - tenths[i - 1]) / 10.0;
        out_ << (i == 1 ? 'l' : ' ') << step.real() << ' ' << step.imag();
      }
      if (are_closed) out_ << 'z';
    }
    out_ << "\"/>";
  }
  void add_circle(Pixel centre, double radius) {
    out_ << "<circle cx=\"" << centre.x << "\" cy=\"" << centre.y << "\" r=\"" << radius << "\"/>";
  }
  void add_text(Pixel at, const std::string& text) {
    out_ << "<text x=\"" << at.x << "\" y=\"" << at.y << "\">" << escaped(text) << "</text>";
  }

  Markup out_;
  std::string group_;  // This tells which group is open, and is empty if none is.
};

}  // namespace wvguard::detail
