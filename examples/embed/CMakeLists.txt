# A project of its own that uses the installed duewin from C++ and from C.
cmake_minimum_required(VERSION 3.22)
project(duewin_embed LANGUAGES C CXX)

if(NOT TARGET duewin::duewin)
  find_package(duewin 0.1 REQUIRED)
endif()

add_executable(cpp_client client.cpp)
add_executable(c_client client.c)

enable_testing()
foreach(client cpp_client c_client)
  target_link_libraries(${client} PRIVATE duewin::duewin)
  add_test(NAME ${client} COMMAND ${client})
  set_tests_properties(${client} PROPERTIES PASS_REGULAR_EXPRESSION "^cost 59\\.00: frame\n")
endforeach()

add_executable(arrays_client arrays.c)
target_link_libraries(arrays_client PRIVATE duewin::duewin)
add_test(NAME arrays_client COMMAND arrays_client)
set_tests_properties(arrays_client PROPERTIES PASS_REGULAR_EXPRESSION "run 1: job 0 starts at 0\n$")
