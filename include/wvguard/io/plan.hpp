// Loads plans from files, and the files of rules that go with them. It needs nlohmann-json, and finds GDAL at
// run time if a file needs that. The path "-" is standard input.
#pragma once

#include <wvguard/floor.hpp>
#include <wvguard/io/document.hpp>
#include <wvguard/requirements.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail {
struct DrawnPlan;
}

namespace wvguard::io {

/// A length as people type it, such as "15m" or "15".
struct Quantity {
  Rational number;
  /// Its unit, in metres. A bare number is in the unit of the plan, or in metres for longitude and latitude.
  std::optional<Rational> unit{};
};

/// Reads a number that may be followed by a unit, such as mm, m or ft. Throws ParseError.
WVGUARD_ENTRY Quantity read_length(std::string_view text);

/// Reads a price such as "1299", "€ 1.299,00" or "$1,299". Three digits after a lone mark are thousands,
/// unless that is the `decimal_mark`. Throws ParseError.
WVGUARD_ENTRY double read_price(std::string_view text, std::optional<char> decimal_mark = {});

/// Reads a number of pixels a metre, or "detect", "observe", "recognise" or "identify". Throws ParseError.
WVGUARD_ENTRY double read_density(std::string_view text);

struct LoadOptions {
  /// Settles what a file leaves open. Its `content` and `any_geometry` are ignored, and `columns` is for the
  /// plan alone.
  ReadOptions read{};
  /// The encoding of names, if that is neither Unicode nor Windows-1252.
  std::string encoding{};
  /// Takes only these layers of the plan and of the files of obstacles, unless there are none.
  std::vector<std::string> layers{};
  /// Makes the file one floor: its largest polygon, less the others, with lines as walls.
  bool as_floor = false;
  /// Makes each line of the file a height profile.
  bool as_terrain = false;
  /// Files with more obstacles and walls.
  std::vector<std::string> obstacle_files{};
  /// Refuses what would otherwise be mended.
  bool strict = false;
  /// Makes the file one floor, as the drawing of a building. See docs/buildings.md.
  bool as_building = false;
  /// One unit of the file is so many metres, whatever the file says.
  std::optional<Rational> unit{};

  // These are as in FloorOptions and Building.
  std::optional<Quantity> wall_thickness{}, gap{};
  bool repair = false, largest_part_only = false;
  std::optional<RationalPoint> inside{};
  Doors doors = Doors::open;
  unsigned threads = 1;

  /// In a picture, parts of the floor with fewer square metres are left out. GridOptions has the default.
  std::optional<Rational> least_area{};
};

/// Tells of something in a file that was skipped, mended or assumed.
struct Notice {
  std::string file, text;
  /// Notices of one kind can be told once and counted. If this is empty, the text is the kind.
  std::string kind{};
  /// A warning says that the floor or its unit may not be what was meant.
  bool is_warning = false;
};

/// This is the kind of the notice that says what floor was taken.
inline constexpr const char* floor_notice_kind = "floor";

/// Returns the first text of each kind, with the number of others like it.
WVGUARD_ENTRY std::vector<std::string> condensed(const std::vector<Notice>& notices);

/// One polygon, floor or height profile of a file. It never changes, and copies share their data. One that
/// was not loaded is empty, and its functions throw BadOption.
class Plan {
 public:
  /// Its position among the plans of its file, from 0.
  std::size_t index = 0;
  /// It is empty if the file gives none.
  std::string name;
  bool is_terrain = false;
  /// Whether x and y are longitude and latitude.
  bool is_geographic = false;

