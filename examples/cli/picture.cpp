#include "picture.hpp"

#include "layout.hpp"
#include "terminal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <map>
#include <set>
#include <sstream>

namespace cli {
namespace {

enum class Form { area, line, dots };

constexpr std::string_view own_colour = "currentColor";

struct Style {
  Form form;
  const char* label;  // null for what needs no legend
  const char* paint;
  double stroke_width;
  double radius = 6.5;  // of dots
};

const Style& style_of(Layer layer) {
  static constexpr std::array<Style, 29> styles{{
      {Form::area, nullptr, R"(fill="#f4f4f1")", 0},
      {Form::area, "seen", R"(fill="#fdf0c2")", 0},
      {Form::area, "ground", R"(fill="#b7c4a3")", 0},
      {Form::area, "target", R"(fill="#ffffff" stroke="#0072b2" stroke-dasharray="6 3")", 2},
      {Form::area, "view of an existing guard",
       R"(fill="#60656d" fill-opacity="0.16" stroke="#60656d" stroke-opacity="0.5")", 0.6},
      {Form::area, "a guard's view, in its colour",
       R"(fill="currentColor" fill-opacity="0.17" stroke="currentColor" stroke-opacity="0.55")", 0.7},
      {Form::area, "no guard may stand here", R"svg(fill="url(#hatch)" stroke="#a01818")svg", 1},
      {Form::area, "pocket", R"(fill="#c9cfd8")", 0},
      {Form::area, "upper-edge triangle", R"(fill="#009e73" fill-opacity="0.25" stroke="#007a59")", 1.2},
      {Form::area, "hole", R"(fill="#3b2a57" stroke="#3b2a57")", 1},
      {Form::area, "not seen", R"(fill="#3b2a57" stroke="#3b2a57")", 0.7},
      {Form::line, nullptr, R"(fill="none" stroke="#30343b")", 1.4},
      {Form::line, "target line", R"(fill="none" stroke="#0072b2" stroke-dasharray="6 3")", 2.5},
      {Form::line, "stretch not seen", R"(fill="none" stroke="#3b2a57")", 5},
      {Form::line, nullptr, R"(fill="none" stroke="#30343b")", 2},
      {Form::line, "base", R"(fill="none" stroke="#0072b2")", 4},
      {Form::line, "chord", R"(fill="none" stroke="#0072b2" stroke-dasharray="9 5")", 3},
      {Form::line, "window", R"(fill="none" stroke="#555555" stroke-dasharray="5 3")", 1.8},
      {Form::line, "lower window", R"(fill="none" stroke="#009e73" stroke-dasharray="5 3")", 2.2},
      {Form::line, "upper window", R"(fill="none" stroke="#cc3399")", 2.2},
      {Form::line, "vertical window", R"(fill="none" stroke="#555555" stroke-dasharray="2 3")", 2.2},
      {Form::dots, "site", R"(fill="#ffffff" stroke="#30343b")", 1, 2.5},
      {Form::dots, "target point", R"(fill="#ffffff" stroke="#0072b2")", 2, 4.5},
      {Form::dots, "point not seen", R"(fill="#3b2a57")", 0, 4.5},
      {Form::dots, "existing guard", R"(fill="#60656d" stroke="#ffffff")", 1.2},
      {Form::dots, "guard", R"(fill="currentColor" stroke="#ffffff")", 1.2},
      {Form::dots, "added for a triangle", R"(fill="#007a59" stroke="#ffffff")", 1.2},
      {Form::dots, "viewer", R"(fill="#d1361f" stroke="#ffffff")", 1.2},
      {Form::dots, "fault", R"(fill="none" stroke="#d1361f")", 3},
  }};
  return styles.at(static_cast<std::size_t>(layer));
}

/// Hues a golden angle apart, so that guards with near numbers differ most.
std::string colour_of(const Owner& owner) {
  if (!owner.number) return "#d1361f";
  const double hue = 0.15 + 2.39996 * static_cast<double>(*owner.number - 1);
  std::ostringstream text;
  text << '#' << std::hex << std::setfill('0');
  for (const int channel : {0, 1, 2}) {
    const double strength = channel == 1 ? 80 : 110;  // green looks brightest
    text << std::setw(2) << static_cast<int>(strength * (1.05 + std::cos(hue - 2.0944 * channel)));
  }
  return text.str();
}

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : printable(text)) {
    result += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  // XML also forbids these two code points.
  for (const std::string banned : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = result.find(banned, at)) != std::string::npos;)
      result.replace(at, banned.size(), " ");
  }
  return result;
}

class Page {
 public:
  static constexpr double width = 1000;
  static constexpr double margin = 28;

  Page() { out_ << std::fixed << std::setprecision(1); }

  /// Returns the height that it takes.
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
    const std::vector<UnitMark> marks = in_unit_square(panel, layout);
    const double weight =
        std::clamp(std::sqrt(0.25 * panel_width * static_cast<double>(layout.strips().size()) /
                             static_cast<double>(panel.extent.size())),
                   0.35, 1.0);
    const bool clipped = panel.terrain || layout.strips().size() > 1;
    for (const Layout::Strip& strip : layout.strips()) {
      for (const bool dots : {false, true}) {
        out_ << "<g transform=\"translate(" << corner.x << ' ' << y << ")\">\n";
        if (clipped && !dots)
          out_ << "<svg width=\"" << panel_width << "\" height=\"" << layout.strip_height() << "\">\n";
        for (const UnitMark& mark : marks) {
          if ((style_of(mark.layer).form == Form::dots) == dots) draw(mark, layout, strip, weight);
        }
        if (dots) number_vertices(panel, layout);
        out_ << (clipped && !dots ? "</svg></g>\n" : "</g>\n");
      }
      y += layout.strip_height() + 14;
    }
    return y - corner.y + 24;
  }

  std::string finish(double y) {
    double x = margin;
    for (const Layer layer : used_) {
      const Style& style = style_of(layer);
      if (style.label == nullptr) continue;
      const double entry_width = 56 + 7.2 * static_cast<double>(std::string(style.label).size());
      if (x + entry_width > width) {
        x = margin;
        y += 24;
      }
      std::vector<Pixel> sample{{x, y - 5}, {x + 24, y - 5}};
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
           (used_.count(Layer::forbidden) == 0 ? "" : hatch) + out_.str() + "</svg>\n";
  }

 private:
  static constexpr const char* hatch =
      R"(<pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 6L6 0" stroke="#a01818"/></pattern>)";
  using Pixels = std::vector<std::vector<Pixel>>;
  struct UnitMark {
    Layer layer;
    Pixels paths;
    const Owner* owner;
  };

  std::vector<UnitMark> in_unit_square(const Panel& panel, const Layout& layout) {
    std::vector<UnitMark> marks;
    for (const Mark& mark : panel.marks) {
      marks.push_back({mark.layer, {}, &mark.owner});
      for (const Path& path : mark.paths) {
        std::vector<Pixel>& units = marks.back().paths.emplace_back();
        for (const Point& point : path) units.push_back(layout.to_unit(point));
        if (!path.empty()) used_.insert(mark.layer);
      }
    }
    std::stable_sort(marks.begin(), marks.end(),
                     [](const auto& a, const auto& b) { return a.layer < b.layer; });
    return marks;
  }

  // Leaves out what cannot show: points beside the strip, and steps of less than a pixel.
  void draw(const UnitMark& mark, const Layout& layout, const Layout::Strip& strip, double weight) {
    const Style& style = style_of(mark.layer);
    const auto beside = [&](Pixel unit) {
      return static_cast<int>(unit.x > strip.right) - static_cast<int>(unit.x < strip.left);
    };
    Pixels paths;
    for (const std::vector<Pixel>& units : mark.paths) {
      std::vector<Pixel> path;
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
    paint(style, paths, weight, *mark.owner);
  }

  void paint(const Style& style, const Pixels& paths, double weight, const Owner& owner = {}) {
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
      for (const std::vector<Pixel>& path : paths) {
        for (const Pixel& pixel : path)
          out_ << (&pixel == path.data() ? 'M' : 'L') << pixel.x << ' ' << pixel.y;
        if (style.form == Form::area) out_ << 'Z';
      }
      out_ << "\"/>";
    }
    out_ << "</g>\n";
    if (style.form == Form::dots && owner.number) label(paths.front().front(), owner, weight);
  }

  /// Below the dot, and past the labels of guards that share its spot.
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
      const Pixel unit = layout.to_unit(panel.numbered[i]);
      if (std::min(unit.x, unit.y) < 0 || std::max(unit.x, unit.y) > 1) continue;  // mended away
      const Pixel at = layout.to_page(unit, layout.strips().front());
      write({at.x + 7, at.y - 6}, std::to_string(i), 11, "#60656d");
    }
  }

  void write(Pixel at, const std::string& text, int size, const char* colour) {
    out_ << "<text x=\"" << at.x << "\" y=\"" << at.y << "\" font-size=\"" << size << "\" fill=\"" << colour
         << "\">" << escaped(text) << "</text>\n";
  }

  std::ostringstream out_;
  std::set<Layer> used_;
  std::map<std::pair<long, long>, int> labels_at_;
};

}  // namespace

std::string to_svg(const std::vector<Panel>& panels) {
  const std::size_t columns = panels.size() > 1 ? 2 : 1;
  const double pitch = (Page::width - Page::margin) / static_cast<double>(columns);
  Page page;
  double y = Page::margin;
  double row_height = 0;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const Pixel corner{Page::margin + pitch * static_cast<double>(i % columns), y};
    row_height = std::max(row_height, page.draw(panels[i], corner, pitch - Page::margin));
    if ((i + 1) % columns == 0 || i + 1 == panels.size()) y += std::exchange(row_height, 0);
  }
  return page.finish(y);
}

}  // namespace cli
