# The installed headers, the CMake and pkg-config packages, and CPack's archives.

include(CMakePackageConfigHelpers)

set(cmake_dir ${CMAKE_INSTALL_DATADIR}/cmake/pixlayout)
set(pkgconfig_dir ${CMAKE_INSTALL_DATADIR}/pkgconfig)

install(DIRECTORY include/pixlayout DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pixlayout)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pixlayout)

install(TARGETS pixlayout EXPORT pixlayout)
install(EXPORT pixlayout NAMESPACE pixlayout:: FILE pixlayoutConfig.cmake DESTINATION ${cmake_dir})
# Programs keep working in every later release, so any newer version will do.
write_basic_package_version_file(pixlayoutConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/pixlayoutConfigVersion.cmake DESTINATION ${cmake_dir})

# Relative to the .pc file, so that the installed tree can move.
cmake_path(ABSOLUTE_PATH pkgconfig_dir BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE full_pkgconfig_dir)
file(RELATIVE_PATH include_from_pkgconfig ${full_pkgconfig_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(CONFIGURE OUTPUT pixlayout.pc @ONLY CONTENT [[
includedir=${pcfiledir}/@include_from_pkgconfig@

Name: pixlayout
Description: @PROJECT_DESCRIPTION@ (header-only, C++20)
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
]])
install(FILES ${PROJECT_BINARY_DIR}/pixlayout.pc DESTINATION ${pkgconfig_dir})

if(on_its_own)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The pixlayout authors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  if(PIXLAYOUT_BUILD_EXAMPLES)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  else()
    set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
  endif()
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  include(CPack)
endif()
