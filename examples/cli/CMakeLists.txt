find_package(CLI11 2 CONFIG REQUIRED)
find_package(Threads REQUIRED)
if(NOT TARGET wvguard::io)
  message(FATAL_ERROR "The command needs nlohmann-json. Install it, or set WVGUARD_BUILD_COMMAND to OFF.")
endif()

add_executable(wvguard_command answer.cpp main.cpp run.cpp terminal.cpp)
wvguard_own_program(wvguard_command)
# These sources share a unit, so that CGAL is parsed once. All heavy work is in the library, so -O1 is enough.
set_source_files_properties(answer.cpp run.cpp terminal.cpp PROPERTIES UNITY_GROUP library_calls)
set_target_properties(wvguard_command PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP OUTPUT_NAME wvguard
                                                 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(wvguard_command PRIVATE $<$<CONFIG:Release>:-O1>)
# Parsing the arguments takes no time, however it is compiled.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
target_compile_definitions(wvguard_command PRIVATE WVGUARD_VERSION="${PROJECT_VERSION}")
target_link_libraries(wvguard_command PRIVATE wvguard::io CLI11::CLI11 Threads::Threads)
