#include "support/catch.hpp"

#include <wvguard/io/read.hpp>

#include <string>

namespace test {
namespace {

namespace io = wvguard::io;

/// Every shape as "name: x y, x y | x y;".
std::string digest(const std::string& bytes, io::ReadOptions options = {}) {
  std::string text;
  for (const io::Shape& shape : io::read(bytes, options).shapes) {
    if (!shape.name.empty()) text += shape.name + ": ";
    if (shape.error) text += "error";
    for (const auto& ring : shape.rings) {
      if (&ring != shape.rings.data()) text += " | ";
      for (const auto& p : ring)
        text += (&p == ring.data() ? "" : ", ") + wvguard::to_string(p.x()) + " " + wvguard::to_string(p.y());
    }
    text += ";";
  }
  return text;
}

void check_refusal(const std::string& bytes, std::size_t line, std::size_t column, const std::string& cause) {
  INFO(bytes.substr(0, 200));
  const auto error = thrown<wvguard::ParseError>([&] { io::read(bytes); });
  INFO(error.what());
  CHECK(error.line == line);
  CHECK(error.column == column);
  CHECK(std::string(error.what()).find(cause) != std::string::npos);
}

std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string bytes(text.size() * width, '\0');
  for (std::size_t i = 0; i < text.size(); ++i) bytes[i * width + (big_endian ? width - 1 : 0)] = text[i];
  return bytes;
}

}  // namespace

TEST_CASE("every way to save one triangle reads the same") {
  const std::string wkt = "POLYGON ((0 0, 1500 -0.1, 2.5 3))";
  for (
      const std::string& bytes : std::vector<std::string>{
          wkt,
          "\xEF\xBB\xBF" + wkt,
          "\xFF\xFE" + widened(wkt, 2, false),
          widened(wkt, 2, true),
          widened(wkt, 4, false),
          "# caf\xE9\r\n\r\nsrid=25832;polygon z((0 0 1,1.5E3 -.1 1,+2.50 3. 1))\r\n\x1A",
          "Polygon (draft)\nMultiPolygonZM (((0 0 0 0, 1500 \u22120.1 0 NaN, 5/2 3 0 0)))",
          "WKT,name\n\"" + wkt + "\",\"hall (old)\"\n",
          "GEOMETRYCOLLECTION (POINT (1 1), " + wkt + ", POLYGON EMPTY)",
          R"({"type": "Polygon", "coordinates": [[[0, 0], [1.5e3, -0.1, 7], [2.5, 3]]]})",
          R"(/**/{"TYPE": "feature", "geometry": {"coordinates": [[[[0,0],[1500,-1E-1],["2.5",3]]]], "type": "MultiPolygon"}})",
          R"({"outer_boundary": [{"x": 0, "y": 0}, {"y": -0.1, "x": 1500}, {"x": 2.5, "y": 3}], "holes": []})",
          "[[0, 0], [1500, -0.1], [2.5, 3]]",
          "3 0/1 0/1 1500/1 -1/10 5/2 3/1",
          "3\n0 0\n1500 -0.1\n2.5 3\n0\n",
          "0,0\n1500,-0.1\n2.5,3",
          "```csv\n####\n#NOTE 1,2\n0,0\n1500,-0.1\n2.5,3\n```\n",
          "0 0\r1500  -0.1 # far\r\r 2.5\t3\r",
          "(0, 0),\n(1500, -0.1),\n(2.5, 3)\n",
          "Ground floor\nX;Y\n0;0\n1.500;-0,1\n;\n2,5;3\n",
          "sep=,\n\"x (m)\",\"y (m)\",\n\"0\",\"0\",\n\"1,500\",\"-0.1\",\n\"2.5\",\"3\",\n",
          "id\tnote\tNorthing\tEasting\n1\ta\t0\t0\n2\t\"b\nc\"\t-0,1\t1 500\n3\t\t3\t2,5\n",
          "# y x\n0 0\n-0.1 1500\n3 2.5\n",
          "A 0 0\nB 1500 -0,1\nC 2,5 3\n",
          "0,0,9\n1500,-0.1,9\n2.5,3,9\n",
      }) {
    INFO(bytes);
    CHECK(digest(bytes) == "0 0, 1500 -1/10, 5/2 3;");
  }
}

