/* Options: interlace, filter=0 to 4, stored, and rows, which writes one row at a time. */

#include <spng.h>

#include "writer.h"

/* Copies a chunk that a file has once at most. */
#define COPY_CHUNK(name, type)                \
  do {                                        \
    type value;                               \
    if (spng_get_##name(from, &value) == 0) { \
      spng_set_##name(to, &value);            \
    }                                         \
  } while (0)

/* Copies all chunks of a kind. */
#define COPY_LIST(name, type)                                    \
  do {                                                           \
    uint32_t count = 0;                                          \
    if (spng_get_##name(from, NULL, &count) == 0 && count > 0) { \
      void* items = calloc(count, sizeof(type));                 \
      spng_get_##name(from, items, &count);                      \
      spng_set_##name(to, items, count);                         \
    }                                                            \
  } while (0)

static void copy_chunks(spng_ctx* from, spng_ctx* to) {
  COPY_CHUNK(plte, struct spng_plte);
  COPY_CHUNK(trns, struct spng_trns);
  COPY_CHUNK(chrm_int, struct spng_chrm_int);
  COPY_CHUNK(iccp, struct spng_iccp);
  COPY_CHUNK(sbit, struct spng_sbit);
  COPY_CHUNK(bkgd, struct spng_bkgd);
  COPY_CHUNK(hist, struct spng_hist);
  COPY_CHUNK(phys, struct spng_phys);
  COPY_CHUNK(time, struct spng_time);
  COPY_CHUNK(offs, struct spng_offs);
  COPY_CHUNK(exif, struct spng_exif);
  COPY_LIST(text, struct spng_text);
  COPY_LIST(splt, struct spng_splt);
  COPY_LIST(unknown_chunks, struct spng_unknown_chunk);
  uint32_t gamma = 0;
  uint8_t intent = 0;
  if (spng_get_gama_int(from, &gamma) == 0) {
    spng_set_gama_int(to, gamma);
  }
  if (spng_get_srgb(from, &intent) == 0) {
    spng_set_srgb(to, intent);
  }
}

static int take_png(spng_ctx* to, const unsigned char* input, size_t size, struct Source* source) {
  spng_ctx* from = spng_ctx_new(0);
  struct spng_ihdr header;
  spng_set_option(from, SPNG_KEEP_UNKNOWN_CHUNKS, 1);
  int error = spng_set_png_buffer(from, input, size);
  error = error ? error : spng_get_ihdr(from, &header);
  error = error ? error : spng_decoded_image_size(from, SPNG_FMT_RAW, &size);
  if (error) {
    return error;
  }
  *source = (struct Source){
      .height = header.height, .row_size = size / header.height, .rows = malloc(size)};
  error = spng_decode_image(from, source->rows, size, SPNG_FMT_RAW, 0);
  error = error ? error : spng_decode_chunks(from);
  error = error ? error : spng_set_ihdr(to, &header);
  copy_chunks(from, to);
  return error;
}

static int take_source(spng_ctx* to, const struct Source* source, int is_interlaced) {
  struct spng_ihdr header = {(uint32_t)source->width,
                             (uint32_t)source->height,
                             (uint8_t)source->depth,
                             (uint8_t)source->color_type,
                             0,
                             0,
                             (uint8_t)is_interlaced};
  struct spng_plte palette = {.n_entries = source->entries};
  struct spng_trns alphas = {0};
  for (unsigned at = 0; at < source->entries; ++at) {
    const unsigned char* entry = source->palette[at];
    palette.entries[at] = (struct spng_plte_entry){entry[0], entry[1], entry[2], 0};
    alphas.type3_alpha[at] = entry[3];
    alphas.n_type3_entries = entry[3] < 255 ? at + 1 : alphas.n_type3_entries;
  }
  int error = spng_set_ihdr(to, &header);
  error = error || palette.n_entries == 0 ? error : spng_set_plte(to, &palette);
  return error || alphas.n_type3_entries == 0 ? error : spng_set_trns(to, &alphas);
}

int main(int count, char** arguments) {
  (void)count;
  size_t size = 0;
  unsigned char* input = read_input(&size);
  spng_ctx* context = spng_ctx_new(SPNG_CTX_ENCODER);
  spng_set_png_file(context, stdout);
  if (filter_option(arguments) >= 0) {
    spng_set_option(context, SPNG_FILTER_CHOICE,
                    SPNG_FILTER_CHOICE_NONE << filter_option(arguments));
  }
  if (has_option(arguments, "stored")) {
    spng_set_option(context, SPNG_IMG_COMPRESSION_LEVEL, 0);
  }
  static struct Source source;
  int error = 0;
  if (is_png(input, size)) {
    error = take_png(context, input, size, &source);
  } else {
    source = read_source(input, 1);
    error = take_source(context, &source, has_option(arguments, "interlace"));
  }
  const int by_rows = has_option(arguments, "rows");
  error =
      error ? error
            : spng_encode_image(context, source.rows, source.row_size * source.height, SPNG_FMT_RAW,
                                SPNG_ENCODE_FINALIZE | (by_rows ? SPNG_ENCODE_PROGRESSIVE : 0));
  for (struct spng_row_info row; by_rows && !error;) {
    error = spng_get_row_info(context, &row);
    error = error ? error
                  : spng_encode_row(context, source.rows + row.row_num * source.row_size,
                                    source.row_size);
  }
  return error == 0 || error == SPNG_EOI ? 0 : reject(spng_strerror(error));
}
