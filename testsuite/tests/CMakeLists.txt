pngvet_add_tests(suite unit pngvet_test_support pngvet_suite)

pngvet_add_program_tests(generate runner stored)
if(PNGVET_PLAIN_BUILD)
  pngvet_add_program_tests(certify causes hunt)
endif()
