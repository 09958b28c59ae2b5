#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/io/report.hpp>
#include <wvguard/wvguard.hpp>

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <future>
#include <locale>

namespace test {

namespace {

/// A folder that is removed with all its files at the end of a test.
class Folder {
 public:
  Folder() { std::filesystem::create_directory(path_); }
  ~Folder() { std::filesystem::remove_all(path_); }

  std::string path_of(const std::string& name) const { return path_ / name; }
  std::string with(const std::string& name, const std::string& content) const {
    wvguard::io::save(path_of(name), content);
    return path_of(name);
  }

 private:
  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / ("wvguard-" + std::to_string(getpid()));
};

const char* const hall_and_pillar = "POLYGON ((0 0, 9 0, 9 9, 0 9))\nPOLYGON ((4 -1, 5 -1, 5 5, 4 5))";

}  // namespace

TEST_CASE("a file is loaded as one floor or as several plans") {
  namespace io = wvguard::io;
  const Folder folder;
  const std::string path = folder.with("plan.wkt", hall_and_pillar);
  CHECK_THROWS_AS(io::load_plan(path), wvguard::BadFile);
  std::vector<io::Notice> notices;
  CHECK((io::load_plans(path, {}, notices).at(1).floor().size() == 4 && notices.size() == 1));

  io::LoadOptions options;
  options.as_floor = true;
  const io::Plan plan = io::load_plan(path, options);
  CHECK(!wvguard::sees(plan.floor(), 0, 1));
  CHECK(plan.notices().at(0).text.find("crosses the outer wall") != std::string::npos);
  options.strict = true;
  CHECK_THROWS_AS(io::load_plan(path, options), wvguard::BadRing);
}

TEST_CASE("errors of loading keep their type, and name the file") {
  const Folder folder;
  const std::string path = folder.with("cut.wkt", "\nPOLYGON ((0 0, 9 0, 9");
  const auto error = thrown<wvguard::ParseError>([&] { wvguard::io::load_plan(path); });
  CHECK((error.line == 2 && std::string(error.what()).find(path) == 0));
  CHECK_THROWS_AS(wvguard::io::load_plan(path + ".missing"), wvguard::BadFile);
  CHECK_THROWS_AS(wvguard::io::save(path + "/below", ""), wvguard::BadFile);
}

TEST_CASE("cameras that a report saves are loaded back exactly") {
  namespace io = wvguard::io;
  const Folder folder;
  const io::Plan plan = io::load_plan(folder.with("plan.wkt", "POLYGON ((0 0, 28/3 0, 9 7, 5 2, 0 7))"));
  const wvguard::Requirements asked{{}, 50};
  const auto found = wvguard::plan_cameras(plan.floor(), asked);
  const io::Report report = io::report(plan, found, asked);
  for (const std::string& text : {io::to_json({report}), io::to_csv({report}), io::to_geojson({report})}) {
    std::vector<io::Notice> notices;
    const auto loaded = io::load_guards(folder.with("saved", text), io::FileRole::guards, plan, notices);
    REQUIRE((loaded.size() == found.cameras.size() && notices.empty()));
    for (std::size_t i = 0; i < loaded.size(); ++i)
      CHECK((loaded[i].camera.point == found.cameras[i].point &&
             loaded[i].camera.sector == found.cameras[i].sector));
  }
}

TEST_CASE("a report outlives what it was made from, and ignores the program's locale") {
  namespace io = wvguard::io;
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  const auto report = [] {
    const Folder folder;
    const io::Plan plan = io::load_plan(folder.with("plan.wkt", "POLYGON ((0 0, 9 0, 9 7, 5 2, 0 7))"));
    return io::report(plan, wvguard::guard_polygon(plan.floor()));
  }();
  const std::string picture = io::to_svg({report});
  const std::locale before = std::locale::global(std::locale(std::locale(), new Commas));
  const std::string again = io::to_svg({report});
  std::locale::global(before);
  CHECK((picture == again && picture.find("guard 1 at (") != std::string::npos));
}

TEST_CASE("a report claims nothing for a result that was not computed for its plan") {
  namespace io = wvguard::io;
  using wvguard::BadOption;
  const Folder folder;
  const io::Plan plan = io::load_plan(folder.with("plan.wkt", "POLYGON ((0 0, 9 0, 9 7, 5 2, 0 7))"));
  const io::Plan other = io::load_plan(folder.with("other.wkt", "POLYGON ((20 0, 29 0, 29 7))"));
  io::LoadOptions as_terrain;
  as_terrain.as_terrain = true;
  const io::Plan terrain = io::load_plan(folder.with("ridge.csv", "0,0\n1,3\n2,0\n3,4\n"), as_terrain);

  CHECK_THROWS_AS(io::report(other, wvguard::guard_polygon(plan.floor())), BadOption);
  wvguard::Options anywhere;
  anywhere.placement = wvguard::Placement::point;
  CHECK_THROWS_AS(io::report(other, wvguard::plan_cameras(plan.floor(), {3}, anywhere), {3}), BadOption);
  CHECK_THROWS_AS(io::report(terrain, wvguard::guard_polygon(terrain.floor())), BadOption);
  CHECK_THROWS_AS(io::report(plan, wvguard::guard_terrain(terrain.profile())), BadOption);
  CHECK_THROWS_AS(io::report(plan, wvguard::Result<wvguard::RationalKernel>()), BadOption);
  CHECK_THROWS_AS(io::report(plan, wvguard::verify_guards(plan.floor(), std::vector{2}), {}), BadOption);
  CHECK_THROWS_AS(io::report(plan, std::vector<std::size_t>{5}, std::nullopt), BadOption);
}

TEST_CASE("a report finds out whether guards see only the walls") {
  namespace io = wvguard::io;
  const Folder folder;
  const io::Plan plan = io::load_plan(
      folder.with("hole.wkt",
                  "POLYGON ((0 0, 20 0, 25 10, 20 1, 13 1, 12 14, 20 26, 29 39, 22 29, 16 28, 13 26, 19 40, "
                  "17 40, 9 40, 9 39, 9 37, 9 36, 9 34, 9 33, 9 32, 9 29, 8 33, 9 26, 9 24))"));
  CHECK(
      io::report(plan, wvguard::guard_boundary(plan.floor())).summary[0].find("3 guards see all the walls") ==
      0);
  CHECK(io::report(plan, wvguard::guard_polygon(plan.floor())).summary[0].find("4 guards see the whole") ==
        0);
}

TEST_CASE("empty plans and reports are refused, except to report why a plan did not load") {
  namespace io = wvguard::io;
  CHECK_THROWS_AS(io::Plan().floor(), wvguard::BadOption);
  CHECK_THROWS_AS(io::Plan().notices(), wvguard::BadOption);
  CHECK_THROWS_AS(io::to_json({io::Report()}), wvguard::BadOption);
  const io::Report failed = io::report({}, wvguard::BadFile("caf\xe9"));
  CHECK(io::to_json({failed}) == "{\"error\":\"caf\uFFFD\"}\n");
  CHECK((io::to_svg({failed}).empty() && !io::to_geojson({failed}).empty()));
}

TEST_CASE("a file that the program has open is replaced, and not appended to") {
  const Folder folder;
  std::ofstream open(folder.path_of("log"));
  open << "an older and longer text" << std::flush;
  CHECK(std::filesystem::file_size(folder.with("log", "new")) == 3);
}

TEST_CASE("threads that save to one file leave one whole version") {
  const Folder folder;
  const std::string triangle = "POLYGON ((0 0, 9 0, 9 7))\n";
  const auto save_often = [&] {
    for (int i = 0; i < 20; ++i) folder.with("plan.wkt", triangle);
  };
  auto other = std::async(std::launch::async, save_often);
  save_often();
  other.get();
  CHECK(std::filesystem::file_size(folder.path_of("plan.wkt")) == triangle.size());
}

}  // namespace test
