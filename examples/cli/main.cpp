// The wvguard command: its arguments and its exit status.
#include "request.hpp"
#include "terminal.hpp"

#include <gmp.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>

namespace {

using cli::Command;
using cli::Request;

// CLI11 alone would read "010" as octal, and wrap "-1" round.
CLI::Validator whole_number() {
  return {
      [](std::string& text) -> std::string {
        text = CLI::detail::trim_copy(text);
        if (text.empty() || text.size() > 9 || text.find_first_not_of("0123456789") != std::string::npos) {
          return "'" + text + "' is not a whole number from 0 to 999999999";
        }
        text = std::to_string(std::stoul(text));
        return {};
      },
      ""};
}

/// Adds options under one heading of the help.
class Group {
 public:
  Group(CLI::App* command, const char* title) : command_(command), title_(title) {}

  template <class Value>
  CLI::Option* option(const char* name, Value& value, const char* form, const char* help) const {
    return command_->add_option(name, value, help)->option_text(form)->group(title_)->allow_extra_args(false);
  }
  CLI::Option* flag(const char* name, bool& value, const char* help) const {
    return command_->add_flag(name, value, help)->option_text(" ")->group(title_);
  }
  CLI::Option* choice(const char* name, std::string& value, const std::vector<std::string>& words,
                      const char* help) const {
    return option(name, value, CLI::detail::join(words, "|").c_str(), help)->check(CLI::IsMember(words));
  }

