pngvet_add_tests(fuzz . pngvet_targets pngvet_corpus)

if(PNGVET_PLAIN_BUILD AND PNGVET_LINUX)
  pngvet_add_program_tests(JUDGED campaign)
  pngvet_start_early(campaign)
endif()
