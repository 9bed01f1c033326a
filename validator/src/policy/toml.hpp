#pragma once

// toml++, header-only and with its assertions off. Bad input, such as "[!", breaks some of them
// before the parser reports it. They would abort, and under NDEBUG Clang would assume them true.

#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")
