# Lets pngvet_platform confine the process. Sanitizers and profilers need the calls that this takes
# away, to start a symbolizer and to write their counts.
if(NOT PNGVET_SANDBOX OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux"
   OR CMAKE_CXX_FLAGS MATCHES "-fsanitize|-fprofile")
  return()
endif()

if(PNGVET_PROGRAM_LINK_OPTIONS)
  find_library(PNGVET_SECCOMP_LIBRARY libseccomp.a)
else()
  find_library(PNGVET_SECCOMP_LIBRARY seccomp)
endif()
if(NOT PNGVET_SECCOMP_LIBRARY)
  message(FATAL_ERROR "libseccomp is missing: install libseccomp-dev, or pass -DPNGVET_SANDBOX=OFF")
endif()
target_link_libraries(pngvet_platform PRIVATE ${PNGVET_SECCOMP_LIBRARY})
target_compile_definitions(pngvet_platform PUBLIC PNGVET_SANDBOX)
