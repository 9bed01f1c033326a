
pngvet_sources(writer_sources writer)
add_library(pngvet_writer STATIC ${writer_sources})
target_include_directories(pngvet_writer PUBLIC .)
target_link_libraries(pngvet_writer PUBLIC ${PNGVET_FMT} PRIVATE ZLIB::ZLIB)

pngvet_sources(corpus_sources catalog recipes)
add_library(pngvet_corpus STATIC ${corpus_sources})
target_link_libraries(pngvet_corpus PUBLIC pngvet_writer)
pngvet_compile_quickly(pngvet_corpus)

if(PNGVET_BUILD_TESTS OR PNGVET_FUZZ_ENGINE)
  find_package(PNG REQUIRED)
  pngvet_sources(oracle_sources oracles)
  add_library(pngvet_oracles STATIC ${oracle_sources})
  target_link_libraries(pngvet_oracles PUBLIC pngvet_writer PRIVATE PNG::PNG ZLIB::ZLIB)
endif()
