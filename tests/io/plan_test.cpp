#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <wvguard/io/report.hpp>
#include <wvguard/wvguard.hpp>

#include <unistd.h>

#include <filesystem>
#include <locale>

namespace test {

namespace {

/// A folder that is removed with all its files at the end of a test.
class Folder {
 public:
  Folder() { std::filesystem::create_directory(path_); }
  ~Folder() { std::filesystem::remove_all(path_); }

  std::string with(const std::string& name, const std::string& content) const {
    wvguard::io::save(path_ / name, content);
    return path_ / name;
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
    const auto loaded = io::load_guards(folder.with("saved", text), io::FileRole::guards, {}, notices);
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

}  // namespace test
