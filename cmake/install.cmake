# The installed package: library, headers, command, CMake and pkg-config files, and a .deb of them.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/duewin)
install(TARGETS duewin EXPORT duewin-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY engine/include/duewin TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
if(DUEWIN_BUILD_CLI)
  install(TARGETS duewin_cli)
endif()

install(EXPORT duewin-targets NAMESPACE duewin:: DESTINATION ${config_dir})
configure_package_config_file(cmake/duewin-config.cmake.in duewin-config.cmake
                              INSTALL_DESTINATION ${config_dir})
write_basic_package_version_file(duewin-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/duewin-config.cmake
              ${PROJECT_BINARY_DIR}/duewin-config-version.cmake DESTINATION ${config_dir})

# Paths are relative to the file, so the prefix can be chosen at installation or moved after it.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(NOT BUILD_SHARED_LIBS)
  set(pc_requires "tbb libhwy fmt")
  set(pc_libs "-lstdc++ -lm -pthread")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libtbb-dev, libhwy-dev, libfmt-dev")
endif()
configure_file(cmake/duewin.pc.in duewin.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/duewin.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The duewin authors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
