# Settings for every target below this project's root.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

if(MSVC)
  # Warning 5030 is about the attributes that only GCC and Clang know.
  add_compile_options(/W3 /wd5030 /utf-8 /permissive- /bigobj /constexpr:steps10000000)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
else()
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion
                      -Wimplicit-fallthrough $<$<BOOL:${PNGVET_WERROR}>:-Werror>)
endif()

if(WIN32)
  add_compile_definitions(WIN32_LEAN_AND_MEAN NOMINMAX=1)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT PNGVET_PLAIN_POSIX)
  set(PNGVET_LINUX ON)
endif()

# On Windows, GCC spills wide vectors to a stack that is not aligned for them (GCC bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()

# GCC 12 reports overlapping copies inside std::string's own operator+ (GCC bug 105651), and
# uninitialised reads in an empty std::optional (bug 80635). Clang's checks cover both kinds.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()

if(PNGVET_HARDEN)
  include(Hardening)
endif()

# Lists the C++ sources in the given folders, so that a new file needs no entry anywhere.
function(pngvet_sources variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# For code that waits on other programs or on a person, where more optimising would not show.
function(pngvet_optimise_lightly)
  foreach(target ${ARGN})
    if(NOT MSVC)
      target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
endfunction()

# For long straight-line code that runs once, such as recipes and tests: optimising it would take
# far more time than it saves.
function(pngvet_compile_quickly target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -O0 -U_FORTIFY_SOURCE)
  endif()
endfunction()
