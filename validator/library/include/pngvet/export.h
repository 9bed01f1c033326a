#pragma once

/* Marks the API. The shared library hides every other symbol. On Windows a program needs no mark,
 * whether it links the DLL or the static library. */
#if !defined(_WIN32)
#define PNGVET_API __attribute__((visibility("default")))
#elif defined(PNGVET_BUILDING)
#define PNGVET_API __declspec(dllexport)
#else
#define PNGVET_API
#endif
