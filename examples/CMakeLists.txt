function(add_example name expected_output)
  add_executable(${name} ${name}.cpp)
  wvguard_own_program(${name})
  target_compile_options(${name} PRIVATE -O0)  # they only need to compile and run once
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected_output}")
endfunction()

add_example(01_guard_a_polygon "no fewer than 2 can do")
add_example(02_floor_plan "2 guards, the optimum")
add_example(03_holes_and_triangles "a hole.*the triangle step adds" wvguard::io)
add_example(04_terrain "a mast at distance")
add_example(05_cameras "no fewer than 1 can do.*1, 4 corners")
