// wvguard._core, the compiled half of the Python package. It is one unit, so that CGAL is parsed once.
#include "batch_queries.hpp"
#include "cameras.hpp"
#include "errors.hpp"
#include "files.hpp"
#include "guarding.hpp"
#include "plans.hpp"
#include "queries.hpp"
#include "reports.hpp"

#include <boost/version.hpp>

#ifdef WVGUARD_WITH_TBB
#include <tbb/version.h>
#endif
#ifdef WVGUARD_WITH_MAPS
#include <png.h>
#include <yaml.h>
#endif

namespace {

/// Returns the version of each library that is compiled in or linked.
pybind11::dict libraries() {
  using namespace pybind11::literals;
  pybind11::dict versions("CGAL"_a = CGAL_VERSION_STR, "Boost"_a = BOOST_LIB_VERSION, "GMP"_a = gmp_version,
                          "MPFR"_a = mpfr_get_version());
#ifdef WVGUARD_WITH_TBB
  versions["oneTBB"] = TBB_runtime_version();
#endif
#ifdef WVGUARD_WITH_MAPS
  versions["libpng"] = png_get_libpng_ver(nullptr);
  versions["libyaml"] = yaml_get_version_string();
#endif
  return versions;
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = WVGUARD_VERSION;
  module.def("libraries", &libraries);
  binding::bind_errors();
  binding::bind_points(module);
  binding::bind_outlines(module);
  binding::bind_reports(module);
  binding::bind_plans(module);
  binding::bind_files(module);
  binding::bind_guarding(module);
  binding::bind_cameras(module);
  binding::bind_queries(module);
  binding::bind_batch_queries(module);
}
