# CMake knows this system only from version 3.31 on.
include(Platform/Generic)
