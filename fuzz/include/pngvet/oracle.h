#pragma once

/* Lets libFuzzer or AFL++ search a decoder for wrong pixels. The engine's bytes become the recipe
 * of a valid PNG whose pixels are known. Link with -lpngvet-oracle, and write:
 *
 *   static int decode(const uint8_t* png, size_t size, uint32_t width, uint32_t height,
 *                     uint8_t* rgba) { ... }
 *
 *   PNGVET_ORACLE(decode)
 */

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PNGVET_ORACLE_LINKAGE extern "C"
#else
#define PNGVET_ORACLE_LINKAGE
#endif

/* Fills `rgba` with `width` x `height` pixels of four bytes, and returns 0; or anything else to
 * refuse. Samples of 16 bits may be truncated or rounded. */
/* NOLINTNEXTLINE(modernize-use-using, readability-identifier-naming) */
typedef int (*pngvet_decoder)(const uint8_t* png, size_t size, uint32_t width, uint32_t height,
                              uint8_t* rgba);

/* On a refusal or a wrong pixel it says so, and aborts. It first writes the PNG and its pixels, to
 * PREFIX.png and PREFIX.pam, if the environment variable PNGVET_ORACLE_OUT holds a prefix. */
PNGVET_ORACLE_LINKAGE __attribute__((visibility("default"))) void pngvet_oracle_try(
    const uint8_t* recipe, size_t size, pngvet_decoder decode);

#define PNGVET_ORACLE(decode)                                                            \
  PNGVET_ORACLE_LINKAGE int LLVMFuzzerTestOneInput(const uint8_t* recipe, size_t size) { \
    pngvet_oracle_try(recipe, size, decode);                                             \
    return 0;                                                                            \
  }
