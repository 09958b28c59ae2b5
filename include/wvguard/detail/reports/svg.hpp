// Writes panels as one SVG picture.
#pragma once

#include <wvguard/detail/reports/layout.hpp>
#include <wvguard/detail/reports/scale_bar.hpp>
#include <wvguard/detail/reports/svg_pen.hpp>

#include <set>

namespace wvguard::detail {

class SvgWriter {
 public:
  static constexpr double width = 1000;
  static constexpr double margin = 28;

  /// Pictures that share one document need different ids. The legend calls a guard by the noun.
  explicit SvgWriter(const std::string& id = {}, std::string noun = "guard")
      : hatch_id_("hatch" + id), noun_(std::move(noun)) {}

  /// Draws a panel with its top left corner here, and returns the height that it takes.
  double draw(const Panel& panel, const Layout& layout, Pixel corner, const std::string& caption) {
    double y = corner.y;
    const double fitting_size = 1.75 * layout.width() / static_cast<double>(caption.size() + 1);
    const int size =
        static_cast<int>(std::clamp(fitting_size, 8.0, layout.width() < width / 2 ? 11.0 : 16.0));
    if (!caption.empty()) pen_.write({corner.x, std::exchange(y, y + 24)}, caption, size);
    const std::size_t missing_before = missing_labels_;
    for (std::size_t i = 0; i < layout.strips().size(); ++i)
      draw_strip(panel, layout, layout.strips()[i],
                 {corner.x + layout.corner_of(i).x, y + layout.corner_of(i).y});
    y += layout.corner_of(layout.strips().size() - 1).y + layout.strip_height() + 38;
    draw_scale_bar(panel, layout, {corner.x, y});
    const std::size_t missing = missing_labels_ - missing_before;
    for (const std::string& note :
         {layout.note(), missing == 0 ? "" : "There is no room for " + counted(missing, "number") + "."}) {
      if (!note.empty()) pen_.write({corner.x, y += 19}, note, 12, SvgPen::quiet_colour);
    }
    return y - corner.y + 30;
  }

