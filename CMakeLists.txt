cmake_minimum_required(VERSION 3.22)
project(pngvet VERSION 1.2.0 DESCRIPTION "PNG reference validator and conformance suite"
        LANGUAGES C CXX)

# As part of another project, only the library is built.
option(PNGVET_BUILD_PROGRAMS "Build the programs" ${PROJECT_IS_TOP_LEVEL})
include(CMakeDependentOption)
cmake_dependent_option(PNGVET_BUILD_SUITE "Build pngvet-suite and the fuzzing kit" ON
                       "PNGVET_BUILD_PROGRAMS;NOT WIN32" OFF)
option(PNGVET_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(PNGVET_BUILD_TESTS "Build the tests and examples" OFF)
option(PNGVET_BUILD_ADAPTERS "Build the decoder adapters whose libraries are present" OFF)
option(PNGVET_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(PNGVET_PORTABLE "Leave out the code for particular processors" OFF)
option(PNGVET_SELF_CONTAINED "Build its libraries into the pngvet program" OFF)
option(PNGVET_HARDEN "Build with stack protection, checked containers and full RELRO" ON)
option(PNGVET_SANDBOX "On Linux, confine the pngvet program by seccomp and Landlock" ON)
option(PNGVET_PLAIN_POSIX "On Linux, build the code that other POSIX systems get" OFF)
option(PNGVET_WERROR "Treat warnings as errors" OFF)
set(PNGVET_FUZZ_ENGINE "" CACHE STRING
    "Build the fuzz targets, and link them with this flag or library, such as -fsanitize=fuzzer")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(Compiler)
include(Dependencies)

if(PNGVET_BUILD_TESTS)
  enable_testing()
  include(Testing)
endif()

add_subdirectory(validator)
if(PNGVET_BUILD_SUITE)
  add_subdirectory(corpus)
  add_subdirectory(testsuite)
  add_subdirectory(fuzz)
endif()
if(PNGVET_INSTALL)
  include(Install)
endif()
