pngvet_sources(report_sources src)
add_library(pngvet_reports STATIC ${report_sources})
target_include_directories(pngvet_reports PUBLIC src)
target_link_libraries(pngvet_reports PUBLIC pngvet_documents pngvet_terminal
                      PRIVATE nlohmann_json::nlohmann_json)
pngvet_compile_quickly(pngvet_reports)
