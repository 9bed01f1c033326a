find_package(rapidcheck REQUIRED)

add_library(pngvet_test_support STATIC support/support.cpp)
target_include_directories(pngvet_test_support PUBLIC support)
target_link_libraries(pngvet_test_support PUBLIC pngvet_platform pngvet_corpus pngvet_oracles)

pngvet_add_tests(unit unit pngvet_cli)
pngvet_add_tests(library library pngvet_test_support pngvet_internals)
pngvet_add_tests(properties properties pngvet_test_support pngvet_internals rapidcheck)
set_tests_properties(properties PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1995 max_success=100")

pngvet_add_tests(external external pngvet_test_support)
set_tests_properties(external PROPERTIES SKIP_RETURN_CODE 77)

pngvet_add_program_tests(check arguments formats commands edits replacing)
if(PNGVET_PLAIN_BUILD)
  pngvet_add_tests(memory memory pngvet_test_support)
  pngvet_add_program_tests(resident linear compatibility packaging producers embedded privacy gates
                           docs browser threat_model)
  pngvet_start_early(packaging browser)
  if(PNGVET_HARDEN AND PNGVET_SANDBOX AND CMAKE_BUILD_TYPE STREQUAL "Release")
    pngvet_add_program_tests(hardening)
  endif()
endif()
