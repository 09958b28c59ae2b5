find_package(CLI11 2 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)

# Sources share a unit where each would compile the search, or parse CGAL, anew.
set(small_sources child_process.cpp files.cpp gdal.cpp guard_tables.cpp input.cpp layout.cpp picture.cpp run.cpp terminal.cpp)
set_source_files_properties(${small_sources} PROPERTIES UNITY_GROUP small)
set_source_files_properties(guard_command.cpp camera_commands.cpp PROPERTIES UNITY_GROUP search)
add_executable(wvguard_command guard_command.cpp camera_commands.cpp query_commands.cpp floors.cpp main.cpp ${small_sources})
set_target_properties(wvguard_command PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
wvguard_own_program(wvguard_command)
set_target_properties(wvguard_command PROPERTIES OUTPUT_NAME wvguard RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(wvguard_command PRIVATE WVGUARD_VERSION="${PROJECT_VERSION}")
target_link_libraries(wvguard_command PRIVATE wvguard::io CLI11::CLI11 Iconv::Iconv ${CMAKE_DL_LIBS}
                                              $<TARGET_NAME_IF_EXISTS:wvguard::tbb>)
