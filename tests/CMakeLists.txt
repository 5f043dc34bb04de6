duewin_find(doctest doctest-dev)
if(NOT TARGET PkgConfig::workbook)
  message(FATAL_ERROR "The tests need the libraries for workbooks.")
endif()

# The code under test is optimised; optimising the tests too would only slow the build.
add_compile_options(-O0)
add_library(duewin_test_main OBJECT main.cpp)
target_link_libraries(duewin_test_main PUBLIC doctest::doctest PRIVATE duewin_core)
add_executable(duewin_tests)
duewin_sources(duewin_tests support support/*.cpp fuzz/readers.cpp)
# The references that try everything are too slow without it.
set_source_files_properties(support/brute_force.cpp support/capped.cpp support/linear_program.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)
target_link_libraries(duewin_tests PRIVATE duewin_core duewin_study duewin_workbook duewin_test_main)
target_include_directories(duewin_tests PRIVATE .)
target_compile_definitions(duewin_tests PRIVATE DUEWIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  target_compile_definitions(duewin_tests PRIVATE DUEWIN_EMULATED)
endif()

# Each FOLDER/test_NAME.cpp is the test NAME. Those of the methods also run on more real threads.
file(GLOB test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.cpp)
list(REMOVE_ITEM test_files kernels/test_allocation.cpp)
if(DUEWIN_SANITIZE STREQUAL thread)
  set(test_files runtime/test_runtime.cpp) # which has the tests of threads
endif()
foreach(file ${test_files})
  string(REGEX REPLACE ".*/test_(.*)\\.cpp" "\\1" name ${file})
  add_test(NAME ${name} COMMAND duewin_tests --source-file=*${file})
  if(NOT file MATCHES "^(books|positional|proportional|proof|weighted)/")
    duewin_sources(duewin_tests interface ${file})
    continue()
  endif()
  duewin_sources(duewin_tests methods ${file})
  if(NOT DUEWIN_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    foreach(threads 3 8 33)
      add_test(NAME ${name}-${threads}-threads
               COMMAND duewin_tests --source-file=*${file} --threads=${threads})
    endforeach()
  endif()
endforeach()

# A program of its own, since it replaces operator new.
add_executable(duewin_allocation_test kernels/test_allocation.cpp)
target_link_libraries(duewin_allocation_test PRIVATE duewin_core duewin_test_main)
add_test(NAME allocation COMMAND duewin_allocation_test)

if(DUEWIN_SANITIZE MATCHES fuzzer)
  add_executable(duewin_fuzz fuzz/main.cpp fuzz/readers.cpp)
  target_link_libraries(duewin_fuzz PRIVATE duewin_core duewin_workbook)
  target_link_options(duewin_fuzz PRIVATE -fsanitize=fuzzer)
endif()
