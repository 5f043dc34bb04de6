cmake_minimum_required(VERSION 3.22)
project(duewin VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact, parallel solver for due-window scheduling")

option(DUEWIN_BUILD_TESTS "Build the tests" OFF)
option(DUEWIN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(DUEWIN_WERROR "Treat compiler warnings as errors" OFF)
set(DUEWIN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -fopenmp-simd -fno-math-errno
                    $<$<BOOL:${DUEWIN_WERROR}>:-Werror>)
if(DUEWIN_SANITIZE)
  add_compile_options(-fsanitize=${DUEWIN_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${DUEWIN_SANITIZE})
endif()

find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# The kernels and the engine, internal headers included. Each folder adds its own sources.
add_library(duewin_core OBJECT)
target_include_directories(duewin_core PUBLIC . engine engine/include)
target_link_libraries(duewin_core PUBLIC TBB::tbb hwy::hwy fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(duewin_core PRIVATE DUEWIN_VERSION="${PROJECT_VERSION}")
add_subdirectory(kernels)
add_subdirectory(engine)
add_subdirectory(tools/cli)

if(DUEWIN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DUEWIN_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
