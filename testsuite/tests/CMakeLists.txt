pngvet_add_tests(suite unit pngvet_test_support pngvet_suite)

pngvet_add_program_tests(OWN runner stored)
pngvet_start_early(runner)
if(PNGVET_PLAIN_BUILD)
  pngvet_add_program_tests(MIXED generate certify declarations JUDGED adapters causes hunt)
  pngvet_start_early(certify)
endif()
