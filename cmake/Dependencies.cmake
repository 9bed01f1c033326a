# Finds each dependency of the library and the programs, or says how to install it. The tests and the
# fuzz targets find their own.

function(pngvet_missing what)
  cmake_parse_arguments(PARSE_ARGV 1 name "" "APT;DNF;BREW;VCPKG" "")
  set(commands "  apt install ${name_APT}\n  dnf install ${name_DNF}\n")
  if(name_BREW)
    string(APPEND commands "  brew install ${name_BREW}\n")
  endif()
  if(name_VCPKG)
    string(APPEND commands "  vcpkg install ${name_VCPKG}\n")
  endif()
  message(FATAL_ERROR "pngvet needs ${what}. Install it with one of:\n${commands}"
          "Where your system has none that is new enough, as Ubuntu 22.04 has no toml++, take the "
          "static Linux archive of a release: it needs nothing installed.")
endfunction()

# Defines pngvet_uses_NAME, for a library that is all in its headers. Only the headers are looked for,
# so that those of the host can serve a build for another system. MACROS spell its version,
# and PACKAGES name it for each package manager.
function(pngvet_find_headers name header version)
  cmake_parse_arguments(PARSE_ARGV 3 found "" "VERSION_IN" "MACROS;PACKAGES")
  find_path(PNGVET_${name}_INCLUDE_DIR ${header})
  set(folder ${PNGVET_${name}_INCLUDE_DIR})
  if(NOT folder)
    pngvet_missing("${name} ${version} or later" ${found_PACKAGES})
  endif()
  file(GLOB files ${folder}/${found_VERSION_IN})
  foreach(file ${files})
    foreach(macro ${found_MACROS})
      file(STRINGS ${file} line REGEX "^#define[ \t]+${macro}[ \t]+[0-9]+")
      string(REGEX MATCH "[0-9]+$" number "${line}")
      list(APPEND numbers ${number})
    endforeach()
  endforeach()
  list(JOIN numbers . present)
  if(present AND present VERSION_LESS version)
    pngvet_missing("${name} ${version} or later, and found ${present}" ${found_PACKAGES})
  endif()
  add_library(pngvet_uses_${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(pngvet_uses_${name} SYSTEM INTERFACE ${folder})
endfunction()

if((CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12) OR
   (CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14))
  pngvet_missing("GCC 12 or Clang 14, and found ${CMAKE_CXX_COMPILER_VERSION}; name it in CXX"
                 APT g++-12 DNF gcc-c++ BREW llvm)
endif()

find_package(Libdeflate)
if(NOT Libdeflate_FOUND)
  pngvet_missing(libdeflate APT libdeflate-dev DNF libdeflate-devel BREW libdeflate VCPKG libdeflate)
endif()

pngvet_find_headers(tomlplusplus toml++/toml.h 3.3 VERSION_IN toml++/impl/version.h*
                    MACROS TOML_LIB_MAJOR TOML_LIB_MINOR
                    PACKAGES APT libtomlplusplus-dev DNF tomlplusplus-devel BREW tomlplusplus
                             VCPKG tomlplusplus)

find_package(fmt 9 QUIET)
if(fmt_FOUND)
  set(PNGVET_FMT fmt::fmt)
  if(PNGVET_SELF_CONTAINED)
    set(PNGVET_FMT fmt::fmt-header-only)
  endif()
else()
  set(fmt_packages APT libfmt-dev DNF fmt-devel BREW fmt VCPKG fmt)
  if(fmt_CONSIDERED_VERSIONS)
    pngvet_missing("fmt 9 or later, and found ${fmt_CONSIDERED_VERSIONS}" ${fmt_packages})
  endif()
  # Its first version with fmt/std.h is 9.
  pngvet_find_headers(fmt fmt/std.h 9 VERSION_IN fmt/std.h PACKAGES ${fmt_packages})
  target_compile_definitions(pngvet_uses_fmt INTERFACE FMT_HEADER_ONLY)
  set(PNGVET_FMT $<BUILD_INTERFACE:pngvet_uses_fmt>)
endif()

if(PNGVET_BUILD_PROGRAMS)
  find_package(Threads REQUIRED)
  pngvet_find_headers(CLI11 CLI/CLI.hpp 2.1 VERSION_IN CLI/Version.hpp
                      MACROS CLI11_VERSION_MAJOR CLI11_VERSION_MINOR
                      PACKAGES APT libcli11-dev DNF cli11-devel BREW cli11 VCPKG cli11)
  # vcpkg compiles CLI11 into a library, and makes its header leave the definitions out.
  file(STRINGS ${PNGVET_CLI11_INCLUDE_DIR}/CLI/CLI.hpp cli11_is_compiled
       REGEX "^#define CLI11_COMPILE")
  if(cli11_is_compiled)
    find_package(CLI11 CONFIG REQUIRED)
    target_link_libraries(pngvet_uses_CLI11 INTERFACE CLI11::CLI11)
  endif()
endif()

if(PNGVET_BUILD_SUITE)
  find_package(ZLIB)
  if(NOT ZLIB_FOUND)
    pngvet_missing(zlib APT zlib1g-dev DNF zlib-devel BREW zlib VCPKG zlib)
  endif()
  pngvet_find_headers(json nlohmann/json.hpp 3.10 VERSION_IN nlohmann/detail/abi_macros.hpp
                      MACROS NLOHMANN_JSON_VERSION_MAJOR NLOHMANN_JSON_VERSION_MINOR
                      PACKAGES APT nlohmann-json3-dev DNF json-devel BREW nlohmann-json
                               VCPKG nlohmann-json)
endif()

include(StaticProgram)