  /// Adds the legend at this height, and returns the whole picture.
  std::string finish(double y) {
    y = draw_legend(y);
    Markup out;
    out << R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )" << width << ' ' << y + 20
        << R"(" font-family="sans-serif" stroke-linejoin="round" fill-rule="evenodd">)" << '\n'
        << R"(<rect width="100%" height="100%" fill="#ffffff"/>)" << '\n';
    std::string& body = pen_.markup().text;
    if (used_.count(Ink::forbidden) != 0) {
      out << "<pattern id=\"" << hatch_id_ << R"(" width="6" height="6" patternUnits="userSpaceOnUse">)"
          << R"(<path d="M0 6L6 0" stroke="#a01818"/></pattern>)";
      body = replaced(body, "=\"url(#hatch)", "=\"url(#" + hatch_id_ + ")");
    }
    return out.text + body + "</svg>\n";
  }

  /// Returns how many labels so far had no room, or only at a size that is hard to read on paper.
  std::size_t unreadable_labels() const { return missing_labels_ + small_labels_; }

 private:
  void draw_strip(const Panel& panel, const Layout& layout, const Layout::Strip& strip, Pixel corner) {
    // Where there are many corners, thinner lines keep them apart.
    const double long_side = layout.panel_width() / std::min(1.0, panel.is_terrain ? 1 : panel.aspect());
    const double weight =
        std::clamp(std::sqrt(0.25 * long_side / static_cast<double>(panel.extent.size())), 0.35, 1.0);
    const std::vector<int> order =
        order_by(count_of(panel.marks), [&](int m) { return static_cast<int>(panel.marks[m].ink); });
    pen_.markup() << "<g transform=\"translate(" << corner.x << ' ' << corner.y << ")\">\n";
    const bool is_clipped =
        panel.overflows || panel.is_terrain || strip.right - strip.left != 1 || strip.top - strip.bottom != 1;
    if (is_clipped)
      pen_.markup() << "<svg width=\"" << layout.width_for_strip() << "\" height=\"" << layout.strip_height()
                    << "\">\n";
    for (const int m : order) {
      if (style_of(panel.marks[m].ink).form != Form::dots) draw_mark(panel.marks[m], layout, strip, weight);
    }
    if (is_clipped) pen_.markup() << "</svg>\n";
    std::vector<const Mark*> guards;
    for (const int m : order) {
      const Mark& mark = panel.marks[m];
      if (style_of(mark.ink).form != Form::dots) continue;
      if (!is_guard(mark)) {
        draw_mark(mark, layout, strip, weight);
      } else if (strip.holds(mark.paths[0][0])) {
        guards.push_back(&mark);
      }
    }
    draw_guards(guards, panel, layout, strip);
    pen_.markup() << "</g>\n";
  }

  /// Leaves out what lies beside the strip, since a large plan is drawn on many strips or sheets.
  void draw_mark(const Mark& mark, const Layout& layout, const Layout::Strip& strip, double weight) {
    const Style& style = style_of(mark.ink);
    std::vector<Pixels> paths;
    for (const SquarePoints& points : mark.paths) {
      if (!strip.may_show(points)) continue;
      Pixels path;
      SquarePoint last_kept{};
      const auto is_needless = [&](std::size_t i) {
        if (style.form == Form::dots) return !strip.holds(points[i]);
        if (i == 0 || i + 1 == points.size()) return false;
        // A corner makes no difference if it and both its neighbours lie beyond the same side of the strip.
        const std::array<SquarePoint, 3> bend{last_kept, points[i], points[i + 1]};
        return !strip.may_show({bend.data(), bend.data() + bend.size()});
      };
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (is_needless(i)) continue;
        last_kept = points[i];
        path.push_back(layout.to_picture(points[i], strip));
      }
      if (!path.empty()) paths.push_back(std::move(path));
    }
    if (!paths.empty()) used_.insert(mark.ink);
    pen_.draw(style, paths, weight, mark.owner);
  }

  /// The numbers of vertices are placed with those of the guards, since they compete for the same room.
  void draw_guards(const std::vector<const Mark*>& guards, const Panel& panel, const Layout& layout,
                   const Layout::Strip& strip) {
    std::vector<Anchor> anchors;
    for (const Mark* guard : guards) {
      Anchor& anchor =
          anchors.emplace_back(Anchor{layout.to_picture(guard->paths[0][0], strip), guard->owner.label});
      if (guard->owner.ahead) anchor.arrow_angle = layout.angle_of(*guard->owner.ahead, strip);
    }
    for (std::size_t v = 0; v < panel.numbered.size(); ++v) {
      if (strip.holds(panel.numbered[v]))
        anchors.push_back(
            {layout.to_picture(panel.numbered[v], strip), std::to_string(v), {}, /*has_dot=*/false});
    }
    // The labels of two strips must not meet in the gap between them.
    const bool has_columns = layout.width_for_strip() < layout.width();
    const double across = has_columns ? 0 : margin / 2;
    const double down = layout.strips().size() > 1 && !has_columns ? layout.strip_gap() / 2 : 20;
    const auto [size, labels, missing_count] =
        labelled(anchors, {-across, -down, layout.width_for_strip() + across, layout.strip_height() + down});
    missing_labels_ += missing_count;
    if (size.font < 11) small_labels_ += anchors.size() - missing_count;
    for (std::size_t i = 0; i < anchors.size(); ++i) {
      if (labels[i] && labels[i]->leader_end)
        pen_.draw(style_of(Ink::leader), {{anchors[i].at, *labels[i]->leader_end}}, 1);
    }
    for (std::size_t i = 0; i < guards.size(); ++i) {
      used_.insert(guards[i]->ink);
      pen_.draw_symbol(style_of(guards[i]->ink), anchors[i], size, guards[i]->owner);
    }
    for (std::size_t i = 0; i < anchors.size(); ++i) {
      if (!labels[i]) continue;
      const bool is_vertex = i >= guards.size();
      pen_.write_label(labels[i]->centre, anchors[i].label, is_vertex ? 0.8 * size.font : size.font,
                       is_vertex                 ? SvgPen::quiet_colour
                       : guards[i]->owner.colour ? colour_of(guards[i]->owner)
                                                 : SvgPen::text_colour);
    }
  }

  void draw_scale_bar(const Panel& panel, const Layout& layout, Pixel at) {
    const auto bar = scale_bar_for(panel, layout.panel_width(), layout.width() / 5);
    if (!bar) return;
    const double right = at.x + bar->pixels;
    pen_.draw(style_of(Ink::wall), {{{at.x, at.y - 8}, at, {right, at.y}, {right, at.y - 8}}}, 1);
    pen_.write({right + 8, at.y}, bar->words + (layout.is_stretched() ? " across" : ""), 13);
  }

  /// Returns the height of the legend's last line.
  double draw_legend(double y) {
    double x = margin;
    for (const Ink ink : used_) {
      const Style& style = style_of(ink);
      if (style.label == nullptr) continue;
      const std::string label = replaced(style.label, "guard", noun_);
      const double entry_width = 56 + 7.2 * static_cast<double>(label.size());
      if (x + entry_width > width) {
        x = margin;
        y += 24;
      }
      Pixels sample{{x, y - 5}, {x + 24, y - 5}};
      if (style.form == Form::area) sample = {{x, y - 12}, {x + 24, y - 12}, {x + 24, y + 2}, {x, y + 2}};
      if (style.form == Form::dots) sample = {{x + 16, y - 5}};
      pen_.draw(style, {sample}, 1);
      pen_.write({x + 31, y}, label, 13);
      x += entry_width;
    }
    return y;
  }

  std::string hatch_id_, noun_;
  SvgPen pen_;
  std::set<Ink> used_;
  std::size_t missing_labels_ = 0, small_labels_ = 0;
};

inline std::string svg_of(const std::vector<Panel>& panels) {
  const std::size_t columns = panels.size() > 1 ? 2 : 1;
  const double pitch = (SvgWriter::width - SvgWriter::margin) / static_cast<double>(columns);
  SvgWriter writer;
  double y = SvgWriter::margin;
  double row_height = 0;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const Pixel corner{SvgWriter::margin + pitch * static_cast<double>(i % columns), y};
    row_height = std::max(row_height, writer.draw(panels[i], Layout(panels[i], pitch - SvgWriter::margin),
                                                  corner, panels[i].caption));
    if ((i + 1) % columns == 0 || i + 1 == panels.size()) y += std::exchange(row_height, 0);
  }
  return writer.finish(y);
}

}  // namespace wvguard::detail