TEST_CASE("what is ambiguous or broken is refused at its place") {
  check_refusal("x;y\n0;0\n1.500;2\n3;4", 3, 1, "thousands separator");
  CHECK(digest("0;0\n1.500;2", {io::Content::polygons, ','}) == "0 0, 1500 2;");
  check_refusal("0;0,5\n1.25;2\n", 2, 1, "another decimal mark");
  check_refusal("1,0,0\n2,5,0\n3,0,5\n", 1, 5, "unclear which");
  check_refusal("x,y\n0,0\n1,5,2,5\n", 3, 1, "4 cells");
  check_refusal("x,y\n0,O\n1,0\n0,1\n", 2, 3, "not a number");
  check_refusal("x,y\n0,0\n#DIV/0!,1\n0,1\n", 3, 1, "not a number");
  check_refusal("0;0\n#N/A;#N/A\n0;1\n", 2, 1, "not a number");
  check_refusal("x\n3\n1\n2\n", 1, 1, "two numbers");
  check_refusal("POLYGON ((0 0, 1 0, 0 1))\nPOLYG", 2, 1, "file ends");
  check_refusal("x,y\nO,0\n1,0\n0,1\n", 2, 1, "not a number");
  check_refusal("0 0\nn/a n/a\n0 1\n", 2, 1, "not a number");
  check_refusal("0,0\n1,0\n0", 3, 1, "1 cell");
  check_refusal("POLYGON ((0 0, 1 0 1 1, 0 1))", 1, 16, "4 numbers");
  check_refusal("POLYGON ((0 0, 1 0, 0 1)), (2 2, 3 3, 2 3))", 1, 28, "bracket");
  check_refusal("POLYGON ((0 0,\n é 0, 0 1))", 2, 2, "not a number");
  check_refusal("3 0/1 0/1 1/0 0/1 0/1 1/1", 1, 11, "not a number");
  check_refusal("{\"type\": \"Polygon\",\n \"coordinates\": [[[0, 0],]]}", 2, 26, "bad JSON");
  check_refusal("", 1, 1, "empty");
  check_refusal(std::string("PK\3\4\0\0", 6), 1, 5, "not a text file");
}

TEST_CASE("limits refuse quickly") {
  check_refusal("POLYGON ((1e999999999 0, 1 0, 0 1))", 1, 11, "limit");
  check_refusal("0 0\n1 1e-99999999999999999999\n", 2, 3, "limit");
  check_refusal("[[1e999999999, 0]]", 1, 3, "limit");
  check_refusal("999999999999\n0 0\n", 1, 1, "limit");
  check_refusal("0 0\n1 " + std::string(io::max_digits + 1, '7'), 2, 3, "limit");
  check_refusal(std::string(100000, '['), 1, io::max_nesting + 1, "limit");
  std::string nested;
  for (int i = 0; i < 1000; ++i) nested += "GEOMETRYCOLLECTION(\n";
  check_refusal(nested, io::max_nesting + 1, 1, "limit");
}

TEST_CASE("no proper prefix of a bracketed or counted file is read as a polygon") {
  for (const std::string whole :
       {"MULTIPOLYGON (((0 0, 10 0, 0 10), (1 1, 2 1, 1 2)))", "3 0/1 0/1 10/1 0/1 0/1 10/1",
        R"({"type": "Polygon", "coordinates": [[[0, 0], [10, 0], [0, 10]]]})"}) {
    for (std::size_t size = 7; size < whole.size(); ++size) {
      INFO(whole.substr(0, size));
      CHECK_THROWS_AS(io::read(whole.substr(0, size)), wvguard::ParseError);
    }
  }
}

TEST_CASE("features keep their names, and a bad one spoils only itself") {
  const std::string collection = R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "a \"\u00e9\" \\"}, "geometry": {"type": "Polygon", "coordinates": [[[0,0]], [[1,2]]]}},
    {"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [5, 6]}},
    {"type": "Feature", "id": 7, "geometry": {"type": "Polygon", "coordinates": [[[0, null]]]}},
    {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[3, 4]]}}]})";
  CHECK(digest(collection) == "a \"é\" \\: 0 0 | 1 2;7: error;");
  CHECK(io::read(collection).notices.size() == 2);
  CHECK(digest(collection, {io::Content::points, {}}) == "5 6;");
  CHECK(digest(collection, {io::Content::profiles, {}}) == "3 4;");
  CHECK(digest("lat,lon,Distance (km),Height [m]\n50,8,0,120\n", {io::Content::profiles, {}}) == "0 120;");
}

TEST_CASE("decimals are written exactly when they end") {
  for (const char* text : {"0", "-12", "0.000000000000000000000001", "-122.4230873", "0.0009765625"}) {
    CHECK(io::to_decimal(io::read_number(text)) == text);
  }
  CHECK(io::to_decimal(io::read_number("-7/3")) == "-2.333333333333333333");
}

}  // namespace test