 private:
  CLI::App* command_;
  const char* title_;
};

void add_reading(CLI::App* command, Request& request, bool takes_terrains) {
  const Group floor(command, "The floor");
  floor.flag("--floor", request.floor,
             "One floor: the largest polygon, less the others, with lines as walls");
  floor
      .flag("--building", request.building,
            "One floor, from an architect's drawing with doors, furniture and open entrances")
      ->excludes("--floor");
  floor
      .option("--gap", request.gap, "W", "The widest opening in an outer wall that is bridged; 3m by default")
      ->needs("--building");
  floor
      .choice("--doors", request.doors, {"open", "closed"},
              "Whether sight passes through doors; open by default")
      ->needs("--building");
  floor.option("--inside", request.inside, "X,Y",
               "Take only the building, or the part, that holds this point");
  floor.option("--obstacles", request.obstacle_files, "FILE", "More obstacles and walls; may be repeated");
  floor.option("--layer", request.layers, "NAME", "Take only this layer; may be repeated");
  floor.option("--wall-thickness", request.wall_thickness, "T", "Of walls that are drawn as lines");
  floor.flag("--largest-part", request.largest_part,
             "Leave out closed rooms, and the insides of pillars drawn as lines");
  floor.option("--least-area", request.least_area, "A",
               "In a picture, leave out parts of fewer square metres");
  floor.flag("--repair", request.repair, "Also mend a ring that crosses itself");
  floor.flag("--strict", request.strict, "Mend nothing")->excludes("--repair", "--building");
  floor.option("--polygon", request.polygon, "N", "Take only this polygon of the file, counting from 0")
      ->transform(whole_number());
  if (takes_terrains) {
    floor
        .flag("--terrain", request.terrain,
              "The file is a height profile or a track; its ground is to be seen")
        ->excludes("--floor", "--building", "--inside", "--obstacles", "--wall-thickness", "--largest-part",
                   "--repair");
  }
  const Group file(command, "What the file leaves open");
  file.option("--unit", request.unit, "U",
              "One unit of the file, or one pixel: a name such as mm or ft, or a length such as 0.05m");
  file.choice("--coordinates", request.coordinates, {"planar", "degrees"},
              "Whether x and y are longitude and latitude");
  file.option("--columns", request.columns, "A,B", "A table's x and y, by title or by number from 1")
      ->delimiter(',');
  file.choice("--rings", request.rings, {"one", "several"},
              "Whether blank lines, comments and ids divide a table into rings");
  file.choice("--decimal-mark", request.decimal_mark, {"point", "comma"}, "For numbers such as 1,500");
  file.option("--encoding", request.encoding, "NAME", "For names in a code page other than Windows-1252");
}

void add_positions(CLI::App* command, Request& request, bool takes_headings) {
  const Group given(command, "The guards");
  given.option("--at", request.vertices, "I,J,...", "Vertex numbers, counting from 0")
      ->delimiter(',')
      ->transform(whole_number());
  given.option("--point", request.points, "X,Y", "A point; may be repeated");
  given.option("--guards-file", request.guards_file, "FILE", "A saved result, or a list of points");
  if (takes_headings)
    given
        .option("--heading", request.headings, "A,B,...",
                "Of each --at and --point, in degrees from the x-axis")
        ->delimiter(',');
}

void add_lens(CLI::App* command, Request& request) {
  const Group lens(command, "What a guard sees");
  lens.option("--range", request.range, "R",
              "Such as 15m or 50ft; a bare number is in the file's unit, or metres on the globe");
  lens.option("--fov", request.field, "DEGREES", "Its field of view");
  lens.option("--models", request.models_file, "FILE",
              "A catalogue: a table with model, price, fov, and range or pixels");
  lens.option("--density", request.density, "D",
              "Pixels a metre: a number, or detect, observe, recognise or identify");
  lens.option("--mast-height", request.mast_height, "H", "With --terrain")->needs("--terrain");
  if (auto* headings = command->get_option_no_throw("--heading")) headings->needs("--fov");
}

void add_rules(CLI::App* command, Request& request) {
  const Group where(command, "Where guards may stand");
  if (command->get_name() == "guard")
    where.choice("--guards", request.placement, {"vertex", "boundary", "point"},
                 "On vertices (the default), on walls, or anywhere");
  where.option("--sites", request.sites_file, "FILE", "Only on these points");
  where.option("--forbid", request.forbid_file, "FILE", "Not in these polygons");
  where.option("--existing", request.existing_file, "FILE",
               "Guards that are there already, and cost nothing");
  const Group what(command, "What must be seen");
  what.flag("--boundary-only", request.boundary_only, "Only the walls");
  what.option("--targets", request.targets_file, "FILE",
              "Only these polygons, lines or points, which may have a density and times");
  what.option("--times", request.times, "K", "By at least K guards, on different points")
      ->transform(whole_number());
  what.option("--coverage", request.coverage, "SHARE", "Only this share, such as 0.99");
  what.option("--max-guards", request.max_guards, "N", "As much as N guards can see")
      ->transform(whole_number());
  what.option("--budget", request.budget, "B", "As much as can be seen for this price")->needs("--models");
}

void add_search(CLI::App* command, Request& request) {
  const Group search(command, "The search");
  search.flag("--exact", request.exact, "Go on until the optimum is proven");
  search.option("--time-limit", request.time_limit, "S", "Seconds of search, for the whole file");
  search.option("--threads", request.threads, "N", "0, the default, is one a core")
      ->transform(whole_number());
}

/// These options are only for plain guards, which have no limits.
void add_paper(CLI::App* command, Request& request) {
  const Group paper(command, "The paper's algorithm");
  std::vector<CLI::Option*> options{
      paper.option("--edge", request.edge, "I", "The base edge; by default a base is found")
          ->transform(whole_number()),
      paper.option("--chord", request.chord, "I,J", "The base chord, between two vertices")
          ->delimiter(',')
          ->transform(whole_number())
          ->excludes("--edge"),
      paper
          .option("--chord-points", request.chord_points, "X,Y,X,Y",
                  "The base chord, between two boundary points")
          ->delimiter(',')
          ->excludes("--edge", "--chord")};
  for (CLI::Option* option : options) {
    if (auto* terrain = command->get_option_no_throw("--terrain")) option->excludes(terrain);
  }
  if (command->get_name() == "guard") {
    options.insert(
        options.end(),
        {paper.option("--epsilon", request.epsilon, "E", "The eps of the promised ratio; 0.1 by default"),
         paper.flag("--no-improve", request.no_improve, "Run it alone")->excludes("--exact"),
         paper
             .option("--swap-size", request.swap_size, "K",
                     "Fix k in its local search; no ratio is then promised")
             ->transform(whole_number()),
         paper.flag("--witnesses", request.witnesses, "Add the points that prove the bound to the JSON")
             ->needs("--json")});
  }
  for (const char* name :
       {"--range", "--fov", "--mast-height", "--sites", "--forbid", "--existing", "--targets", "--times",
        "--coverage", "--max-guards", "--models", "--density", "--budget"}) {
    for (CLI::Option* option : options) {
      if (auto* limit = command->get_option_no_throw(name)) option->excludes(limit);
    }
  }
}

void add_command(CLI::App& app, Request& request, Command which, const char* name, const char* help,
                 const char* examples) {
  CLI::App* command = app.add_subcommand(name, help);
  command->callback([&request, which] { request.command = which; });
  command->footer(std::string("Examples:\n") + examples);
  command
      ->add_option("FILE", request.file,
                   "WKT, GeoJSON, a table, DXF, Shapefile, GeoPackage, KML, GPX or .pol; - is standard input")
      ->option_text(" ")
      ->required();
  const Group output(command, "Output");
  output.flag("--json", request.json, "Print one JSON object");
  output.option("--svg", request.svg_file, "FILE", "Draw the result");
  if (which == Command::guard || which == Command::verify || which == Command::floor)
    output.option("--html", request.html_file, "FILE",
                  "Save a page on which to explore the result, and to hand over");
  if (which == Command::guard) {
    output.option("--csv", request.csv_file, "FILE", "Save the guards as CSV");
    output.option("--geojson", request.geojson_file, "FILE", "Save the guards as GeoJSON");
  }
  if (which == Command::floor) {
    output.option("--geojson", request.geojson_file, "FILE", "Save the floor as GeoJSON");
    return add_reading(command, request, false);
  }
  const bool has_lens = which != Command::complete && which != Command::inspect;
  if (which != Command::guard && which != Command::inspect) add_positions(command, request, has_lens);
  add_reading(command, request, has_lens);
  if (has_lens) add_lens(command, request);
  if (which == Command::guard || which == Command::verify) add_rules(command, request);
  if (which == Command::guard) add_search(command, request);
  add_paper(command, request);
}

void describe(CLI::App& app, Request& request) {
  app.require_subcommand(1);
  app.set_version_flag("--version", "wvguard " WVGUARD_VERSION);
  app.get_formatter()->column_width(36);
  app.footer(
      "Examples:\n  wvguard guard plan.geojson --svg plan.svg\n  wvguard guard --help\n\n"
      "Exit status: 0 done, 1 a requirement is not met, 2 bad input or usage.");
  add_command(
      app, request, Command::guard, "guard", "Place the fewest guards that see it all",
      "  wvguard guard plan.geojson --guards point --html plan.html\n"
      "  wvguard guard plan.dxf --building --guards boundary --fov 90 --range 12m --csv cameras.csv\n"
      "  wvguard guard plan.dxf --building --guards boundary --models catalogue.csv --density observe\n"
      "  wvguard guard yard.wkt --guards point --max-guards 10\n"
      "  wvguard guard hike.gpx --terrain --mast-height 15");
  add_command(app, request, Command::floor, "floor", "Show what floor a file gives, and search nothing",
              "  wvguard floor plan.dxf --building --html floor.html\n"
              "  wvguard floor plan.dxf --building --unit mm --inside 12000,4000 --geojson floor.geojson");
  add_command(app, request, Command::verify, "verify", "Show what given guards leave dark",
              "  wvguard verify plan.wkt --at 1,6,20\n"
              "  wvguard verify plan.dxf --building --guards-file cameras.csv --fov 90 --range 12m");
  add_command(app, request, Command::visibility, "visibility", "Show what one guard sees",
              "  wvguard visibility plan.wkt --point 3,4 --fov 90 --heading 45 --svg view.svg");
  add_command(app, request, Command::inspect, "inspect",
              "List the edges, and a chord, that see the whole polygon", "  wvguard inspect cave.wkt");
  add_command(app, request, Command::complete, "complete",
              "Complete guards that see the walls, by the paper's triangle step",
              "  wvguard complete cave.wkt --at 1,6,20");
}

void* or_give_up(void* memory) {
  if (memory != nullptr) return memory;
  std::cerr << "wvguard: out of memory\n";
  std::_Exit(cli::failed);
}

}  // namespace

int main(int argc, char** argv) {
  // By itself, GMP aborts when memory runs out. A write that fails should be an error too, not a signal.
  mp_set_memory_functions(
      [](std::size_t size) { return or_give_up(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return or_give_up(std::realloc(old, size)); }, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  try {
    Request request;
    CLI::App app(
        "Finds the fewest guards that see a whole polygon, with a proof of how near to optimal they are.",
        "wvguard");
    describe(app, request);
    try {
      app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app.exit(error) == 0 ? cli::done : cli::failed;
    }
    return cli::run(request);
  } catch (const std::bad_alloc&) {
    std::cerr << "wvguard: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "wvguard: " << cli::printable(error.what()) << '\n';
  }
  return cli::failed;
}
