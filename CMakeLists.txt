cmake_minimum_required(VERSION 3.21...3.25)
project(wvguard VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "The fewest guards that see a whole polygon, exactly and with a proven bound")

option(WVGUARD_BUILD_COMMAND "Build the wvguard command (CLI11, nlohmann-json)" ${PROJECT_IS_TOP_LEVEL})
option(WVGUARD_BUILD_TESTS "Build the tests and examples (Catch2); needs the command" OFF)
option(WVGUARD_TEST_PAGE "With the tests, try the HTML page in a browser (Chromium, Node.js, npm ci)" OFF)
option(WVGUARD_BUILD_PYTHON "Build the Python package (pybind11, nlohmann-json)" OFF)
option(WVGUARD_BUILD_BENCHMARKS "Build the benchmarks (Google Benchmark, CBC, oneTBB)" OFF)
option(WVGUARD_BUILD_FUZZER "Build the fuzzer of the readers (clang)" OFF)
option(WVGUARD_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(WVGUARD_WERROR "Turn on warnings, as errors, in this project's own programs" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
find_package(CGAL REQUIRED)
include(cmake/wvguardCheckCgal.cmake)
if(_wvguard_cgal_fault)
  message(FATAL_ERROR "${_wvguard_cgal_fault}")
endif()

add_library(wvguard INTERFACE)
add_library(wvguard::wvguard ALIAS wvguard)
target_include_directories(wvguard INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(wvguard INTERFACE cxx_std_17)
target_link_libraries(wvguard INTERFACE CGAL::CGAL)
include(cmake/wvguardOptionalTargets.cmake)

# In another project, the engine is compiled only if some target links it.
add_library(wvguard_compiled STATIC src/engine.cpp $<$<TARGET_EXISTS:wvguard::io>:src/io.cpp>)
add_library(wvguard::compiled ALIAS wvguard_compiled)
set_target_properties(wvguard_compiled PROPERTIES OUTPUT_NAME wvguard POSITION_INDEPENDENT_CODE ON
                      VISIBILITY_INLINES_HIDDEN ON
                      EXCLUDE_FROM_ALL $<NOT:$<BOOL:${WVGUARD_INSTALL}>>)
# These levels compile sooner than -O3. The engine loses about 2% by that, and the readers and writers nothing.
set_source_files_properties(src/engine.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
set_source_files_properties(src/io.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
target_compile_definitions(wvguard_compiled PUBLIC WVGUARD_COMPILED)
target_link_libraries(wvguard_compiled PUBLIC wvguard::wvguard
                      PRIVATE $<TARGET_NAME_IF_EXISTS:wvguard::tbb> $<TARGET_NAME_IF_EXISTS:wvguard::io>
                              $<TARGET_NAME_IF_EXISTS:wvguard::maps>)

# Settings for this project's own code. None of them reaches a consumer.
function(wvguard_own_settings target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  # Looking for warnings slows the compiler down, so a user's build does without them.
  if(WVGUARD_WERROR)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Werror)
  endif()
endfunction()
function(wvguard_own_program target)
  wvguard_own_settings(${target})
  target_link_libraries(${target} PRIVATE wvguard::compiled)
endfunction()
if(PROJECT_IS_TOP_LEVEL)
  wvguard_own_settings(wvguard_compiled)
endif()

if(WVGUARD_BUILD_COMMAND)
  add_subdirectory(examples/cli)
endif()
if(WVGUARD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
if(WVGUARD_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(WVGUARD_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(WVGUARD_BUILD_FUZZER)
  add_subdirectory(tests/fuzz)
endif()
if(WVGUARD_INSTALL)
  include(cmake/install.cmake)
endif()
