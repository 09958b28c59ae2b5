find_package(benchmark REQUIRED)

add_executable(wvguard_bench baselines.cpp cameras.cpp covers.cpp main.cpp families.cpp queries.cpp)
wvguard_own_program(wvguard_bench)
target_link_libraries(wvguard_bench PRIVATE wvguard::io wvguard::cbc benchmark::benchmark)
# For clang-tidy the sources are one unit, so that CGAL is read once for all. A real build keeps them apart.
if(CMAKE_EXPORT_COMPILE_COMMANDS)
  set_target_properties(wvguard_bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()
