# What duewin bench measures and writes. It is no part of the library.
add_library(duewin_study STATIC)
duewin_sources(duewin_study study *.cpp)
target_include_directories(duewin_study PUBLIC ..)
target_link_libraries(duewin_study PRIVATE duewin_core)
