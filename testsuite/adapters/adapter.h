#pragma once

/* The protocol, for the adapters in C: a PNG on standard input, a PAM on standard output, and a
 * status other than 0 to reject. Each adapter is one short process, and frees nothing. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* This is C, for programs of one thread. Output that is lost fails its case in any event.
 * NOLINTBEGIN(modernize-use-nullptr, cert-err33-c, concurrency-mt-unsafe) */

static inline int reject(const char* reason) {
  fprintf(stderr, "%s\n", reason);
  return 1;
}

static inline int has_option(char** arguments, const char* name) {
  while (*++arguments != NULL) {
    if (strcmp(*arguments, name) == 0) {
      return 1;
    }
  }
  return 0;
}

static inline unsigned char* read_input(size_t* size) {
  unsigned char* data = NULL;
  *size = 0;
  for (size_t capacity = 4096; !feof(stdin); capacity *= 2) {
    data = (unsigned char*)realloc(data, capacity); /* NOLINT(*-realloc-usage): it aborts. */
    if (data == NULL || ferror(stdin)) {
      abort();
    }
    *size += fread(data + *size, 1, capacity - *size, stdin);
  }
  return data;
}

static inline void write_header(size_t width, size_t height, int depth) {
  printf("P7\nWIDTH %zu\nHEIGHT %zu\nDEPTH 4\nMAXVAL %d\nTUPLTYPE RGB_ALPHA\nENDHDR\n", width,
         height, depth == 16 ? 65535 : 255);
}

/* For samples of 8 bits, or of 16 with the high byte first. */
static inline int write_pam(size_t width, size_t height, int depth, const unsigned char* rgba) {
  write_header(width, height, depth);
  fwrite(rgba, depth == 16 ? 8 : 4, width * height, stdout);
  return 0;
}

/* For samples of 16 bits in the machine's own byte order. */
static inline int write_native_pam(size_t width, size_t height, const unsigned short* rgba) {
  write_header(width, height, 16);
  for (size_t i = 0; i < 4 * width * height; ++i) {
    putchar_unlocked(rgba[i] >> 8);
    putchar_unlocked(rgba[i] & 0xFF);
  }
  return 0;
}

/* NOLINTEND(modernize-use-nullptr, cert-err33-c, concurrency-mt-unsafe) */
