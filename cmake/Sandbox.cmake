# Lets pngvet_platform confine the process. Sanitizers and profilers need the calls that this takes
# away, to start a symbolizer and to write their counts.
if(NOT PNGVET_SANDBOX OR NOT PNGVET_LINUX OR CMAKE_CXX_FLAGS MATCHES "-fsanitize|-fprofile")
  return()
endif()

if(PNGVET_PROGRAM_LINK_OPTIONS)
  find_library(PNGVET_SECCOMP_LIBRARY libseccomp.a)
else()
  find_library(PNGVET_SECCOMP_LIBRARY seccomp)
endif()
if(NOT PNGVET_SECCOMP_LIBRARY)
  pngvet_missing("libseccomp (or pass -DPNGVET_SANDBOX=OFF)" APT libseccomp-dev
                 DNF "libseccomp-devel libseccomp-static" VCPKG libseccomp)
endif()
target_link_libraries(pngvet_platform PRIVATE ${PNGVET_SECCOMP_LIBRARY})
target_compile_definitions(pngvet_platform PUBLIC PNGVET_SANDBOX)
