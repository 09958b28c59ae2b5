// Writes panels as one SVG picture.
#pragma once

#include <wvguard/detail/reports/layout.hpp>
#include <wvguard/detail/reports/markup.hpp>
#include <wvguard/detail/reports/styles.hpp>

#include <map>
#include <set>

namespace wvguard::detail {

class SvgWriter {
 public:
  static constexpr double width = 1000;
  static constexpr double margin = 28;

  /// Draws a panel with its top left corner here, and returns the height that it takes.
  double draw(const Panel& panel, Pixel corner, double panel_width) {
    const Layout layout(panel, panel_width);
    labels_at_.clear();
    const std::string note = layout.note();
    double y = corner.y;
    const double fitting_size = 1.75 * panel_width / static_cast<double>(panel.caption.size() + 1);
    const int size = static_cast<int>(std::clamp(fitting_size, 8.0, panel_width < width / 2 ? 11.0 : 16.0));
    write({corner.x, y}, panel.caption, size, "#202328");
    if (!note.empty()) write({corner.x, y += 19}, note, 12, "#60656d");
    y += 24;
    const std::vector<int> order =
        order_by(count_of(panel.marks), [&](int m) { return static_cast<int>(panel.marks[m].ink); });
    const double weight =
        std::clamp(std::sqrt(0.25 * panel_width * static_cast<double>(layout.strips().size()) /
                             static_cast<double>(panel.extent.size())),
                   0.35, 1.0);
    const bool clipped = panel.overflows || panel.is_terrain || layout.strips().size() > 1;
    for (const Layout::Strip& strip : layout.strips()) {
      for (const bool dots : {false, true}) {
        out_ << "<g transform=\"translate(" << corner.x << ' ' << y << ")\">\n";
        if (clipped && !dots)
          out_ << "<svg width=\"" << panel_width << "\" height=\"" << layout.strip_height() << "\">\n";
        for (const int m : order) {
          const Mark& mark = panel.marks[m];
          if ((style_of(mark.ink).form == Form::dots) == dots) draw(mark, layout, strip, weight);
        }
        if (dots) number_vertices(panel, layout);
        out_ << (clipped && !dots ? "</svg></g>\n" : "</g>\n");
      }
      y += layout.strip_height() + 14;
    }
    return y - corner.y + 24;
  }

