include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/pngvet)

install(TARGETS pngvet_shared pngvet_static EXPORT pngvet-targets)
install(DIRECTORY validator/library/include/pngvet TYPE INCLUDE)
install(EXPORT pngvet-targets NAMESPACE pngvet:: DESTINATION ${package_dir})
write_basic_package_version_file(pngvet-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/pngvet-config.cmake cmake/FindLibdeflate.cmake
              ${PROJECT_BINARY_DIR}/pngvet-config-version.cmake
        DESTINATION ${package_dir})

# Relative to the file itself, so that it holds under any --prefix.
file(RELATIVE_PATH includedir_from_libdir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/pngvet.pc.in pngvet.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pngvet.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(NOT PNGVET_BUILD_PROGRAMS)
  return()
endif()

set(programs pngvet)
install(FILES validator/report.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/pngvet)
if(PNGVET_BUILD_SUITE)
  list(APPEND programs pngvet-suite)
  install(TARGETS pngvet-mutator pngvet-oracle)
  install(DIRECTORY fuzz/include/pngvet TYPE INCLUDE)
  install(FILES fuzz/png.dict fuzz/keep_going.c DESTINATION ${CMAKE_INSTALL_DATADIR}/pngvet)
  file(GLOB campaign_modules fuzz/*.py)
  install(PROGRAMS ${campaign_modules} DESTINATION ${CMAKE_INSTALL_DATADIR}/pngvet/campaign)
  install(PROGRAMS fuzz/pngvet-campaign TYPE BIN)
endif()
install(TARGETS ${programs})

# Each program writes its own manual page and completions, so they cannot fall behind its flags.
function(pngvet_install_emitted program form name destination)
  set(file ${PROJECT_BINARY_DIR}/${program}.${form})
  add_custom_command(OUTPUT ${file} COMMAND ${program} --emit ${form} > ${file} DEPENDS ${program})
  add_custom_target(${program}-${form} ALL DEPENDS ${file})
  install(FILES ${file} DESTINATION ${destination} RENAME ${name})
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  set(data ${CMAKE_INSTALL_DATADIR})
  foreach(program ${programs})
    pngvet_install_emitted(${program} man ${program}.1 ${CMAKE_INSTALL_MANDIR}/man1)
    pngvet_install_emitted(${program} bash ${program} ${data}/bash-completion/completions)
    pngvet_install_emitted(${program} fish ${program}.fish ${data}/fish/vendor_completions.d)
  endforeach()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The pngvet authors")
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Checks, inspects, decodes and cleans PNG files, and certifies other PNG programs.")
if(PROJECT_IS_TOP_LEVEL)
  include(CPack)
endif()
