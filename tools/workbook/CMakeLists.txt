# Workbooks, for the command and the Python package. The library itself does not link these.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(workbook QUIET IMPORTED_TARGET GLOBAL minizip zlib expat)
endif()

add_library(duewin_workbook OBJECT)
target_include_directories(duewin_workbook PUBLIC ..)
target_link_libraries(duewin_workbook PUBLIC duewin_core)
if(workbook_FOUND)
  duewin_sources(duewin_workbook cells format_code.cpp formulas.cpp merges.cpp number_formats.cpp
                 sheet_reader.cpp showing.cpp)
  duewin_sources(duewin_workbook workbook archive.cpp escapes.cpp reader.cpp xml.cpp)
  duewin_sources(duewin_workbook writing builder.cpp floor_sheets.cpp packing.cpp writer.cpp)
  target_link_libraries(duewin_workbook PUBLIC PkgConfig::workbook)
  # auditwheel takes expat for part of every system, but slim containers lack it.
  find_library(static_expat libexpat.a)
  if(SKBUILD AND static_expat)
    get_target_property(libraries PkgConfig::workbook INTERFACE_LINK_LIBRARIES)
    list(TRANSFORM libraries REPLACE "^.*/libexpat\\.so$" ${static_expat})
    set_target_properties(PkgConfig::workbook PROPERTIES INTERFACE_LINK_LIBRARIES "${libraries}")
    target_link_options(duewin_workbook INTERFACE LINKER:--exclude-libs,libexpat.a)
  endif()
else()
  message(WARNING "duewin is built without .xlsx workbooks. For those, on Debian or Ubuntu, install "
                  "pkg-config libminizip-dev zlib1g-dev libexpat1-dev")
  target_sources(duewin_workbook PRIVATE absent.cpp)
endif()
