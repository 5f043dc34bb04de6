# The wheel: the extension module and the command. The build backend adds their shared libraries.
find_package(Python COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "duewin needs Python's headers. On Debian or Ubuntu, install python3-dev.")
endif()
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS)
duewin_sources(_core module convert.cpp module.cpp tables.cpp)
duewin_sources(_core solving kept.cpp running.cpp solved.cpp)
duewin_sources(_core stream stream.cpp)
target_link_libraries(_core PRIVATE duewin_core duewin_workbook)
set_target_properties(duewin PROPERTIES EXCLUDE_FROM_ALL ON)
# So that auditwheel finds libraries outside the system's folders.
set_target_properties(_core duewin_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _core LIBRARY DESTINATION duewin)
install(TARGETS duewin_cli RUNTIME DESTINATION duewin/bin)

install(CODE "
  set(binaries [[$<TARGET_FILE:_core>;$<TARGET_FILE:duewin_cli>]])
  set(licences [[${SKBUILD_METADATA_DIR}/licenses/third-party]])
  set(nanobind_DIR [[${nanobind_DIR}]])
  set(has_workbooks $<TARGET_EXISTS:PkgConfig::workbook>)")
install(SCRIPT licences.cmake)
