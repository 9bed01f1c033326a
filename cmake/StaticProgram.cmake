# Loading shared libraries takes longer than checking a typical file, so PNGVET_SELF_CONTAINED links
# the programs statically where the system can. They stay position-independent, for ASLR.
# Sets PNGVET_DEFLATE and PNGVET_ZLIB, the libraries to link, and PNGVET_PROGRAM_LINK_OPTIONS.

set(PNGVET_DEFLATE Libdeflate::Libdeflate)
set(PNGVET_ZLIB ZLIB::ZLIB)
set(PNGVET_PROGRAM_LINK_OPTIONS)
if(NOT PNGVET_SELF_CONTAINED OR CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR MSVC)
  return()
elseif(MINGW)
  add_link_options(-static LINKER:--gc-sections)
  return()
endif()

find_library(PNGVET_LIBDEFLATE_ARCHIVE libdeflate.a)
if(NOT PNGVET_LIBDEFLATE_ARCHIVE)
  return()
endif()
add_library(pngvet_deflate_archive INTERFACE IMPORTED)
target_include_directories(pngvet_deflate_archive SYSTEM INTERFACE ${Libdeflate_INCLUDE_DIR})
target_link_libraries(pngvet_deflate_archive INTERFACE ${PNGVET_LIBDEFLATE_ARCHIVE})
set(PNGVET_DEFLATE pngvet_deflate_archive)

include(CheckLinkerFlag)
check_linker_flag(CXX -static-pie PNGVET_HAS_STATIC_PIE)
find_library(PNGVET_ZLIB_ARCHIVE libz.a)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND PNGVET_HAS_STATIC_PIE
   AND (PNGVET_ZLIB_ARCHIVE OR NOT PNGVET_BUILD_SUITE))
  set(PNGVET_PROGRAM_LINK_OPTIONS -static-pie LINKER:--gc-sections)
  # The archive is not fit for a shared library, such as the mutator.
  set(PNGVET_ZLIB
      "$<IF:$<STREQUAL:$<TARGET_PROPERTY:NAME>,pngvet-suite>,${PNGVET_ZLIB_ARCHIVE},ZLIB::ZLIB>")
endif()
