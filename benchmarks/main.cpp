// Runs wvguard and its baselines side by side. Arguments are files, or families as in "cave-10000". Those
// after --gaps are searched for ever longer times, those after --queries are asked what points see, and those
// after --cameras or --models get camera plans. Those after --covers are files of weighted set-cover
// problems.
#include "baselines.hpp"
#include "cameras.hpp"
#include "covers.hpp"
#include "families.hpp"
#include "queries.hpp"

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/detail/visibility/sights.hpp>
#include <wvguard/io/read.hpp>
#include <wvguard/wvguard.hpp>

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

namespace bench {
namespace {

namespace detail = wvguard::detail;

Plan load(const std::string& name) {
  std::vector<CGAL::Polygon_2<K>> rings;
  if (std::filesystem::exists(name)) {
    std::ostringstream bytes;
    bytes << std::ifstream(name, std::ios::binary).rdbuf();
    wvguard::io::Document document = wvguard::io::read(bytes.str());
    for (auto& points : document.shapes.at(0).rings) {
      points.erase(std::unique(points.begin(), points.end()), points.end());
      if (points.size() > 1 && points.front() == points.back()) points.pop_back();
      auto& ring = rings.emplace_back();
      for (const auto& point : points) {
        const double x = point.x().to_double();
        const double y = point.y().to_double();
        ring.push_back(point == wvguard::RationalPoint(x, y) ? K::Point_2(x, y)
                                                             : detail::to_kernel<K>(point));
      }
      if (ring.is_counterclockwise_oriented() != (rings.size() == 1)) ring.reverse_orientation();
    }
  } else if (const std::size_t dash = name.find('-'); dash != std::string::npos) {
    const std::string family = name.substr(0, dash);
    const int size = std::max(20, std::atoi(name.c_str() + dash + 1));
    for (const Chain& chain : generate(family, size, 1)) {
      auto& ring = rings.emplace_back();
      for (const auto& [x, y] : chain) ring.push_back({static_cast<double>(x), static_cast<double>(y)});
    }
    const auto metres = [](std::int64_t centimetres) {
      return K::FT(static_cast<double>(centimetres)) / 100;
    };
    for (const Chain& chain : generate_floor(family, size, 1)) {
      auto& ring = rings.emplace_back();
      for (const auto& [x, y] : chain) ring.push_back({metres(x), metres(y)});
    }
  }
  if (rings.empty()) throw std::runtime_error(name + " is neither a polygon file nor a family with a size");
  return {rings.front(), rings.begin() + 1, rings.end()};
}

/// Keeps one input at a time, so that the others do not count towards its memory.
const Plan& input(const std::string& name) {
  static std::pair<std::string, Plan> current;
  if (current.first != name) current = {name, load(name)};
  return current.second;
}

/// The peak of the whole process since the last call, in MB; zero where Linux's /proc is missing.
double take_peak_memory() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;
  return kilobytes / 1000;
}

using Method = std::function<Work(const Plan&, benchmark::State&)>;

template <class Adjust>
Method guarding(const Adjust& adjust) {
  wvguard::Options options;
  adjust(options);
  return [options](const Plan& plan, benchmark::State& state) -> Work {
    return [&plan, &state, options] {
      const auto result = wvguard::guard_polygon(plan, options);
      std::uint32_t digest = 0;
      for (const auto& guard : result.guards)
        digest = 31 * digest + static_cast<std::uint32_t>(guard.vertex.value_or(0));
      state.counters["digest"] = digest;
      state.counters["bound"] = static_cast<double>(result.lower_bound);
      return result.guards.size();
    };
  };
}

Work symbolic_views(const Plan& plan) {
  return [prepared = detail::prepare(plan)] {
    const detail::Domain& domain = *prepared;
    detail::Expansion expansion(domain.mesh());
    std::size_t sights = 0;
    for (int vertex = 0; vertex < domain.size(); ++vertex) {
      sights += detail::sights_from(domain.place_of_vertex(vertex), expansion).size();
    }
    return sights;
  };
}

Work exact_views(const Plan& plan) {
  return [gallery = wvguard::Gallery(plan)] {
    std::size_t corners = 0;
    for (std::size_t vertex = 0; vertex < gallery.size(); ++vertex)
      corners += wvguard::visibility_polygon(gallery, vertex).size();
    return corners;
  };
}

void add(const std::string& name, const std::string& label, const Method& method) {
  const auto run = [name, method](benchmark::State& state) {
    const Plan& plan = input(name);
    const Work work = method(plan, state);
    take_peak_memory();
    while (state.KeepRunning()) state.counters["count"] = static_cast<double>(work());
    state.counters["peak_mb"] = take_peak_memory();
    std::size_t vertices = plan.outer_boundary().size();
    for (const auto& obstacle : plan.holes()) vertices += obstacle.size();
    state.counters["vertices"] = static_cast<double>(vertices);
  };
  const std::string title = std::filesystem::path(name).stem().string() + "/" + label;
  benchmark::RegisterBenchmark(title.c_str(), run)->Unit(benchmark::kMillisecond)->UseRealTime();
}

Method plain(Work (*prepare)(const Plan&)) {
  return [prepare](const Plan& plan, benchmark::State&) { return prepare(plan); };
}

void add_gaps(const std::string& name) {
  add(name, "default", guarding([](wvguard::Options&) {}));
  add(name, "two_threads", guarding([](wvguard::Options& options) { options.threads = 2; }));
  for (const int seconds : {1, 30}) {
    add(name, "exact_" + std::to_string(seconds), guarding([=](wvguard::Options& options) {
          options.exact = true;
          options.threads = 2;
          options.time_limit = std::chrono::seconds(seconds);
        }));
  }
}

void add_queries(const std::string& name) {
  for (const auto& [label, prepare] : query_methods()) add(name, label, plain(prepare));
}

Method planning(std::optional<double> share, unsigned threads) {
  return [=](const Plan& plan, benchmark::State& state) -> Work {
    return [=, &plan, &state] {
      const CameraRun run = run_cameras(plan, share, threads);
      state.counters["digest"] = run.digest;
      state.counters["bound"] = static_cast<double>(run.bound);
      state.SetLabel(run.trace);
      return run.cameras;
    };
  };
}

void add_cameras(const std::string& name) {
  add(name, "cameras", planning({}, 1));
  add(name, "cameras_two_threads", planning({}, 2));
  add(name, "cameras_share", planning(0.99, 1));
}

Method shopping(std::optional<double> share, std::optional<int> model) {
  return [=](const Plan& plan, benchmark::State& state) -> Work {
    return [=, &plan, &state] {
      const PricedRun run = run_models(plan, share, model);
      state.counters["bound"] = run.bound;
      return static_cast<std::size_t>(run.cost);
    };
  };
}

void add_models(const std::string& name) {
  for (const auto& [label, share] :
       {std::pair<std::string, std::optional<double>>("all", {}), {"share", 0.99}}) {
    add(name, "mixed_" + label, shopping(share, {}));
    for (int model = 0; model < model_count; ++model)
      add(name, "model_" + label + "_" + std::to_string(model), shopping(share, model));
  }
}

void add_covers(const std::string& path) {
  const auto run = [path](benchmark::State& state) {
    const auto search = cover_search_for(path);
    while (state.KeepRunning()) {
      const auto [cost, bound] = search();
      state.counters["count"] = static_cast<double>(cost);
      state.counters["bound"] = static_cast<double>(bound);
    }
  };
  const std::string title = std::filesystem::path(path).stem().string() + "/cover";
  benchmark::RegisterBenchmark(title.c_str(), run)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime()
      ->Iterations(1);
}

void add_guarding(const std::string& name) {
  add(name, "floor", plain(triangulation_floor));
  add(name, "default", guarding([](wvguard::Options&) {}));
  add(name, "two_threads", guarding([](wvguard::Options& options) { options.threads = 2; }));
  // Beyond this size the baselines take many minutes. All views of a dome or a histogram are quadratic.
  constexpr std::size_t largest_for_baselines = 12000;
  if (input(name).outer_boundary().size() > largest_for_baselines) return;
  add(name, "textbook", plain(textbook_method));
  if (name.find("dome") != std::string::npos || name.find("histogram") != std::string::npos) return;
  add(name, "views", plain(symbolic_views));
  add(name, "exact_views", plain(exact_views));
  add(name, "cgal_views", plain(cgal_views));
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty()) {
    for (const std::string family : {"mountain", "cave", "histogram", "dome"}) {
      for (const int size : {1000, family == "dome" ? 3000 : 10000, 100000, 1000000})
        names.push_back(family + "-" + std::to_string(size));
    }
  }
  if (names.back() == "--cameras")
    names.insert(names.end(), {"wing-24", "wing-240", "concourse-24", "concourse-240", "yard-300"});
  if (names.back() == "--models") names.insert(names.end(), {"wing-24", "concourse-24", "yard-100"});
  const std::map<std::string, void (*)(const std::string&)> suites{{"--gaps", bench::add_gaps},
                                                                   {"--queries", bench::add_queries},
                                                                   {"--cameras", bench::add_cameras},
                                                                   {"--models", bench::add_models},
                                                                   {"--covers", bench::add_covers}};
  auto* add_suite = bench::add_guarding;
  for (const std::string& name : names) {
    if (suites.count(name) != 0) {
      add_suite = suites.at(name);
    } else {
      add_suite(name);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
