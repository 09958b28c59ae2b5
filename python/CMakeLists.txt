# Builds the package into <build>/python/wvguard, where the tests import it and setup.py picks up its module.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
find_package(Threads REQUIRED)
if(NOT TARGET wvguard::io)
  message(FATAL_ERROR "The Python package needs nlohmann-json")
endif()

set(package ${CMAKE_CURRENT_BINARY_DIR}/wvguard)
pybind11_add_module(wvguard_python NO_EXTRAS binding/module.cpp)
wvguard_own_program(wvguard_python)
# The expression $<1:...> keeps CMake from adding a folder for each configuration.
set_target_properties(wvguard_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}>)
target_compile_definitions(wvguard_python PRIVATE WVGUARD_VERSION="${PROJECT_VERSION}")
# The binding only converts, and compiles much sooner at this level.
target_compile_options(wvguard_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(wvguard_python PRIVATE wvguard::io Threads::Threads $<TARGET_NAME_IF_EXISTS:wvguard::tbb>
                                             $<TARGET_NAME_IF_EXISTS:wvguard::maps>)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # A wheel keeps its shared libraries in libs/. RPATH, unlike RUNPATH, also finds what those need in turn.
  # The engine's symbols stay hidden, so that they never mix with those of another module that uses CGAL.
  set_target_properties(wvguard_python PROPERTIES BUILD_RPATH "$ORIGIN/libs")
  target_link_options(wvguard_python PRIVATE LINKER:--disable-new-dtags LINKER:--exclude-libs,ALL $<$<CONFIG:Release>:-s>)
endif()
add_custom_target(wvguard_python_sources ALL
                  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/wvguard ${package})

if(WVGUARD_BUILD_TESTS)
  add_test(NAME python_test COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider
                                    ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(python_test PROPERTIES
                       ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};WVGUARD=$<TARGET_FILE:wvguard_command>")
endif()
