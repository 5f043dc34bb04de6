duewin_find(CLI11 libcli11-dev)

add_executable(duewin_cli arguments.cpp words.cpp)
duewin_sources(duewin_cli commands
  bench_command.cpp console.cpp generate_command.cpp main.cpp outputs.cpp solve_command.cpp
  verify_command.cpp)
duewin_sources(duewin_cli batch batch_*.cpp journal.cpp line_reader.cpp)
target_link_libraries(duewin_cli PRIVATE duewin_core duewin_study duewin_workbook CLI11::CLI11)
set_target_properties(duewin_cli PROPERTIES OUTPUT_NAME duewin
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Parsing flags takes no time, but optimising the parser does.
set_source_files_properties(arguments.cpp words.cpp PROPERTIES COMPILE_OPTIONS -O0)
