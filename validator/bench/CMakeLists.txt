find_package(benchmark REQUIRED)
find_package(PNG REQUIRED)
find_path(SPNG_INCLUDE_DIR spng.h REQUIRED)
find_library(SPNG_LIBRARY spng REQUIRED)

add_executable(pngvet-bench bench.cpp peers.cpp)
target_include_directories(pngvet-bench SYSTEM PRIVATE ${SPNG_INCLUDE_DIR})
target_link_libraries(pngvet-bench PRIVATE pngvet_cli pngvet_writer benchmark::benchmark PNG::PNG ${SPNG_LIBRARY})

add_executable(pngvet-slowest slowest.cpp)
target_link_libraries(pngvet-slowest PRIVATE pngvet_internals pngvet_platform pngvet_mutation)
pngvet_optimise_lightly(pngvet-slowest)
