# What the library itself needs. The programs, tests and fuzz targets find their own packages.

find_package(fmt REQUIRED)
find_package(Libdeflate REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

if(PNGVET_SELF_CONTAINED)
  set(PNGVET_FMT fmt::fmt-header-only)
else()
  set(PNGVET_FMT fmt::fmt)
endif()
