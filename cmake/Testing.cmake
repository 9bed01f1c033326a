find_package(GTest REQUIRED)

# A GoogleTest program from the sources in FOLDER. Its tests run as one, since they share the
# corpus, which takes a moment to build.
function(pngvet_add_tests name folder)
  pngvet_sources(sources ${folder})
  add_executable(${name}-tests ${sources})
  target_link_libraries(${name}-tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${name}-tests PRIVATE PNGVET_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  pngvet_compile_quickly(${name}-tests)
  add_test(NAME ${name} COMMAND ${name}-tests --gtest_brief=1)
endfunction()

# Sanitizers bring their own allocator and memory, and other programs cannot link what they built.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize|-fprofile" AND NOT CMAKE_CROSSCOMPILING)
  set(PNGVET_PLAIN_BUILD ON)
endif()

# The distribution's own Python is the one that sees the python3-* packages.
find_program(PNGVET_PYTHON python3 HINTS /usr/bin NO_CACHE REQUIRED)

# A test of the built programs: TESTS is a file of programs/, or a class or a method in one.
# Further arguments are added to its environment.
function(pngvet_add_python_test name tests)
  add_test(NAME ${name} COMMAND ${PNGVET_PYTHON} -B -m unittest ${tests}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/programs)
  set_property(TEST ${name} PROPERTY ENVIRONMENT PNGVET_BUILD=${PROJECT_BINARY_DIR}
               PYTHONPATH=${PROJECT_SOURCE_DIR}/validator/tests/programs ${ARGN})
endfunction()

# Adds programs/test_NAME.py for each name. OWN needs nothing but Python and the compiler. JUDGED
# needs outside programs, and has the label "judges". MIXED marks such tests with @judged.
function(pngvet_add_program_tests)
  cmake_parse_arguments(PARSE_ARGV 0 files "" "" "OWN;MIXED;JUDGED")
  if(CMAKE_CROSSCOMPILING)
    return()
  endif()
  foreach(name ${files_OWN} ${files_MIXED})
    pngvet_add_python_test(${name} test_${name} PNGVET_HALF=own)
  endforeach()
  foreach(name ${files_MIXED})
    pngvet_add_python_test(${name}-judged test_${name} PNGVET_HALF=judged)
    set_tests_properties(${name}-judged PROPERTIES LABELS judges)
  endforeach()
  foreach(name ${files_JUDGED})
    pngvet_add_python_test(${name} test_${name})
    set_tests_properties(${name} PROPERTIES LABELS judges)
  endforeach()
endfunction()

# A long test that started last would leave the other cores idle.
function(pngvet_start_early)
  if(NOT CMAKE_CROSSCOMPILING)
    set_tests_properties(${ARGN} PROPERTIES COST 100)
  endif()
endfunction()
