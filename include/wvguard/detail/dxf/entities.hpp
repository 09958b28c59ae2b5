// Turns one entity of a DXF into lines, polygons and points.
#pragma once

#include <wvguard/detail/dxf/hatches.hpp>

#include <optional>
#include <string>
#include <vector>

namespace wvguard::detail::dxf {

struct Figure {
  io::Geometry geometry;
  std::vector<Path> rings;
};

struct Figures {
  std::vector<Figure> all{};
  /// It says what was skipped or changed, if anything.
  std::string notice{};
};

class EntityReader {
 public:
  /// With `takes_widths`, a wide polyline gives polygons beside its middle line.
  explicit EntityReader(bool takes_widths) : takes_widths_(takes_widths) {}

  /// The type is in lower case. The groups of an old-style polyline include those of its vertices.
  Figures read(const std::string& type, const Groups& entity) {
    found_ = {};
    if (type == "line") {
      add_line({point_in(entity, 10), point_in(entity, 11)});
    } else if (type == "point") {
      found_.all.push_back({io::Geometry::points, {{point_in(entity, 10)}}});
    } else if (type == "polyline") {
      read_old_polyline(entity);
    } else if (type == "mline") {
      read_multiline(entity);
    } else if (type == "ellipse") {
      read_ellipse(entity);
    } else if (type == "spline") {
      add_curve(spline_of(entity, entity.integer(71), entity.numbers(41)));
    } else if (read_flat(type, entity)) {
      place_in(plane_of(entity));
    } else {
      found_.notice = words_for_skipped(type, entity.text(0));
    }
    return std::move(found_);
  }

 private:
  static constexpr const char* curve_notice = "a curve was replaced by straight edges";
  static constexpr const char* solid_notice = "skipped a 3D object";

  static std::string words_for_skipped(std::string_view type, std::string_view as_written) {
    if (is_one_of(type, {"seqend", "viewport"})) return "";
    if (is_one_of(type, {"text", "mtext", "attrib", "attdef"})) return "skipped a text";
    if (type.find("dimension") != std::string_view::npos ||
        is_one_of(type, {"leader", "multileader", "mleader", "tolerance"}))
      return "skipped a dimension or a leader";
    if (type.find("surface") != std::string_view::npos ||
        is_one_of(type, {"3dface", "3dsolid", "body", "mesh", "helix"}))
      return solid_notice;
    // The readers' list of notices is meant for few kinds, so other types share one.
    return is_one_of(type, {"image", "mpolygon", "wipeout", "region", "xline", "ray", "acad_table",
                            "acad_proxy_entity", "ole2frame"})
               ? "skipped an entity of the type " + std::string(as_written)
               : "skipped an entity of an unknown type";
  }

  void add_line(Path path) {
    if (path.size() > 1) found_.all.push_back({io::Geometry::line, {std::move(path)}});
  }
  void add_curve(Path path) {
    found_.notice = curve_notice;
    add_line(std::move(path));
  }

  void place_in(const Transform& plane) {
    for (Figure& figure : found_.all) {
      for (Path& ring : figure.rings) std::transform(ring.begin(), ring.end(), ring.begin(), plane);
    }
  }

