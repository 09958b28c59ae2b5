// Calls the few functions of GDAL's C interface that we need, and looks them up at run time.
#pragma once

#include <dlfcn.h>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace wvguard::detail {

class GdalLibrary {
 public:
  using Handle = void*;

  /// The environment variable WVGUARD_GDAL names the library where it is in no usual place.
  GdalLibrary() {
    constexpr int oldest = 26;  // GDAL 3.0
    constexpr int newest = 60;
    if (const char* chosen = std::getenv("WVGUARD_GDAL")) {
      load(chosen);
      return;
    }
    for (int version = newest; version >= oldest; --version) load("libgdal.so." + std::to_string(version));
    for (const char* name : {"libgdal.so", "libgdal.dylib"}) load(name);
  }

  bool is_loaded() const { return library_ != nullptr; }
  bool has(const char* function) const { return dlsym(library_, function) != nullptr; }

  /// The arguments must have exactly the types that the function takes.
  template <class Result = void, class... Arguments>
  Result call(const char* function, Arguments... arguments) const {
    void* address = dlsym(library_, function);
    if (address == nullptr) throw std::runtime_error(std::string("this GDAL lacks ") + function);
    return reinterpret_cast<Result (*)(Arguments...)>(address)(arguments...);
  }

  template <class... Arguments>
  std::string text(const char* function, Arguments... arguments) const {
    const char* result = call<const char*>(function, arguments...);
    return result == nullptr ? "" : result;
  }

 private:
  void load(const std::string& name) {
    if (library_ == nullptr) library_ = dlopen(name.c_str(), RTLD_LAZY | RTLD_LOCAL);
  }

  void* library_ = nullptr;
};

}  // namespace wvguard::detail
