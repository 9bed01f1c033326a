# Each adapter is built only where its library is present.
function(pngvet_add_adapter name header library)
  find_path(${name}_HEADER_DIR ${header})
  find_library(${name}_ADAPTED_LIBRARY ${library})
  if(${name}_HEADER_DIR AND ${name}_ADAPTED_LIBRARY)
    add_executable(adapter-${name} ${name}.c)
    target_include_directories(adapter-${name} SYSTEM PRIVATE ${${name}_HEADER_DIR})
    target_link_libraries(adapter-${name} PRIVATE ${${name}_ADAPTED_LIBRARY} m)
  endif()
endfunction()

pngvet_add_adapter(libpng png.h png)
pngvet_add_adapter(libspng spng.h spng)
# Debian compiles lodepng as C++, so its symbols have C++ names.
set_source_files_properties(lodepng.c PROPERTIES LANGUAGE CXX SKIP_UNITY_BUILD_INCLUSION ON)
pngvet_add_adapter(lodepng lodepng.h lodepng)
pngvet_add_adapter(stb_image stb/stb_image.h stb)