  /// Reads the entities whose coordinates lie in a plane of their own. Returns false for any other.
  bool read_flat(const std::string& type, const Groups& entity) {
    if (type == "lwpolyline") {
      const double width = entity.number(43);
      std::vector<Vertex> vertices;
      for (const Groups& vertex : entity.runs_from(10)) vertices.push_back(vertex_in(vertex, width, width));
      add_polyline(vertices, entity, entity.number(38));
    } else if (type == "circle" || type == "arc") {
      const double radius = entity.number(40);
      const double sweep = type == "arc" ? sweep_between(entity.number(50), entity.number(51)) : 360;
      // It runs clockwise, as in GDAL, so that its vertices have the numbers that users have saved.
      add_curve(arc_of(point_in(entity, 10), {radius, 0, 0}, {0, radius, 0}, entity.number(51), -sweep));
    } else if (type == "solid" || type == "trace") {
      // The corners are listed in a zigzag, though some programs list them round the shape.
      Path ring{point_in(entity, 10), point_in(entity, 11), point_in(entity, entity.has(13) ? 13 : 12),
                point_in(entity, 12)};
      const auto turn = [&](int i) {
        return (ring[(i + 1) % 4] - ring[i]).cross(ring[(i + 2) % 4] - ring[i]).z;
      };
      if (turn(0) * turn(1) < 0 && turn(2) * turn(3) < 0) std::swap(ring[2], ring[3]);
      found_.all.push_back({io::Geometry::polygon, {ring}});
    } else if (type == "hatch") {
      for (std::vector<Path>& rings : polygons_of_hatch(entity, hatch_work_))
        found_.all.push_back({io::Geometry::polygon, std::move(rings)});
    } else {
      return false;
    }
    return true;
  }

  /// A line that is flat has an elevation, and one in space has none.
  void add_polyline(std::vector<Vertex> vertices, const Groups& head, std::optional<double> elevation) {
    constexpr unsigned is_closed = 1;
    for (Vertex& vertex : vertices) vertex.at.z = elevation.value_or(vertex.at.z);
    const std::vector<Vertex> straight = straightened(vertices, head.has_flag(70, is_closed));
    if (straight.size() > vertices.size() + 1) found_.notice = curve_notice;
    add_line(path_of(straight));
    if (!takes_widths_ || !elevation) return;
    for (Path& body : bodies_of(straight)) found_.all.push_back({io::Geometry::polygon, {std::move(body)}});
  }

  void read_old_polyline(const Groups& entity) {
    constexpr unsigned is_in_space = 8;
    constexpr unsigned is_mesh = 16 + 64;
    constexpr unsigned is_control_point = 16;
    const std::vector<Groups> records = entity.runs_from(0);
    const Groups& head = records[0];
    if (head.has_flag(70, is_mesh)) {
      found_.notice = solid_notice;
      return;
    }
    std::vector<Vertex> vertices;
    for (auto record = records.begin() + 1; record != records.end(); ++record) {
      if (!record->has_flag(70, is_control_point))
        vertices.push_back(vertex_in(*record, head.number(40), head.number(41)));
    }
    if (head.has_flag(70, is_in_space)) return add_polyline(vertices, head, std::nullopt);
    add_polyline(vertices, head, head.number(30));
    place_in(plane_of(head));
  }

  void read_ellipse(const Groups& entity) {
    const Xyz major = point_in(entity, 11);
    const double start = entity.number(41) / radians_a_degree;
    const double end = entity.has(42) ? entity.number(42) / radians_a_degree : 360;
    add_curve(arc_of(point_in(entity, 10), major, normal_of(entity).cross(major) * entity.number(40, 1),
                     start, sweep_between(start, end)));
  }

  /// A multiline is several parallel lines. Each vertex says how far along its mitre each of them passes.
  void read_multiline(const Groups& entity) {
    constexpr unsigned is_closed = 2;
    std::vector<Path> lines;
    for (const Groups& vertex : entity.runs_from(11)) {
      const std::vector<Groups> elements = vertex.runs_from(74);
      lines.resize(std::max(lines.size(), elements.size()));
      const Xyz at = point_in(vertex, 11);
      const Xyz mitre = point_in(vertex, 13);
      for (std::size_t i = 0; i < elements.size(); ++i)
        lines[i].push_back(at + mitre * elements[i].number(41));
    }
    const bool closes = entity.has_flag(71, is_closed);
    for (Path& line : lines) {
      if (closes) line.push_back(line.front());
      add_line(std::move(line));
    }
  }

  bool takes_widths_;
  Figures found_;
  std::int64_t hatch_work_ = 0;
};

}  // namespace wvguard::detail::dxf
