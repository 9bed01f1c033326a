# Turns some memory errors into a stop, in the programs and the libraries alike.

include(CheckCXXCompilerFlag)
include(CheckLinkerFlag)

add_compile_definitions(_GLIBCXX_ASSERTIONS _LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_FAST)

if(MSVC)
  add_compile_options(/guard:cf)
  add_link_options(/guard:cf)
  return()
elseif(CMAKE_SYSTEM_NAME STREQUAL "WASI")
  # WebAssembly keeps return addresses out of reach, and its C library has none of the rest.
  return()
elseif(WIN32)
  # MinGW's support lies in a library that only this flag links.
  add_compile_options(-fstack-protector-strong)
  add_link_options(-fstack-protector-strong)
  return()
endif()

# _FORTIFY_SOURCE needs the optimiser, and hides calls from the sanitizers.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize|_FORTIFY_SOURCE")
  add_compile_options(
    "$<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:SHELL:-U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=3>")
endif()

set(CMAKE_REQUIRED_FLAGS -Werror)
foreach(flag -fstack-protector-strong -fstack-clash-protection)
  string(MAKE_C_IDENTIFIER "PNGVET_HAS${flag}" is_supported)
  check_cxx_compiler_flag(${flag} ${is_supported})
  if(${is_supported})
    add_compile_options(${flag})
  endif()
endforeach()
unset(CMAKE_REQUIRED_FLAGS)

set(relro LINKER:-z,relro,-z,now,-z,noexecstack)
check_linker_flag(CXX ${relro} PNGVET_HAS_RELRO)
if(PNGVET_HAS_RELRO)
  add_link_options(${relro})
endif()
