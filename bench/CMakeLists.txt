duewin_find(benchmark libbenchmark-dev)

add_executable(duewin_bench)
duewin_sources(duewin_bench benchmarks c_arrays.cpp kernels.cpp main.cpp solves.cpp)
target_include_directories(duewin_bench PRIVATE ../tests)
target_link_libraries(duewin_bench PRIVATE duewin_core benchmark::benchmark)

add_executable(duewin_span span.cpp)
target_link_libraries(duewin_span PRIVATE duewin_core)