  /// Adds the legend at this height, and returns the whole picture.
  std::string finish(double y) {
    double x = margin;
    for (const Ink ink : used_) {
      const Style& style = style_of(ink);
      if (style.label == nullptr) continue;
      const double entry_width = 56 + 7.2 * static_cast<double>(std::string(style.label).size());
      if (x + entry_width > width) {
        x = margin;
        y += 24;
      }
      Pixels sample{{x, y - 5}, {x + 24, y - 5}};
      if (style.form == Form::area) sample = {{x, y - 12}, {x + 24, y - 12}, {x + 24, y + 2}, {x, y + 2}};
      if (style.form == Form::dots) sample = {{x + 16, y - 5}};
      paint(style, {sample}, 1);
      write({x + 31, y}, style.label, 13, "#202328");
      x += entry_width;
    }
    const std::string size =
        std::to_string(static_cast<int>(width)) + " " + std::to_string(static_cast<int>(y + 20));
    return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )" + size +
           R"(" font-family="sans-serif" stroke-linejoin="round" fill-rule="evenodd">)" + "\n" +
           R"(<rect width="100%" height="100%" fill="#ffffff"/>)" + "\n" +
           (used_.count(Ink::forbidden) == 0 ? "" : hatch) + out_.text + "</svg>\n";
  }

 private:
  static constexpr const char* hatch =
      R"(<pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 6L6 0" stroke="#a01818"/></pattern>)";

  /// Leaves out what cannot show: points beside the strip, and steps of less than a pixel.
  void draw(const Mark& mark, const Layout& layout, const Layout::Strip& strip, double weight) {
    const Style& style = style_of(mark.ink);
    const auto beside = [&](Pixel unit) {
      return static_cast<int>(unit.x > strip.right) - static_cast<int>(unit.x < strip.left);
    };
    std::vector<Pixels> paths;
    for (const Pixels& units : mark.paths) {
      if (!units.empty()) used_.insert(mark.ink);
      Pixels path;
      for (std::size_t i = 0; i < units.size(); ++i) {
        const bool inner = i > 0 && i + 1 < units.size();
        const int side = beside(units[i]);
        if (side != 0 && (style.form == Form::dots ||
                          (inner && beside(units[i - 1]) == side && beside(units[i + 1]) == side)))
          continue;
        const Pixel pixel = layout.to_page(units[i], strip);
        if (!inner || path.empty() || std::hypot(pixel.x - path.back().x, pixel.y - path.back().y) > 0.5)
          path.push_back(pixel);
      }
      if (!path.empty()) paths.push_back(std::move(path));
    }
    paint(style, paths, weight, mark.owner);
  }

  void paint(const Style& style, const std::vector<Pixels>& paths, double weight, const Owner& owner = {}) {
    if (paths.empty()) return;
    const bool tiny_dots =
        style.form == Form::dots && weight < 0.6 &&
        std::string_view(style.paint).find(R"(stroke="#ffffff")") != std::string_view::npos;
    std::string colours = style.paint;
    for (std::size_t at = 0; (at = colours.find(own_colour, at)) != std::string::npos;)
      colours.replace(at, own_colour.size(), colour_of(owner));
    out_ << "<g " << colours << " stroke-width=\"" << (tiny_dots ? 0 : style.stroke_width * weight) << "\">";
    if (!owner.tooltip.empty()) out_ << "<title>" << escaped(owner.tooltip) << "</title>";
    if (style.form == Form::dots) {
      for (const Pixel& dot : paths.front()) {
        out_ << "<circle cx=\"" << dot.x << "\" cy=\"" << dot.y << "\" r=\""
             << (tiny_dots ? 0.7 : 1) * style.radius * weight << "\"/>";
      }
    } else {
      out_ << "<path d=\"";
      for (const Pixels& path : paths) {
        for (const Pixel& pixel : path)
          out_ << (&pixel == path.data() ? 'M' : 'L') << pixel.x << ' ' << pixel.y;
        if (style.form == Form::area) out_ << 'Z';
      }
      out_ << "\"/>";
    }
    out_ << "</g>\n";
    if (style.form == Form::dots && owner.number) label(paths.front().front(), owner, weight);
  }

  /// Writes the number below the dot, and below the numbers of other guards at that point.
  void label(Pixel dot, const Owner& owner, double weight) {
    const int size = std::max(5, static_cast<int>(13 * weight));
    const int stacked = labels_at_[{std::lround(dot.x), std::lround(dot.y)}]++;
    out_ << R"(<g font-weight="bold" stroke="#ffffff" stroke-width="2.5" paint-order="stroke">)";
    write({dot.x + 5 * weight, dot.y + size * (1.3 + stacked)}, std::to_string(*owner.number), size,
          colour_of(owner).c_str());
    out_ << "</g>\n";
  }

  void number_vertices(const Panel& panel, const Layout& layout) {
    for (std::size_t i = 0; i < panel.numbered.size(); ++i) {
      const Pixel unit = panel.numbered[i];
      if (std::min(unit.x, unit.y) < 0 || std::max(unit.x, unit.y) > 1)
        continue;  // It is no corner of the floor.
      const Pixel at = layout.to_page(unit, layout.strips().front());
      write({at.x + 7, at.y - 6}, std::to_string(i), 11, "#60656d");
    }
  }

  void write(Pixel at, const std::string& text, int size, const char* colour) {
    out_ << "<text x=\"" << at.x << "\" y=\"" << at.y << "\" font-size=\"" << std::to_string(size)
         << "\" fill=\"" << colour << "\">" << escaped(text) << "</text>\n";
  }

  Markup out_;
  std::set<Ink> used_;
  std::map<std::pair<long, long>, int> labels_at_;
};

inline std::string svg_of(const std::vector<Panel>& panels) {
  const std::size_t columns = panels.size() > 1 ? 2 : 1;
  const double pitch = (SvgWriter::width - SvgWriter::margin) / static_cast<double>(columns);
  SvgWriter writer;
  double y = SvgWriter::margin;
  double row_height = 0;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const Pixel corner{SvgWriter::margin + pitch * static_cast<double>(i % columns), y};
    row_height = std::max(row_height, writer.draw(panels[i], corner, pitch - SvgWriter::margin));
    if ((i + 1) % columns == 0 || i + 1 == panels.size()) y += std::exchange(row_height, 0);
  }
  return writer.finish(y);
}

}  // namespace wvguard::detail
