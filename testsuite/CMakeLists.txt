add_library(pngvet_netpbm STATIC netpbm/netpbm.cpp)
target_include_directories(pngvet_netpbm PUBLIC netpbm)
target_link_libraries(pngvet_netpbm PUBLIC pngvet_core)

pngvet_sources(suite_sources src results)
add_library(pngvet_suite STATIC ${suite_sources})
target_include_directories(pngvet_suite PUBLIC src results)
target_link_libraries(pngvet_suite PUBLIC pngvet_corpus pngvet_netpbm pngvet_documents pngvet_terminal
                      PRIVATE pngvet_uses_json)
pngvet_optimise_lightly(pngvet_suite)

add_executable(pngvet-suite main.cpp)
target_link_libraries(pngvet-suite PRIVATE pngvet_suite pngvet_uses_CLI11)
target_link_options(pngvet-suite PRIVATE ${PNGVET_PROGRAM_LINK_OPTIONS})
pngvet_compile_quickly(pngvet-suite)

if(PNGVET_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(PNGVET_BUILD_ADAPTERS)
  add_subdirectory(adapters)
endif()
