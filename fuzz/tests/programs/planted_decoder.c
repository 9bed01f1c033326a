/* Not a decoder, but it has a decoder's bugs. The seeds reach each of them, so the tests that look
 * for them do not depend on the machine's speed. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "planted_sizes.h"

static volatile size_t four = 4;
static volatile char sink;

static int has_chunk(const uint8_t* png, size_t size, const char* type) {
  for (size_t at = 0; at + 4 <= size; ++at) {
    if (memcmp(png + at, type, 4) == 0) {
      return 1;
    }
  }
  return 0;
}

__attribute__((noinline)) static void read_every_file(void) {
  char* volatile block = calloc(1, 4);
  sink = block[four];
  free(block);
}

__attribute__((noinline)) static void convert_rare_file(void) {
  char* volatile block = calloc(1, 4);
  free(block);
  sink = block[0];
}

__attribute__((noinline)) static void give_up_on_file(void) {
  abort();
}

__attribute__((noinline)) static void follow_bad_pointer(void) {
  sink = *(const char*)(four * 1000);
}

void write_a_file(char* out) {
  out[0] = 'P';
  out[1] = 'N';
  out[2] = 'G';
}

void decode(const uint8_t* png, size_t size, unsigned conversion) {
  read_every_file();
  if (size <= INTERLACE) {
    return;
  }
  if (conversion == 2 && png[DEPTH] == 16 && png[INTERLACE] == 1 && has_chunk(png, size, "tRNS")) {
    convert_rare_file();
  }
  if (png[DEPTH] == 2 && has_chunk(png, size, "sBIT") && has_chunk(png, size, "acTL")) {
    give_up_on_file();
  }
  if (png[DEPTH] == 8) {
    follow_bad_pointer();
  }
}
