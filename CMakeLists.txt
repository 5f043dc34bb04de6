cmake_minimum_required(VERSION 3.22)
project(duewin VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Exact, parallel solver for due-window scheduling")

option(DUEWIN_BUILD_CLI "Build the duewin command" ${PROJECT_IS_TOP_LEVEL})
option(DUEWIN_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(DUEWIN_BUILD_TESTS "Build the tests" OFF)
option(DUEWIN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(DUEWIN_UNITY "Compile sources in groups, which shortens a full build" ON)
set(DUEWIN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  else()
    # A host that chose no build type still wants a fast solver.
    add_compile_options(-O3 -DNDEBUG)
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -fopenmp-simd -fno-math-errno)
# On ARM, compilers would fuse a product into a sum. A schedule's times and a generated instance are
# to have the same digits everywhere, so only the vectorised loops allow that.
add_compile_options(-ffp-contract=off)
# GCC 12 sees overlapping copies in std::string where there are none (its bug 105651).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
# On ARM it also notes every pair of doubles that GCC 9 would have passed differently.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
# With this analysis, GCC 12.2 loses stores that are made through a returned *this, which garbles
# the JSON writer's output.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-ipa-modref>)
if(DUEWIN_SANITIZE)
  # A null pointer crashes anyway, and so does a vector that is not aligned. Checks for those would
  # stand before every access to memory.
  add_compile_options(-fsanitize=${DUEWIN_SANITIZE} -fno-sanitize-recover=all
                      -fno-sanitize=null,alignment,vptr)
  add_link_options(-fsanitize=${DUEWIN_SANITIZE})
endif()

# duewin_find(PACKAGE DEBIAN_PACKAGE): find_package that says what to install.
macro(duewin_find package debian_package)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "duewin needs ${package}. On Debian or Ubuntu, install ${debian_package}.\n"
      "All that a build needs: libtbb-dev libhwy-dev libfmt-dev nlohmann-json3-dev libcli11-dev")
  endif()
endmacro()

# duewin_sources(TARGET GROUP PATTERNS...): adds the sources that match, to be compiled as one.
function(duewin_sources target group)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${DUEWIN_UNITY} UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${sources} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
endfunction()

find_package(Threads REQUIRED)
duewin_find(TBB libtbb-dev)
duewin_find(hwy libhwy-dev)
duewin_find(fmt libfmt-dev)
duewin_find(nlohmann_json nlohmann-json3-dev)
set(duewin_libraries TBB::tbb hwy::hwy fmt::fmt Threads::Threads)

# The kernels and the engine with their internal headers, for the project's own programs.
add_library(duewin_core OBJECT)
target_include_directories(duewin_core PUBLIC . engine engine/include)
target_link_libraries(duewin_core PUBLIC ${duewin_libraries} nlohmann_json::nlohmann_json)
target_compile_definitions(duewin_core PRIVATE DUEWIN_VERSION="${PROJECT_VERSION}")
add_subdirectory(kernels)
add_subdirectory(engine)

# The same with the public headers alone; shared with BUILD_SHARED_LIBS.
add_library(duewin $<TARGET_OBJECTS:duewin_core>)
add_library(duewin::duewin ALIAS duewin)
target_include_directories(duewin INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine/include>)
target_compile_features(duewin INTERFACE cxx_std_20)
target_link_libraries(duewin PRIVATE ${duewin_libraries})
set_target_properties(duewin PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(DUEWIN_BUILD_CLI OR DUEWIN_BUILD_TESTS OR SKBUILD)
  add_subdirectory(tools/bench)
  add_subdirectory(tools/workbook)
endif()
if(DUEWIN_BUILD_CLI)
  add_subdirectory(tools/cli)
endif()
if(SKBUILD)
  add_subdirectory(tools/python)
elseif(DUEWIN_INSTALL)
  include(cmake/install.cmake)
endif()
if(DUEWIN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DUEWIN_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
