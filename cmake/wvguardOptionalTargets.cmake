# Each of these targets adds one optional dependency to wvguard::wvguard, and exists if that is found:
#   wvguard::tbb  threads, through oneTBB
#   wvguard::cbc  <wvguard/cbc_solver.hpp>
#   wvguard::io   <wvguard/io/read.hpp>, through nlohmann-json
# They carry plain paths, so that they also work outside the directory that found the dependency.

function(_wvguard_add_optional_target name includes libraries definitions)
  if(NOT TARGET wvguard::${name})
    add_library(wvguard::${name} INTERFACE IMPORTED ${_wvguard_scope})
    target_include_directories(wvguard::${name} INTERFACE ${includes})
    target_link_libraries(wvguard::${name} INTERFACE wvguard::wvguard ${libraries})
    target_compile_definitions(wvguard::${name} INTERFACE ${definitions})
  endif()
endfunction()

function(_wvguard_add_optional_targets)
  get_target_property(installed wvguard::wvguard IMPORTED)
  if(NOT installed)
    set(_wvguard_scope GLOBAL)
  endif()

  find_package(TBB 2021 CONFIG QUIET)
  if(TARGET TBB::tbb)
    get_target_property(includes TBB::tbb INTERFACE_INCLUDE_DIRECTORIES)
    get_target_property(library TBB::tbb LOCATION)
    _wvguard_add_optional_target(tbb "${includes}" "${library}" CGAL_LINKED_WITH_TBB)
  endif()

  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(WVGUARD_CBC QUIET cbc)
    if(WVGUARD_CBC_FOUND)
      _wvguard_add_optional_target(cbc "${WVGUARD_CBC_INCLUDE_DIRS}" "${WVGUARD_CBC_LDFLAGS}" WVGUARD_WITH_CBC)
    endif()
  endif()

  find_package(nlohmann_json 3.10 CONFIG QUIET)
  if(TARGET nlohmann_json::nlohmann_json)
    get_target_property(includes nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
    _wvguard_add_optional_target(io "${includes}" "" "")
  endif()
endfunction()

_wvguard_add_optional_targets()
