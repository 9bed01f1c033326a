# Loading shared libraries takes longer than checking a typical file, so PNGVET_SELF_CONTAINED links
# the pngvet program statically where the system can. It stays position-independent, for ASLR.
# Sets PNGVET_COMPRESSION, the libraries to link, and PNGVET_PROGRAM_LINK_OPTIONS.

set(PNGVET_COMPRESSION Libdeflate::Libdeflate ZLIB::ZLIB)
set(PNGVET_PROGRAM_LINK_OPTIONS)
if(NOT PNGVET_SELF_CONTAINED OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -static-pie PNGVET_HAS_STATIC_PIE)
find_library(PNGVET_LIBDEFLATE_ARCHIVE libdeflate.a)
find_library(PNGVET_ZLIB_ARCHIVE libz.a)
if(PNGVET_HAS_STATIC_PIE AND PNGVET_LIBDEFLATE_ARCHIVE AND PNGVET_ZLIB_ARCHIVE)
  add_library(pngvet_archives INTERFACE)
  target_include_directories(pngvet_archives SYSTEM INTERFACE ${Libdeflate_INCLUDE_DIR} ${ZLIB_INCLUDE_DIRS})
  target_link_libraries(pngvet_archives INTERFACE ${PNGVET_LIBDEFLATE_ARCHIVE} ${PNGVET_ZLIB_ARCHIVE})
  set(PNGVET_COMPRESSION pngvet_archives)
  set(PNGVET_PROGRAM_LINK_OPTIONS -static-pie LINKER:--gc-sections)
endif()
