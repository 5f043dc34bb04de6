# A host project that builds duewin from source, and runs the example clients on it.
cmake_minimum_required(VERSION 3.22)
project(host LANGUAGES C CXX)

# Building inside the sources lets the compiler cache serve the objects.
if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(duewin GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT}
                       SOURCE_DIR ${SOURCES} BINARY_DIR ${SOURCES}/build
                       PATCH_COMMAND ${CMAKE_COMMAND} -E make_directory build)
  FetchContent_MakeAvailable(duewin)
else()
  add_subdirectory(${SOURCES} ${SOURCES}/build-nested)
endif()

foreach(unwanted duewin_tests duewin_bench duewin_cli)
  if(TARGET ${unwanted})
    message(FATAL_ERROR "${unwanted} was pulled in")
  endif()
endforeach()

enable_testing()
add_subdirectory(${SOURCES}/examples/embed embed)
