# Defines Libdeflate::Libdeflate. Before 1.15, libdeflate ships no CMake package of its own.

find_path(Libdeflate_INCLUDE_DIR libdeflate.h)
set(Libdeflate_NAMES deflate deflatestatic)

# vcpkg keeps a second build in debug/lib, and under Visual Studio it has CMake look there first.
if(IS_DIRECTORY "${Libdeflate_INCLUDE_DIR}/../debug/lib")
  find_library(Libdeflate_LIBRARY NAMES ${Libdeflate_NAMES}
               PATHS "${Libdeflate_INCLUDE_DIR}/../lib" NO_DEFAULT_PATH)
  find_library(Libdeflate_LIBRARY_DEBUG NAMES ${Libdeflate_NAMES}
               PATHS "${Libdeflate_INCLUDE_DIR}/../debug/lib" NO_DEFAULT_PATH)
endif()
find_library(Libdeflate_LIBRARY NAMES ${Libdeflate_NAMES})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Libdeflate REQUIRED_VARS Libdeflate_LIBRARY Libdeflate_INCLUDE_DIR)

if(Libdeflate_FOUND AND NOT TARGET Libdeflate::Libdeflate)
  add_library(Libdeflate::Libdeflate UNKNOWN IMPORTED)
  set_target_properties(Libdeflate::Libdeflate PROPERTIES
    IMPORTED_LOCATION ${Libdeflate_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${Libdeflate_INCLUDE_DIR})
  if(Libdeflate_LIBRARY_DEBUG)
    set_target_properties(Libdeflate::Libdeflate PROPERTIES
      IMPORTED_LOCATION_DEBUG ${Libdeflate_LIBRARY_DEBUG})
  endif()
endif()
