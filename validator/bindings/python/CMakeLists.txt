# The library as the wheel carries it: only the C interface, and no need of any other library than
# the system's own.
add_library(pngvet_python MODULE EXCLUDE_FROM_ALL $<TARGET_OBJECTS:pngvet_objects>)
target_link_libraries(pngvet_python PRIVATE ${PNGVET_FMT} ${PNGVET_DEFLATE})
set_target_properties(pngvet_python PROPERTIES PREFIX "" SUFFIX .module LINKER_LANGUAGE CXX)
if(NOT WIN32 AND NOT APPLE)
  target_link_options(pngvet_python PRIVATE -static-libstdc++ -static-libgcc -s LINKER:--gc-sections
                      LINKER:--version-script,${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
