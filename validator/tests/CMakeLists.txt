find_package(rapidcheck REQUIRED)

add_library(pngvet_test_support STATIC support/support.cpp)
target_include_directories(pngvet_test_support PUBLIC support)
target_link_libraries(pngvet_test_support PUBLIC pngvet_platform pngvet_corpus pngvet_oracles)

pngvet_add_tests(unit unit pngvet_cli)
pngvet_add_tests(library library pngvet_test_support pngvet_internals)
pngvet_add_tests(properties properties pngvet_test_support pngvet_internals rapidcheck)
set_tests_properties(properties PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1995 max_success=100")

# Each set of outside files is a test of its own, so that ctest names the sets that are absent.
add_executable(samples-tests samples/samples_test.cpp)
target_link_libraries(samples-tests PRIVATE pngvet_test_support GTest::gtest_main)
pngvet_compile_quickly(samples-tests)
foreach(set PngSuite Photos Gate Field)
  add_test(NAME samples.${set} COMMAND samples-tests --gtest_filter=${set}.*)
  set_tests_properties(samples.${set} PROPERTIES SKIP_REGULAR_EXPRESSION "  SKIPPED ")
endforeach()

pngvet_add_program_tests(OWN check arguments commands advice MIXED formats edits arrivals project fix replacing)
if(PNGVET_PLAIN_BUILD)
  pngvet_add_tests(memory memory pngvet_test_support)
  pngvet_add_program_tests(OWN layout MIXED compatibility docs
                           JUDGED resident linear packaging producers embedded privacy gates browser
                                  threat_model readers ambiguous)
  pngvet_start_early(packaging browser readers)
  if(PNGVET_HARDEN AND PNGVET_SANDBOX AND CMAKE_BUILD_TYPE STREQUAL "Release")
    pngvet_add_program_tests(JUDGED hardening)
  endif()
  foreach(set Repair Arrivals Demands Clean Uploads Sarif Looks.test_pngsuite Looks.test_reported_files)
    pngvet_add_python_test(samples.${set} test_samples.${set})
    set_tests_properties(samples.${set} PROPERTIES LABELS judges
                         SKIP_REGULAR_EXPRESSION "OK .skipped")
  endforeach()
endif()
