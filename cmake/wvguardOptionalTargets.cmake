# Each of these targets adds one optional dependency to wvguard::wvguard, and exists if that is found:
#   wvguard::tbb  threads, through oneTBB
#   wvguard::cbc  <wvguard/cbc_solver.hpp>
#   wvguard::io   the headers in wvguard/io, through nlohmann-json
#   wvguard::maps those headers, which then read PNG and ROS maps too, through libpng and libyaml
#
# find_package() would import TBB::tbb and nlohmann_json::nlohmann_json, and so break a project that builds those
# itself. So this looks only for their files. If the project has such a target, even a later one, that is used instead.

function(_wvguard_add_optional_target name includes libraries definitions)
  get_target_property(is_installed wvguard::wvguard IMPORTED)
  if(NOT is_installed)
    set(scope GLOBAL)
  endif()
  if(NOT TARGET wvguard::${name})
    add_library(wvguard::${name} INTERFACE IMPORTED ${scope})
    set_target_properties(wvguard::${name} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${includes}"
                          INTERFACE_LINK_LIBRARIES "wvguard::wvguard;${libraries}"
                          INTERFACE_COMPILE_DEFINITIONS "${definitions}")
  endif()
endfunction()

function(_wvguard_add_tbb)
  set(hints ${TBB_ROOT} $ENV{TBB_ROOT} $ENV{TBBROOT} ${TBB_DIR}/../../.. ${TBB_DIR}/../..)
  find_path(WVGUARD_TBB_INCLUDE_DIR oneapi/tbb/version.h HINTS ${hints} PATH_SUFFIXES include)
  find_library(WVGUARD_TBB_LIBRARY tbb HINTS ${hints} PATH_SUFFIXES lib lib64)
  find_library(WVGUARD_TBB_MALLOC_LIBRARY tbbmalloc HINTS ${hints} PATH_SUFFIXES lib lib64)
  if(TARGET TBB::tbb OR (WVGUARD_TBB_INCLUDE_DIR AND WVGUARD_TBB_LIBRARY AND NOT CMAKE_DISABLE_FIND_PACKAGE_TBB))
    set(own $<TARGET_EXISTS:TBB::tbb>)
    # CGAL's own use of oneTBB needs its allocator too.
    set(has_malloc $<IF:${own},$<TARGET_EXISTS:TBB::tbbmalloc>,$<BOOL:${WVGUARD_TBB_MALLOC_LIBRARY}>>)
    set(libraries $<IF:${own},TBB::tbb,${WVGUARD_TBB_LIBRARY}>
                  $<${has_malloc}:$<IF:${own},TBB::tbbmalloc,${WVGUARD_TBB_MALLOC_LIBRARY}>>)
    _wvguard_add_optional_target(tbb $<$<NOT:${own}>:${WVGUARD_TBB_INCLUDE_DIR}> "${libraries}"
                                 "WVGUARD_WITH_TBB;$<${has_malloc}:CGAL_LINKED_WITH_TBB>")
  endif()
endfunction()

function(_wvguard_add_io)
  set(json nlohmann_json::nlohmann_json)
  find_path(WVGUARD_JSON_INCLUDE_DIR nlohmann/json.hpp PATH_SUFFIXES include
            HINTS ${nlohmann_json_ROOT} ${nlohmann_json_DIR}/../../..)
  if(TARGET ${json} OR (WVGUARD_JSON_INCLUDE_DIR AND NOT CMAKE_DISABLE_FIND_PACKAGE_nlohmann_json))
    _wvguard_add_optional_target(io $<$<NOT:$<TARGET_EXISTS:${json}>>:${WVGUARD_JSON_INCLUDE_DIR}>
                                 "$<TARGET_NAME_IF_EXISTS:${json}>;${CMAKE_DL_LIBS};$<$<PLATFORM_ID:Darwin>:iconv>" "")
  endif()
endfunction()

function(_wvguard_add_maps)
  find_path(WVGUARD_PNG_INCLUDE_DIR png.h)
  find_library(WVGUARD_PNG_LIBRARY NAMES png16 png)
  find_path(WVGUARD_YAML_INCLUDE_DIR yaml.h)
  find_library(WVGUARD_YAML_LIBRARY yaml)
  if(TARGET wvguard::io AND WVGUARD_PNG_INCLUDE_DIR AND WVGUARD_PNG_LIBRARY AND WVGUARD_YAML_INCLUDE_DIR
     AND WVGUARD_YAML_LIBRARY AND NOT CMAKE_DISABLE_FIND_PACKAGE_PNG)
    _wvguard_add_optional_target(maps "${WVGUARD_PNG_INCLUDE_DIR};${WVGUARD_YAML_INCLUDE_DIR}"
                                 "wvguard::io;${WVGUARD_PNG_LIBRARY};${WVGUARD_YAML_LIBRARY}" WVGUARD_WITH_MAPS)
  endif()
endfunction()

_wvguard_add_tbb()
_wvguard_add_io()
_wvguard_add_maps()
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(WVGUARD_CBC QUIET cbc)
  if(WVGUARD_CBC_FOUND)
    _wvguard_add_optional_target(cbc "${WVGUARD_CBC_INCLUDE_DIRS}" "${WVGUARD_CBC_LDFLAGS}" WVGUARD_WITH_CBC)
  endif()
endif()
