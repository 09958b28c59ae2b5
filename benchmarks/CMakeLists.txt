find_package(benchmark REQUIRED)

add_executable(wvguard_bench baselines.cpp cameras.cpp covers.cpp main.cpp families.cpp queries.cpp)
wvguard_own_program(wvguard_bench)
target_link_libraries(wvguard_bench PRIVATE wvguard::io wvguard::cbc benchmark::benchmark)
