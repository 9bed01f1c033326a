#pragma once

/* The protocol, for the writers in C. Each is an encoder for a PAM, and an editor for a PNG. */

#include "adapter.h"

/* NOLINTBEGIN(modernize-use-nullptr, cert-err33-c, concurrency-mt-unsafe) */

struct Source {
  size_t width;
  size_t height;
  size_t channels;
  unsigned depth;
  int color_type;
  size_t row_size;
  unsigned char* rows;           /* As PNG stores them, but with no filter bytes. */
  unsigned char palette[256][4]; /* RGBA. */
  unsigned entries;
};

static inline int is_png(const unsigned char* input, size_t size) {
  return size > 0 && input[0] != 'P';
}

/* The number in filter=N, or -1. */
static inline int filter_option(char** arguments) {
  while (*++arguments != NULL) {
    if (strncmp(*arguments, "filter=", 7) == 0) {
      return (int)strtol(*arguments + 7, NULL, 10);
    }
  }
  return -1;
}

static inline size_t header_number(const char* header, const char* key) {
  const char* found = strstr(header, key);
  return found == NULL ? 0 : strtoul(found + strlen(key), NULL, 10);
}

static inline void read_palette(const char* header, struct Source* source) {
  const char* digits = strstr(header, "# palette ");
  for (size_t at = 0; digits != NULL && digits[10 + 2 * at] != '\n'; ++at) {
    const char pair[3] = {digits[10 + 2 * at], digits[11 + 2 * at], 0};
    source->palette[at / 4][at % 4] = (unsigned char)strtoul(pair, NULL, 16);
    source->entries = (unsigned)at / 4 + 1;
  }
}

/* A depth that PNG lacks is scaled up to the next that it has, and to at least `least_depth`. */
static inline struct Source read_source(unsigned char* pam, unsigned least_depth) {
  static struct Source source;
  const char* header = (const char*)pam;
  unsigned char* next = (unsigned char*)strstr((char*)pam, "ENDHDR\n") + 7;
  next[-1] = 0;
  source.width = header_number(header, "WIDTH");
  source.height = header_number(header, "HEIGHT");
  source.channels = header_number(header, "DEPTH");
  read_palette(header, &source);
  const size_t max = header_number(header, "MAXVAL");
  source.color_type =
      source.entries > 0 ? 3 : (source.channels > 2) * 2 + (source.channels % 2 == 0) * 4;
  source.depth = source.channels == 1 ? least_depth : 8;
  while (max >> source.depth != 0) {
    source.depth *= 2;
  }
  source.row_size = (source.width * source.channels * source.depth + 7) / 8;
  if (max == 0 || source.row_size * source.height == 0) {
    abort();
  }
  source.rows = (unsigned char*)calloc(source.height, source.row_size);
  const size_t top = source.entries > 0 ? max : (1U << source.depth) - 1;
  for (size_t y = 0; y < source.height; ++y) {
    for (size_t at = 0; at < source.width * source.channels; ++at) {
      size_t sample = *next++;
      sample = ((max > 255 ? sample << 8 | *next++ : sample) * top + max / 2) / max;
      unsigned char* place = source.rows + y * source.row_size + at * source.depth / 8;
      if (source.depth == 16) {
        place[0] = (unsigned char)(sample >> 8);
        place[1] = (unsigned char)sample;
      } else {
        *place |= (unsigned char)(sample << (8 - source.depth - at * source.depth % 8));
      }
    }
  }
  return source;
}

/* Moves the rows apart for the option "stride", and reverses them for "bottom-up". Returns the
 * distance from one row to the next in memory. */
static inline size_t lay_out(struct Source* source, char** arguments) {
  const size_t stride = source->row_size + (has_option(arguments, "stride") ? 13 : 0);
  const int is_bottom_up = has_option(arguments, "bottom-up");
  unsigned char* rows = (unsigned char*)malloc(stride * source->height);
  for (size_t y = 0; y < source->height; ++y) {
    const unsigned char* from =
        source->rows + (is_bottom_up ? source->height - 1 - y : y) * source->row_size;
    for (size_t at = 0; at < stride; ++at) {
      rows[y * stride + at] = at < source->row_size ? from[at] : 0xA5;
    }
  }
  source->rows = rows;
  return stride;
}

/* NOLINTEND(modernize-use-nullptr, cert-err33-c, concurrency-mt-unsafe) */
