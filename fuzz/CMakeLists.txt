pngvet_sources(mutation_sources mutator)
list(FILTER mutation_sources EXCLUDE REGEX "/engines\\.cpp$")
add_library(pngvet_mutation STATIC ${mutation_sources})
target_include_directories(pngvet_mutation PUBLIC . include)
target_link_libraries(pngvet_mutation PUBLIC pngvet_writer)

add_library(pngvet_engines OBJECT mutator/engines.cpp)
target_link_libraries(pngvet_engines PUBLIC pngvet_mutation)

add_library(pngvet-mutator SHARED)
target_link_libraries(pngvet-mutator PRIVATE pngvet_engines)
if(APPLE)
  # LLVMFuzzerMutate is in the program that loads this library, and Mach-O must be told so.
  target_link_options(pngvet-mutator PRIVATE LINKER:-undefined,dynamic_lookup)
endif()

add_library(pngvet-oracle SHARED oracle/oracle.cpp)
target_include_directories(pngvet-oracle PUBLIC include)
target_link_libraries(pngvet-oracle PRIVATE pngvet_writer)

foreach(library pngvet-mutator pngvet-oracle)
  set_target_properties(${library} PROPERTIES SOVERSION ${PROJECT_VERSION_MAJOR})
  if(NOT APPLE)
    target_link_options(${library} PRIVATE
                        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
endforeach()

if(NOT PNGVET_BUILD_TESTS AND NOT PNGVET_FUZZ_ENGINE)
  return()
endif()

find_package(EXPAT REQUIRED)
pngvet_sources(target_sources targets)
add_library(pngvet_targets STATIC ${target_sources})
target_link_libraries(pngvet_targets PUBLIC pngvet_cli pngvet_mutation pngvet_oracles
                      PRIVATE pngvet_netpbm EXPAT::EXPAT pngvet_uses_json)

function(pngvet_add_fuzzer name target)
  add_executable(fuzz-${name} entry.cpp)
  target_compile_definitions(fuzz-${name} PRIVATE PNGVET_FUZZ_TARGET=${target})
  target_link_libraries(fuzz-${name} PRIVATE pngvet_targets ${ARGN} ${PNGVET_FUZZ_ENGINE})
  add_dependencies(fuzzers fuzz-${name})
endfunction()

if(PNGVET_FUZZ_ENGINE)
  # These only make the inputs, and would take a fifth of each run if they were watched too. They
  # keep the sanitizers in a build that also tests them. So they do with libc++, which marks the
  # unused part of each vector for ASan: code without ASan would leave those marks stale.
  set(unwatched -O2 -fno-sanitize=all)
  if(PNGVET_BUILD_TESTS OR CMAKE_CXX_FLAGS MATCHES "-stdlib=libc\\+\\+")
    set(unwatched -fno-sanitize=fuzzer-no-link)
  endif()
  foreach(tool pngvet_writer pngvet_mutation pngvet_engines pngvet_oracles)
    target_compile_options(${tool} PRIVATE ${unwatched})
  endforeach()
  add_custom_target(fuzzers)
  foreach(target validator inflate decoder clean rebuild repair fix formats)
    pngvet_add_fuzzer(${target} ${target} pngvet_engines)
  endforeach()
  foreach(target layers writer scanner netpbm policy)
    pngvet_add_fuzzer(${target} ${target})
  endforeach()
  # For measuring what the mutator is worth.
  pngvet_add_fuzzer(validator-unaided validator)
endif()

if(PNGVET_BUILD_TESTS)
  add_subdirectory(tests)
endif()
