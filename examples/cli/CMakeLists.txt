find_package(CLI11 2 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)

add_executable(wvguard_command guard_command.cpp query_commands.cpp run.cpp main.cpp files.cpp guard_tables.cpp
                               layout.cpp picture.cpp terminal.cpp)
wvguard_own_program(wvguard_command)
set_target_properties(wvguard_command PROPERTIES OUTPUT_NAME wvguard RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(wvguard_command PRIVATE WVGUARD_VERSION="${PROJECT_VERSION}")
target_link_libraries(wvguard_command PRIVATE wvguard::io CLI11::CLI11 Iconv::Iconv
                                              $<TARGET_NAME_IF_EXISTS:wvguard::tbb>
                                              $<TARGET_NAME_IF_EXISTS:wvguard::cbc>)
