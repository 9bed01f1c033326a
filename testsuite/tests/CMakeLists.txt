find_package(rapidcheck REQUIRED)

add_library(pngvet_test_support STATIC support/support.cpp)
target_include_directories(pngvet_test_support PUBLIC support)
target_link_libraries(pngvet_test_support PUBLIC pngvet_suite pngvet_oracles)

pngvet_add_tests(library library pngvet_test_support)
pngvet_add_tests(properties properties pngvet_test_support rapidcheck)
set_tests_properties(properties PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1995 max_success=100")

pngvet_add_tests(external external pngvet_test_support)
set_tests_properties(external PROPERTIES SKIP_RETURN_CODE 77)

# Sanitizers bring their own allocator and memory, and other programs cannot link what they built.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize|-fprofile" AND NOT CMAKE_CROSSCOMPILING)
  pngvet_add_tests(memory memory pngvet_test_support)
  target_compile_definitions(memory-tests PRIVATE PNGVET_PROGRAM="$<TARGET_FILE:pngvet>")
  add_dependencies(memory-tests pngvet)
  set(plain_build_tests certify packaging producers gates docs)
endif()

# The distribution's own Python is the one that sees the python3-* packages.
find_program(PNGVET_PYTHON python3 HINTS /usr/bin NO_CACHE REQUIRED)
if(NOT CMAKE_CROSSCOMPILING)
  foreach(name check formats commands runner stored ${plain_build_tests})
    add_test(NAME ${name} COMMAND ${PNGVET_PYTHON} -B -m unittest test_${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/programs)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT PNGVET_BUILD=${PROJECT_BINARY_DIR})
  endforeach()
endif()
