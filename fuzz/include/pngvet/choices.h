#pragma once

/* Lets a harness draw the caller's choices from the fuzzer's input. It needs no library.
 *
 *   pngvet_input input = pngvet_split_input(data, size);
 *   if (pngvet_choose(&input, "premultiply", 2)) { ... }
 *   decode(input.png, input.size);
 *
 * An input is the mark, a byte for each choice, and then the file. The bytes have fixed places, so
 * a change to the file leaves the choices alone. A plain PNG file is an input too, in which every
 * choice is 0. So let 0 stand for what a caller usually does.
 */

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN: this header is C, with C's names. */

#define PNGVET_CHOICES_MARK "choices:"
enum { PNGVET_CHOICES_MARK_SIZE = 8, PNGVET_MOST_CHOICES = 56 };

typedef struct pngvet_input {
  const uint8_t* png;
  size_t size;
  const uint8_t* choices; /* This is NULL for a plain file. */
  size_t drawn;
  int shows_choices;
} pngvet_input;

static inline pngvet_input pngvet_split_input(const uint8_t* data, size_t size) {
  const size_t prefix = PNGVET_CHOICES_MARK_SIZE + PNGVET_MOST_CHOICES;
  pngvet_input input = {data, size, NULL, 0, getenv("PNGVET_SHOW_CHOICES") != NULL};
  if (size >= prefix && memcmp(data, PNGVET_CHOICES_MARK, PNGVET_CHOICES_MARK_SIZE) == 0) {
    input.choices = data + PNGVET_CHOICES_MARK_SIZE;
    input.png += prefix;
    input.size -= prefix;
  }
  return input;
}

/* Returns a number below `count`, which is from 1 to 256. One input holds 56 choices. If the
 * environment variable PNGVET_SHOW_CHOICES is set, each is printed with its name. */
static inline unsigned pngvet_choose(pngvet_input* input, const char* name, unsigned count) {
  unsigned value = 0;
  if (count < 1 || count > 256 || input->drawn == PNGVET_MOST_CHOICES) {
    fprintf(stderr, "VIOLATION: the harness may draw 56 choices of 1 to 256 values, but not %s\n",
            name);
    abort();
  }
  if (input->choices != NULL) {
    value = input->choices[input->drawn] % count;
  }
  input->drawn += 1;
  if (input->shows_choices) {
    fprintf(stderr, "CHOICE: %s = %u\n", name, value);
  }
  return value;
}

/* NOLINTEND */
