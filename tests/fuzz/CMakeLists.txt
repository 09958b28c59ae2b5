add_executable(read_fuzzer read_fuzzer.cpp)
wvguard_own_settings(read_fuzzer)  # It is header-only, so that the readers are instrumented too.
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(read_fuzzer PRIVATE -O1 -g -UNDEBUG ${sanitizers})
target_compile_definitions(read_fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
target_link_options(read_fuzzer PRIVATE ${sanitizers})
target_link_libraries(read_fuzzer PRIVATE wvguard::io $<TARGET_NAME_IF_EXISTS:wvguard::maps>)
