find_package(Catch2 REQUIRED)
find_package(Threads REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# Compiling CGAL is most of the cost, so the sources are compiled as two units: ours, and the oracle.
set(test_sources
    cameras/claims_test.cpp
    cameras/duty_test.cpp
    cameras/endings_test.cpp
    cameras/lens_test.cpp
    cameras/models_test.cpp
    cameras/pricing_test.cpp
    cameras/rivals_test.cpp
    cameras/rules_test.cpp
    cameras/sliding_test.cpp
    coverage/verify_test.cpp
    floor/building_test.cpp
    floor/floor_test.cpp
    floor/grid_test.cpp
    geometry/gallery_test.cpp
    geometry/predicates_test.cpp
    guarding/boundary_guards_test.cpp
    guarding/complete_test.cpp
    guarding/control_test.cpp
    guarding/guard_test.cpp
    guarding/point_guards_test.cpp
    guarding/terrain_test.cpp
    io/picture_test.cpp
    io/plan_test.cpp
    io/read_test.cpp
    set_cover/set_cover_test.cpp
    visibility/base_test.cpp
    visibility/queries_test.cpp
    visibility/view_test.cpp)
set(oracle_sources support/brute_force.cpp support/hole_cases.cpp support/oracle.cpp support/shapes.cpp)
set_source_files_properties(${test_sources} PROPERTIES UNITY_GROUP tests)
set_source_files_properties(${oracle_sources} PROPERTIES UNITY_GROUP oracle)

add_executable(wvguard_tests ${test_sources} ${oracle_sources})
wvguard_own_program(wvguard_tests)
set_target_properties(wvguard_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(wvguard_tests PRIVATE .)
target_compile_options(wvguard_tests PRIVATE -O1)
target_link_libraries(wvguard_tests PRIVATE wvguard::io $<TARGET_NAME_IF_EXISTS:wvguard::cbc>)
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(wvguard_tests PRIVATE support/main.cpp)
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
  target_link_libraries(wvguard_tests PRIVATE Catch2::Catch2)
else()
  target_link_libraries(wvguard_tests PRIVATE Catch2::Catch2WithMain)
endif()

# One test for each file, by the tag that Catch2 makes of its name.
foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME ${name} COMMAND wvguard_tests --filenames-as-tags "[#${name}]" --warn NoAssertions)
  set_tests_properties(${name} PROPERTIES LABELS unit)
endforeach()

# These take longest, so they start first.
set_tests_properties(models_test rivals_test PROPERTIES COST 100)

wvguard_small_program(threads_test guarding/threads_test.cpp)
target_link_libraries(threads_test PRIVATE Threads::Threads)
add_test(NAME threads_test COMMAND threads_test)

foreach(program released_program released_cameras_program)
  wvguard_small_program(${program} compatibility/${program}.cpp)
  add_test(NAME ${program} COMMAND ${program})
endforeach()

file(GLOB command_tests CONFIGURE_DEPENDS cli/*_test.py)
foreach(script IN LISTS command_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT WVGUARD=$<TARGET_FILE:wvguard_command>)
endforeach()

if(WVGUARD_TEST_PAGE)
  find_program(WVGUARD_NODE node REQUIRED)
  file(GLOB page_tests CONFIGURE_DEPENDS page/*_test.mjs)
  foreach(script IN LISTS page_tests)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME page_${name} COMMAND ${WVGUARD_NODE} ${script})
    set_tests_properties(page_${name} PROPERTIES COST 50 ENVIRONMENT WVGUARD=$<TARGET_FILE:wvguard_command>)
  endforeach()
endif()

add_test(NAME docs_test COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/packaging/check_docs.py)
add_test(NAME layers_test COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/packaging/check_layers.py)

# Not built by default: each header as a translation unit of its own. The many in detail/ share the precompiled
# basics of CGAL and JSON, so for them this checks only that they include what they need of ours.
foreach(target api_headers_alone detail_headers_alone)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL)
  wvguard_own_program(${target})
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE wvguard::io $<TARGET_NAME_IF_EXISTS:wvguard::cbc>
                                          $<TARGET_NAME_IF_EXISTS:wvguard::maps>)
endforeach()
target_precompile_headers(detail_headers_alone PRIVATE <CGAL/Constrained_Delaunay_triangulation_2.h> <CGAL/Gmpq.h>
                          <CGAL/Polygon_with_holes_2.h> <CGAL/Simple_cartesian.h> <nlohmann/json.hpp>)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/include/*.hpp)
foreach(header IN LISTS headers)
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/alone/${header}.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "#include <${header}>\n")
  if(header MATCHES /detail/)
    target_sources(detail_headers_alone PRIVATE ${unit})
  else()
    target_sources(api_headers_alone PRIVATE ${unit})
  endif()
endforeach()

# Never built: it shows the small programs to clang-tidy as one unit, so that CGAL is read once for all.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
add_library(small_programs OBJECT EXCLUDE_FROM_ALL ${examples} compatibility/released_program.cpp
                           compatibility/released_cameras_program.cpp guarding/threads_test.cpp
                           packaging/consumer/main.cpp packaging/consumer/second.cpp)
wvguard_own_program(small_programs)
target_link_libraries(small_programs PRIVATE wvguard::io)
target_compile_options(small_programs PRIVATE -Wno-return-type)
set_target_properties(small_programs PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 UNITY_BUILD_UNIQUE_ID main)
