find_package(CLI11 REQUIRED)

pngvet_sources(suite_sources src)
add_library(pngvet_suite STATIC ${suite_sources})
target_include_directories(pngvet_suite PUBLIC src)
target_link_libraries(pngvet_suite PUBLIC pngvet_corpus pngvet_reports)

add_executable(pngvet-suite main.cpp)
target_link_libraries(pngvet-suite PRIVATE pngvet_suite CLI11::CLI11)
pngvet_compile_quickly(pngvet-suite)
