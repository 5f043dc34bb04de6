duewin_find(doctest doctest-dev)
if(NOT TARGET PkgConfig::workbook)
  message(FATAL_ERROR "The tests need the libraries for workbooks.")
endif()

# The code under test is optimised; optimising the tests too would only slow the build.
add_compile_options(-O0)
add_library(duewin_test_main OBJECT support/main.cpp)
target_link_libraries(duewin_test_main PUBLIC doctest::doctest PRIVATE duewin_core)
set(brute_forces support/brute_force.cpp support/capped.cpp support/linear_program.cpp)
add_executable(duewin_tests ${brute_forces})
duewin_sources(duewin_tests interface
  capi/test_capi.cpp fuzz/readers.cpp read/test_csv.cpp write/test_writers.cpp model/test_model.cpp
  proof/test_minima.cpp proof/test_verify.cpp runtime/test_cores.cpp
  support/instances.cpp support/shops.cpp)
duewin_sources(duewin_tests solver
  cell/test_count_solver.cpp read/test_json.cpp kernels/test_assignment.cpp kernels/test_pricing.cpp
  kernels/test_transport.cpp search/test_bounds.cpp search/test_deterioration.cpp
  search/test_optima.cpp search/test_proportional.cpp search/test_survey.cpp
  search/test_tradeoff.cpp runtime/test_runtime.cpp)
duewin_sources(duewin_tests budgets budgets/test_budgets.cpp budgets/test_terms.cpp
  proof/test_consistency.cpp support/scales.cpp)
set_source_files_properties(${brute_forces} PROPERTIES COMPILE_OPTIONS -O2)
target_link_libraries(duewin_tests PRIVATE duewin_core duewin_workbook duewin_test_main)
target_include_directories(duewin_tests PRIVATE .)
target_compile_definitions(duewin_tests PRIVATE DUEWIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  target_compile_definitions(duewin_tests PRIVATE DUEWIN_EMULATED)
endif()

foreach(file capi csv json writers assignment pricing transport model verify count_solver bounds
             optima runtime minima cores deterioration proportional budgets terms survey tradeoff
             consistency)
  add_test(NAME ${file} COMMAND duewin_tests --source-file=*test_${file}.cpp)
endforeach()
# The suites whose solves are large enough to share their loops.
if(NOT DUEWIN_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  foreach(threads 3 8 33)
    foreach(file verify optima deterioration proportional budgets survey tradeoff)
      add_test(NAME ${file}-${threads}-threads
               COMMAND duewin_tests --source-file=*test_${file}.cpp --threads=${threads})
    endforeach()
  endforeach()
endif()

# A program of its own, since it replaces operator new.
add_executable(duewin_allocation_test kernels/test_allocation.cpp)
target_link_libraries(duewin_allocation_test PRIVATE duewin_core duewin_test_main)
add_test(NAME allocation COMMAND duewin_allocation_test)

if(DUEWIN_SANITIZE MATCHES fuzzer)
  add_executable(duewin_fuzz fuzz/main.cpp fuzz/readers.cpp)
  target_link_libraries(duewin_fuzz PRIVATE duewin_core duewin_workbook)
  target_link_options(duewin_fuzz PRIVATE -fsanitize=fuzzer)
endif()
