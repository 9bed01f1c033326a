# A project of its own, which builds against an installed pngvet.
cmake_minimum_required(VERSION 3.22)
project(pngvet-examples LANGUAGES C CXX)

if(NOT TARGET pngvet::pngvet)
  find_package(pngvet 1 REQUIRED COMPONENTS static)
endif()

add_executable(example-cpp check.cpp)
target_link_libraries(example-cpp PRIVATE pngvet::static)

add_executable(example-c check.c)
target_link_libraries(example-c PRIVATE pngvet::pngvet)

# A sanitized library needs the sanitizers' C++ runtime, which only the C++ driver links.
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  set_target_properties(example-c PROPERTIES LINKER_LANGUAGE CXX)
endif()
