set(dependencies ${PNGVET_FMT} Libdeflate::Libdeflate)

pngvet_sources(library_sources bytes src)
add_library(pngvet_objects OBJECT ${library_sources})
target_include_directories(pngvet_objects PRIVATE . include src)
target_link_libraries(pngvet_objects PRIVATE ${dependencies} pngvet_uses_tomlplusplus)
target_compile_definitions(pngvet_objects PRIVATE PNGVET_BUILDING PNGVET_VERSION="${PROJECT_VERSION}"
                           $<$<BOOL:${PNGVET_PORTABLE}>:PNGVET_PORTABLE>)

# The library as the project's own programs link it, with `bytes` beside the public headers.
add_library(pngvet_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:pngvet_objects>)
target_include_directories(pngvet_core PUBLIC . include)
target_link_libraries(pngvet_core PUBLIC ${PNGVET_FMT} ${PNGVET_DEFLATE})

# Only pngvet itself, its bindings, its tests and the fuzz targets may look into the library.
add_library(pngvet_internals INTERFACE)
target_include_directories(pngvet_internals INTERFACE src)
target_link_libraries(pngvet_internals INTERFACE pngvet_core)

if(CMAKE_SYSTEM_NAME STREQUAL "WASI")
  add_subdirectory(bindings/wasm)
  return()
endif()

add_library(pngvet_static STATIC $<TARGET_OBJECTS:pngvet_objects>)
add_library(pngvet_shared SHARED $<TARGET_OBJECTS:pngvet_objects>)
foreach(library pngvet_static pngvet_shared)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE ${dependencies})
  target_compile_features(${library} PUBLIC cxx_std_20)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME pngvet)
endforeach()
set_target_properties(pngvet_static PROPERTIES EXPORT_NAME static)
set_target_properties(pngvet_shared PROPERTIES EXPORT_NAME pngvet
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(MSVC)
  # The DLL's import library takes the plain name.
  set_target_properties(pngvet_static PROPERTIES OUTPUT_NAME pngvet_static)
elseif(WIN32)
  set_target_properties(pngvet_shared PROPERTIES PREFIX "")
elseif(NOT APPLE)
  target_link_options(pngvet_shared PRIVATE
                      LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
add_library(pngvet::pngvet ALIAS pngvet_shared)
add_library(pngvet::static ALIAS pngvet_static)

if(NOT PNGVET_BUILD_PROGRAMS)
  return()
endif()

if(WIN32)
  set(other_system posix)
else()
  set(other_system windows)
endif()
foreach(layer platform documents terminal)
  pngvet_sources(layer_sources ${layer})
  list(FILTER layer_sources EXCLUDE REGEX "/platform/${other_system}/[^/]*$")
  add_library(pngvet_${layer} STATIC ${layer_sources})
endforeach()
target_link_libraries(pngvet_platform PUBLIC pngvet_core Threads::Threads)
if(PNGVET_LINUX)
  target_compile_definitions(pngvet_platform PRIVATE PNGVET_LINUX)
  # ThreadSanitizer follows descriptors by their numbers. It would take one number in the tables of
  # two threads for a race, and Clang 14's does not see openat.
  if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
    target_compile_definitions(pngvet_platform PRIVATE PNGVET_QUICK_OPENING)
  endif()
endif()
include(Sandbox)
target_link_libraries(pngvet_documents PUBLIC pngvet_core)
target_link_libraries(pngvet_terminal PUBLIC pngvet_platform)

pngvet_sources(cli_sources cli)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(pngvet_cli STATIC ${cli_sources})
target_link_libraries(pngvet_cli PUBLIC pngvet_internals pngvet_documents pngvet_terminal)

add_executable(pngvet cli/main.cpp)
target_link_libraries(pngvet PRIVATE pngvet_cli pngvet_uses_CLI11)
target_link_options(pngvet PRIVATE ${PNGVET_PROGRAM_LINK_OPTIONS})
# On Windows the program gets an import library too, which must not replace that of the DLL.
set_target_properties(pngvet PROPERTIES ARCHIVE_OUTPUT_NAME pngvet_program PDB_NAME pngvet_program)
pngvet_optimise_lightly(pngvet pngvet_terminal pngvet_documents)

add_subdirectory(bindings/python)

if(PNGVET_BUILD_BENCHMARKS OR PNGVET_BUILD_TESTS)
  add_executable(pngvet-shapes bench/shapes.cpp)
  target_link_libraries(pngvet-shapes PRIVATE pngvet_writer pngvet_platform)
endif()
if(PNGVET_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(PNGVET_BUILD_TESTS)
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