  /// Returns the polygon to guard, or for a terrain the air above it. The first call validates and mends it,
  /// at the cost of make_floor(). Throws an Error if this plan is faulty.
  WVGUARD_ENTRY const Gallery<RationalKernel>& floor() const;
  /// Returns the connected parts of floor(). A terrain has none.
  WVGUARD_ENTRY std::vector<CGAL::Polygon_with_holes_2<RationalKernel>> parts() const;
  /// Returns an identifier such as "EPSG:25832", or else a definition in WKT. It is empty if none is known.
  WVGUARD_ENTRY std::string reference_system() const;
  /// Returns the points of a terrain. Throws ParseError if they could not be read.
  WVGUARD_ENTRY const std::vector<RationalPoint>& profile() const;
  /// Returns requirements with this range and height of masts, and with what they must know of the plan's
  /// coordinates. Throws BadOption if a length has a unit, and that of the plan is unknown. On a profile
  /// whose axes have different units, lengths and angles are true, unless the range is a bare number. Set
  /// `has_models` if cameras will have models, which makes them true in that case too.
  WVGUARD_ENTRY Requirements requirements(const std::optional<Quantity>& range = {},
                                          const std::optional<Quantity>& mast_height = {},
                                          bool has_models = false) const;
  /// Returns what floor() has mended or assumed, and after load_plan() the notices about the file too.
  WVGUARD_ENTRY std::vector<Notice> notices() const;

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::DrawnPlan> data_;
};

/// Loads a file that holds one plan. Throws BadFile, ParseError or BadOption, or as Plan::floor() does.
WVGUARD_ENTRY Plan load_plan(const std::string& path, const LoadOptions& options = {});

/// Loads every plan of a file. A faulty one throws only when it is used, so that it does not spoil the
/// others. This and the functions below add to `notices` even if they throw.
WVGUARD_ENTRY std::vector<Plan> load_plans(const std::string& path, const LoadOptions& options,
                                           std::vector<Notice>& notices);

/// These make a plan without a file, so that its results can be reported and drawn. Of the options they use
/// `unit`, `threads` and `read.coordinates`. The first takes a polygon's outer ring and then its obstacles,
/// which it treats as `strict` and `repair` say, or with `as_terrain` one profile. It throws as Plan::floor()
/// does. `system` is as Plan::reference_system() returns it.
WVGUARD_ENTRY Plan plan_of(std::vector<std::vector<RationalPoint>> rings, const LoadOptions& options = {},
                           const std::string& system = {});
WVGUARD_ENTRY Plan plan_of(const Floor<RationalKernel>& floor, const LoadOptions& options = {},
                           const std::string& system = {});

/// What a file is for. That decides which shapes it may hold.
enum class FileRole { plan, obstacles, forbidden, targets, sites, existing, guards };

/// Loads a file of `forbidden` polygons, or of `targets` of any kind, which may have a `density` and `times`.
/// This and the next function read it with the options of `plan`, and reproject it to that plan's reference
/// system or else refuse it.
WVGUARD_ENTRY std::vector<Region> load_regions(const std::string& path, FileRole role, const Plan& plan,
                                               std::vector<Notice>& notices);

/// Loads a catalogue: a table with `model`, `price`, `fov`, and `range` or `pixels`. Its ranges are converted
/// to the unit of the plan. Throws ParseError or BadFile.
WVGUARD_ENTRY std::vector<Model> load_models(const std::string& path, const Plan& plan,
                                             std::vector<Notice>& notices);

struct SavedGuard {
  Camera<RationalKernel> camera;
  /// The index of the plan that it was saved for, if the file says so.
  std::optional<std::size_t> plan;
  /// This is set if the file names its `model`, or gives its `fov`, `range` or `pixels`.
  std::optional<Model> model{};
};

/// Loads a file of `sites`, of `existing` guards, or of `guards` that were saved. Only the last two may be
/// empty. For a DXF this builds the floor, and moves a position that misses a wall only in its last digits
/// onto it. The names of models are looked up in `asked`, whose field and range also fill in what a guard
/// with a lens of its own leaves open.
WVGUARD_ENTRY std::vector<SavedGuard> load_guards(const std::string& path, FileRole role, const Plan& plan,
                                                  std::vector<Notice>& notices,
                                                  const Requirements& asked = {});

/// Replaces a file only once its new content is complete. Throws BadFile.
WVGUARD_ENTRY void save(const std::string& path, const std::string& content);

/// Returns whether saving to `output` would replace `input`, or a file that belongs to it, as those of a
/// Shapefile do.
WVGUARD_ENTRY bool would_overwrite(const std::string& output, const std::string& input);

}  // namespace wvguard::io

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/plan.ipp>
#endif
