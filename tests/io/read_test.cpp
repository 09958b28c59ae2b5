#include "support/catch.hpp"

#include <wvguard/io/read.hpp>

#include <string>

namespace test {
namespace {

namespace io = wvguard::io;

/// Every shape as "name: x y, x y | x y;".
std::string digest(const std::string& bytes, const io::ReadOptions& options = {}) {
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
          "WKT,note\n\"" + wkt + "\",\"hall (old)\"\n",
          "TRIANGLE ((0 0, 1500 -0.1, 2.5 3))",
          "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0, 1500 -0.1), (1500 -0.1, 2.5 3))))",
          "MULTISURFACE (((0 0, 1500 -0.1, 2.5 3)))",
          "geom\n01030000000100000003000000" + std::string(32, '0') +
              "00000000007097409A9999999999B9BF00000000000004400000000000000840",
          "\\x002000000300000f110000000100000003" + std::string(32, '0') +
              "4097700000000000bfb999999999999a40040000000000004008000000000000",
          std::string(
              "\x1E{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [1.5e3, -0.1], [], [2.5, 3]], []]}\n") +
              "\x1E{\"type\": \"Polygon\", \"coordinates\": []}\n",
          "(0, 0)\n(1500, -0.1)\n(2.5, 3)",
          "ring = [(0, 0), (1500, -0.1),\n  (2.5, 3)]  # typed",
          "(0,0) (1500,-0.1) (2.5,3)",
          "A (0, 0)\nB (1500, -0.1)\nC (2.5, 3)",
          "name,x,y\n#1,0,0\n# P0,7,7\n\"a // b\",1500,-0.1 # far, 7\n5\" /* pipe,2.5,3\n",
          "x,y,note\n0,0,\"POINT (1 2)\"\n1500,-0.1,\"say \"\"hi\"\",\n7,7\n# \"\"\"\n2.5,3,50% let\n",
          "name,x,y\nA,0,0\nB,1500,-0.1\nC,2.5,3\nTotal,1502.5,2.9\n",
          "ring,x,y\n1,0,0\n1,1500,-0.1\n1,2.5,3\n",
          "7 0 0\n7 1500 -0.1\n7 2.5 3\nEND\n",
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
  check_refusal(std::string("ab\3\4\0\0", 6), 1, 5, "not a text file");
  check_refusal(std::string("PK\3\4\0\0", 6), 1, 1, "ZIP");
  check_refusal("<?xml version='1.0'?>\n<svg><polygon points='0,0 1,0 0,1'/></svg>", 1, 1, "SVG");
  check_refusal("  0\r\nSECTION\r\n  2\r\n", 1, 1, "DXF");
  check_refusal("name,x,y\nGate,,0\nB,9,0\nC,9,7\n", 2, 6, "missing");
  check_refusal("Gate,,0\nB,9,0\nC,9,7\n", 1, 6, "missing");
  check_refusal("name,x,y\nA,0,0\nB,9,\nC,9,7\n", 3, 5, "missing");
  check_refusal("0 0\n9 0\noops\n9 9\n0 9\n", 3, 1, "not a number");
  check_refusal("[(0, 0), (9, 0), (9, x)]", 1, 18, "not a point");
  check_refusal("POLYGON ((0 0, 1 0, 0 1)) /* POLYGON", 1, 27, "never ends");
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

TEST_CASE("comment marks in names are text") {
  const std::string a = "POLYGON ((0 0, 1 0, 0 1))";
  const std::string read = ": 0 0, 1 0, 0 1;";
  const auto joined = [](const auto&... parts) { return (std::string() + ... + parts); };
  for (const std::string name :
       {"Room #2", "50% let", "a//b", "/* c", "#3", "%d", "east \u2013 west", "\u201Cx\u201D"}) {
    CHECK(digest(joined("name,WKT\n\"", name, "\",\"", a, "\"\nb,\"", a, "\"")) ==
          joined(name, read, "b", read));
    CHECK(digest(joined("id;geom;name\n1;", a, ";\"", name, "\"")) == name + read);
  }
  CHECK(digest("name,WKT\nRoom #2," + a + "\n#3," + a + "\n# old," + a) == "Room #2" + read + "#3" + read);
  CHECK(digest("Room #2: " + a + " # was " + a) == "Room #2" + read);
  CHECK(digest("name\tgeom\n\"a \"\"b\"\"\nc\"\t" + a + "\nd\t\ne\tPOLYGON ((0 0, x 1))") ==
        "a \"b\"\nc" + read + "e: error;");
  CHECK(io::read("id,geom\n1,0103000000010000000" + std::string(40, '\xFF'))
            .shapes.at(0)
            .error.value()
            .column == 22);
  CHECK(digest("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))\n" + a) == "error;0 0, 1 0, 0 1;");
}

TEST_CASE("a table with several rings is read as obstacles or polygons, or else asks") {
  const std::string room = "0 0\n16 0\n16 10\n0 10\n";
  const std::string pillar = "2 6\n2 8\n5 2\n";
  const std::string both = "0 0, 16 0, 16 10, 0 10 | 2 6, 2 8, 5 2;";
  for (const std::string between : {"// pillar\n", "\n[OBSTACLE]\n", "Hole 1\n", "NaN NaN\n", ">\n"}) {
    INFO(between);
    CHECK(digest(std::string(room).append(between).append(pillar)) == both);
  }
  CHECK(digest(pillar + "# room\n" + room) == both);
  CHECK(digest("id,x,y\n1,0,0\n1,16,0\n1,16,10\n1,0,10\n2,2,6\n2,2,8\n2,5,2") == both);
  CHECK(digest("1,0,0\n1,16,0\n1,16,10\n1,0,10\n2,2,6\n2,2,8\n2,5,2") == both);
  CHECK(digest("[[(0, 0), (16, 0), (16, 10), (0, 10)], [(2, 6), (2, 8), (5, 2)]]") == both);
  CHECK(digest(room + "0 0\n" + pillar + "2 6") == "0 0, 16 0, 16 10, 0 10, 0 0 | 2 6, 2 8, 5 2, 2 6;");
  CHECK(digest("x,y,room\n0,0,A\n1,0,\n0,1,\n1,0,B\n1,1,\n0,1,") == "A: 0 0, 1 0, 0 1;B: 1 0, 1 1, 0 1;");

  const std::string whole = "0 0, 16 0, 16 10, 0 10;";
  CHECK(digest("0 0\n16 0\n\n16 10\n# corner\n0 10") == whole);

  // A blank line alone parts rings only where one ring would cross itself.
  const std::string apart = "0 0, 16 0, 16 10, 0 10 | 5 2, 2 2, 5 8;";
  CHECK(digest(room + "\n5 2\n2 2\n5 8") == apart);
  CHECK(digest("0 0\n\n16 0\n\n16 10\n\n0 10\n\n\n5 2\n\n2 2\n\n5 8") == apart);
  check_refusal(room + "\n" + pillar, 5, 1, "--rings");

  const std::string hexagon = "0 0\n2 -1\n4 0\n\n4 2\n2 3\n0 2";
  check_refusal(hexagon, 4, 1, "--rings");
  io::ReadOptions options;
  options.rings = io::Rings::one;
  CHECK(digest(hexagon, options) == "0 0, 2 -1, 4 0, 4 2, 2 3, 0 2;");
  options.rings = io::Rings::several;
  CHECK(digest(hexagon, options) == "0 0, 2 -1, 4 0;4 2, 2 3, 0 2;");
  check_refusal("ring,x,y\n1,0,0\n2,1,1\n1,9,0\n2,2,1\n1,0,9\n2,1,2", 4, 1, "stand together");
}

TEST_CASE("columns are chosen by title or number") {
  io::ReadOptions options;
  for (const auto& columns : std::vector<std::vector<std::string>>{{"c", "A"}, {"3", "1"}}) {
    options.columns = columns;
    CHECK(digest("a,b,c\n1,2,3\n4,5,6", options) == "3 1, 6 4;");
  }
  options.columns = {"a", "z"};
  CHECK_THROWS_AS(io::read("a,b,c\n1,2,3", options), wvguard::BadOption);
  CHECK(digest("d (km),h(m),Tree Height (m)\n0,100,0\n5,180,0", {io::Content::profiles}) == "0 100, 5 180;");
}

TEST_CASE("a line with heights is distance along it against height") {
  const io::ReadOptions profiles{io::Content::profiles};
  for (const char* track : {"LINESTRING Z (0 0 7, 3 4 9, 3 6 8)", "LINESTRING (0 0 7 1, 3 4 9 1, 3 6 8 1)",
                            "x,y,z\n0,0,7\n3,4,9\n3,6,8",
                            R"({"type": "LineString", "coordinates": [[0, 0, 7], [3, 4, 9], [3, 6, 8]]})"}) {
    CHECK(digest(track, profiles) == "0 7, 5 9, 7 8;");
  }
  CHECK(digest("LINESTRING M (0 7 1, 5 9 2)", profiles) == "0 7, 5 9;");
  CHECK(digest("LINESTRING Z (0 7 0, 5 9 0)", profiles) == "0 7, 5 9;");
  CHECK(digest("lat,lon\n50,8\n51,8", profiles) == "error;");
  const auto slope = io::read("LINESTRING Z (0 0 1, 1 1 2, 3 3 4)", profiles).shapes.at(0).rings.at(0);
  CHECK(CGAL::collinear(slope[0], slope[1], slope[2]));
  // At 60 degrees north, a degree is 55,800 m along the parallel and 111,412 m along the meridian.
  const auto hike = io::read("lat,lon,ele\n60,179.995,1\n60,-179.995,2\n60.01,-179.995,3", profiles)
                        .shapes.at(0)
                        .rings.at(0);
  CHECK(std::lround(100 * hike[1].x().to_double()) == 55800);
  CHECK(std::lround(100 * (hike[2].x() - hike[1].x()).to_double()) == 111412);
}

TEST_CASE("a saved exact position counts only while the visible one shows it") {
  const auto x_of = [](const std::string& visible) {
    const std::string table = digest("x,y,exact_x,exact_y\n" + visible + ",1,7/3,1", {io::Content::points});
    CHECK(
        table ==
        digest(
            R"({"type": "Feature", "properties": {"exact_x": "7/3", "exact_y": "1"}, "geometry": {"type": "Point", "coordinates": [)" +
                visible + ", 1]}}",
            {io::Content::points}));
    return table.substr(0, table.find(' '));
  };
  for (const char* rounded : {"2.333333333333333333", "2.33333333333333", "2.3333333333333335"})
    CHECK(x_of(rounded) == "7/3");
  CHECK(x_of("2") == "2");
  CHECK(x_of("2.3") == "23/10");
  CHECK(x_of("5.5") == "11/2");
}

TEST_CASE("repeated notices are counted") {
  std::string text;
  for (int i = 0; i < 500; ++i) text += "LINESTRING (0 0, 1 1)\n";
  CHECK(io::read(text).notices ==
        std::vector<std::string>{"line 1: skipped a line, which is not a polygon (and 499 more like it)"});
}

TEST_CASE("decimals are written exactly when they end") {
  for (const char* text : {"0", "-12", "0.000000000000000000000001", "-122.4230873", "0.0009765625"}) {
    CHECK(io::to_decimal(io::read_number(text)) == text);
  }
  CHECK(io::to_decimal(io::read_number("-7/3")) == "-2.333333333333333333");
}

}  // namespace test
