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
