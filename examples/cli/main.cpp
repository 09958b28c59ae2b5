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

void add_floor_options(CLI::App* sub, Request& request) {
  sub->add_flag("--floor", request.floor,
                "The file is one floor: its largest polygon, less the others, with lines as walls");
  sub->add_option("--obstacles", request.obstacle_files, "More obstacles and walls; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  sub->add_option("--wall-thickness", request.wall_thickness, "Of walls that are drawn as lines")
      ->type_name("T");
  sub->add_flag("--largest-part", request.largest_part,
                "Leave out closed rooms, and the insides of pillars drawn as lines");
  auto* repair = sub->add_flag("--repair", request.repair, "Also mend a ring that crosses itself");
  sub->add_flag("--strict", request.strict, "Mend nothing")->excludes(repair);
}

CLI::App* add_command(CLI::App& app, Request& request, Command command, const char* name, const char* help) {
  CLI::App* sub = app.add_subcommand(name, help);
  sub->callback([&request, command] { request.command = command; });
  sub->add_option("FILE", request.file,
                  "WKT, GeoJSON, a table, DXF, Shapefile, GeoPackage, KML, GPX or .pol; - is standard input")
      ->required();
  sub->add_option("--polygon", request.polygon, "Take only this polygon of the file, counting from 0")
      ->transform(whole_number());
  sub->add_option("--decimal-mark", request.decimal_mark, "For a table whose numbers leave it open")
      ->check(CLI::IsMember({"point", "comma"}));
  sub->add_option("--encoding", request.encoding,
                  "For names in a code page other than Windows-1252, such as CP1251");
  sub->add_option("--layer", request.layers, "Take only this layer; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  sub->add_option("--columns", request.columns, "A table's x and y, by title or by number from 1")
      ->type_name("A,B")
      ->delimiter(',')
      ->allow_extra_args(false);
  sub->add_option("--rings", request.rings, "Whether blank lines, comments and ids part a table")
      ->check(CLI::IsMember({"one", "several"}));
  sub->add_option("--coordinates", request.coordinates, "Whether x and y are longitude and latitude")
      ->check(CLI::IsMember({"planar", "degrees"}));
  add_floor_options(sub, request);
  auto* edge = sub->add_option("--edge", request.edge, "The base edge; by default a base is found")
                   ->transform(whole_number());
  auto* chord = sub->add_option("--chord", request.chord, "The base chord, between two vertices")
                    ->type_name("I,J")
                    ->delimiter(',')
                    ->allow_extra_args(false)
                    ->transform(whole_number())
                    ->excludes(edge);
  sub->add_option("--chord-points", request.chord_points, "The base chord, between two boundary points")
      ->type_name("X,Y,X,Y")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->excludes(edge, chord);
  sub->add_flag("--json", request.json, "Print one JSON object");
  sub->add_option("--svg", request.svg_file, "Draw the result")->type_name("FILE");
  return sub;
}

void add_positions(CLI::App* sub, Request& request) {
  sub->add_option("--at", request.vertices, "Vertex numbers, counting from 0")
      ->type_name("I,J,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->transform(whole_number());
  sub->add_option("--point", request.points, "A point; may be repeated")
      ->type_name("X,Y")
      ->allow_extra_args(false);
  sub->add_option("--guards-file", request.guards_file, "A saved result, or a list of points")
      ->type_name("FILE");
}

void add_terrain(CLI::App* sub, Request& request) {
  sub->add_flag("--terrain", request.terrain, "The file is a height profile; only its ground is to be seen")
      ->excludes("--edge", "--chord", "--chord-points", "--floor", "--obstacles", "--wall-thickness",
                 "--largest-part", "--repair");
}

void add_guard_options(CLI::App* sub, Request& request) {
  sub->add_option("--epsilon", request.epsilon, "The eps of the promised ratio")->capture_default_str();
  auto* exact = sub->add_flag("--exact", request.exact, "Go on until the optimum is proven");
  sub->add_flag("--no-improve", request.no_improve, "Run the paper's algorithm alone")->excludes(exact);
  sub->add_option("--guards", request.placement, "Where guards may stand")
      ->check(CLI::IsMember({"vertex", "boundary"}))
      ->capture_default_str();
  sub->add_flag("--boundary-only", request.boundary_only, "Guard only the walls");
  sub->add_option("--swap-size", request.swap_size, "Fix k in the local search; no ratio is then promised")
      ->transform(whole_number());
  sub->add_option("--time-limit", request.time_limit, "Seconds of search, for the whole file");
  sub->add_option("--threads", request.threads, "0, the default, is one a core")->transform(whole_number());
  sub->add_flag("--witnesses", request.witnesses, "Add the points that prove the lower bound to the JSON")
      ->needs("--json");
  sub->add_option("--geojson", request.geojson_file, "Save the guards as GeoJSON")->type_name("FILE");
  sub->add_option("--csv", request.csv_file, "Save the guards as CSV")->type_name("FILE");
}

void describe(CLI::App& app, Request& request) {
  app.require_subcommand(1);
  app.set_version_flag("--version", "wvguard " WVGUARD_VERSION);
  app.footer("Exit status: 0 done, 1 verify found something dark, 2 bad input or usage.");
  CLI::App* guard =
      add_command(app, request, Command::guard, "guard", "Place guards that see the whole polygon");
  add_terrain(guard, request);
  add_guard_options(guard, request);
  CLI::App* verify =
      add_command(app, request, Command::verify, "verify", "Show what given guards leave dark");
  add_terrain(verify, request);
  add_positions(verify, request);
  add_positions(add_command(app, request, Command::complete, "complete",
                            "Complete guards that see the walls, by the triangle step"),
                request);
  add_command(app, request, Command::inspect, "inspect",
              "List the edges, and a chord, that see the whole polygon");
  CLI::App* visibility = add_command(app, request, Command::visibility, "visibility",
                                     "Show one point's view, windows and pockets");
  add_terrain(visibility, request);
  add_positions(visibility, request);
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
