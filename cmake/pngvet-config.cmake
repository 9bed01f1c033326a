# pngvet::pngvet is the shared library, and needs nothing else. pngvet::static needs the development
# packages of pngvet's own dependencies: find_package(pngvet COMPONENTS static) looks for them.

if("static" IN_LIST pngvet_FIND_COMPONENTS)
  include(CMakeFindDependencyMacro)
  list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
  find_dependency(Libdeflate)
  list(POP_BACK CMAKE_MODULE_PATH)
  find_dependency(fmt)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/pngvet-targets.cmake)
