find_package(doctest REQUIRED)

add_library(duewin_test_main OBJECT support/main.cpp)
target_link_libraries(duewin_test_main PUBLIC doctest::doctest)

# duewin_add_test(NAME SOURCES...): one doctest program, test_NAME, with the engine's internals.
function(duewin_add_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE duewin_core duewin_test_main)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE DUEWIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  # The code under test is optimised; optimising the tests too would only slow the build.
  target_compile_options(test_${name} PRIVATE -O1)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

add_subdirectory(capi)
add_subdirectory(cli)
add_subdirectory(generate)
add_subdirectory(io/read)
add_subdirectory(io/write)
