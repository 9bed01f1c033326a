add_executable(pngvet-causes EXCLUDE_FROM_ALL causes.cpp)
target_link_libraries(pngvet-causes PRIVATE pngvet_internals pngvet_platform)
