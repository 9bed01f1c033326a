set(dependencies ${PNGVET_FMT} Libdeflate::Libdeflate)

pngvet_sources(library_sources base src)
add_library(pngvet_objects OBJECT ${library_sources})
target_include_directories(pngvet_objects PRIVATE base include src)
target_link_libraries(pngvet_objects PRIVATE ${dependencies} pngvet_uses_tomlplusplus)
target_compile_definitions(pngvet_objects PRIVATE PNGVET_BUILDING PNGVET_VERSION="${PROJECT_VERSION}"
                           $<$<BOOL:${PNGVET_PORTABLE}>:PNGVET_PORTABLE>)

# The library as the project's own programs link it, with `base` beside the public headers.
add_library(pngvet_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:pngvet_objects>)
target_include_directories(pngvet_core PUBLIC base include)
target_link_libraries(pngvet_core PUBLIC ${PNGVET_FMT} ${PNGVET_DEFLATE})

# Only pngvet itself, its bindings, its tests and the fuzz targets may look into the library.
add_library(pngvet_internals INTERFACE)
target_include_directories(pngvet_internals INTERFACE src)
target_link_libraries(pngvet_internals INTERFACE pngvet_core)

if(CMAKE_SYSTEM_NAME STREQUAL "WASI")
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
