#include <spng.h>

#include "json.h"

static void print_palette(spng_ctx* png, int color_type) {
  const int is_rgb = (color_type & 3) == 2;
  unsigned numbers[3 * 256];
  struct spng_plte palette;
  if (spng_get_plte(png, &palette) == 0) {
    for (size_t at = 0; at < palette.n_entries; ++at) {
      numbers[3 * at] = palette.entries[at].red;
      numbers[3 * at + 1] = palette.entries[at].green;
      numbers[3 * at + 2] = palette.entries[at].blue;
    }
    json_numbers("PLTE", (size_t)3 * palette.n_entries, numbers);
  }
  struct spng_trns key;
  if (spng_get_trns(png, &key) == 0) {
    for (size_t at = 0; at < key.n_type3_entries; ++at) {
      numbers[at] = key.type3_alpha[at];
    }
    json_numbers(
        "tRNS",
        color_type == 3 ? key.n_type3_entries
        : is_rgb        ? 3
                        : 1,
        color_type == 3 ? numbers : (unsigned[]){is_rgb ? key.red : key.gray, key.green, key.blue});
  }
  struct spng_bkgd color;
  if (spng_get_bkgd(png, &color) == 0) {
    const unsigned grey = color_type == 3 ? color.plte_index : color.gray;
    json_numbers("bKGD", is_rgb ? 3 : 1,
                 (unsigned[]){is_rgb ? color.red : grey, color.green, color.blue});
  }
  struct spng_sbit bits;
  if (spng_get_sbit(png, &bits) == 0) {
    json_numbers("sBIT", (color_type & 2 ? 3U : 1U) + (color_type & 4 ? 1U : 0U),
                 color_type & 2
                     ? (unsigned[]){bits.red_bits, bits.green_bits, bits.blue_bits, bits.alpha_bits}
                     : (unsigned[]){bits.grayscale_bits, bits.alpha_bits});
  }
}

static void print_fields(spng_ctx* png) {
  uint32_t gamma = 0;
  if (spng_get_gama_int(png, &gamma) == 0) {
    json_key("gAMA");
    json_number(gamma);
  }
  uint8_t intent = 0;
  if (spng_get_srgb(png, &intent) == 0) {
    json_key("sRGB");
    json_number(intent);
  }
  struct spng_chrm_int xy;
  if (spng_get_chrm_int(png, &xy) == 0) {
    json_numbers("cHRM", 8,
                 (unsigned[]){xy.white_point_x, xy.white_point_y, xy.red_x, xy.red_y, xy.green_x,
                              xy.green_y, xy.blue_x, xy.blue_y});
  }
  struct spng_iccp profile;
  if (spng_get_iccp(png, &profile) == 0) {
    json_bytes("iCCP", profile.profile, profile.profile_len);
  }
  struct spng_exif exif;
  if (spng_get_exif(png, &exif) == 0) {
    json_bytes("eXIf", exif.data, exif.length);
  }
  struct spng_phys size;
  if (spng_get_phys(png, &size) == 0) {
    json_numbers("pHYs", 3, (unsigned[]){size.ppu_x, size.ppu_y, size.unit_specifier});
  }
  struct spng_time time;
  if (spng_get_time(png, &time) == 0) {
    json_numbers(
        "tIME", 6,
        (unsigned[]){time.year, time.month, time.day, time.hour, time.minute, time.second});
  }
}

static void print_lists(spng_ctx* png) {
  enum { kMost = 1000 };
  static struct spng_text texts[kMost];
  uint32_t count = 0;
  count = spng_get_text(png, NULL, &count) || count > kMost || spng_get_text(png, texts, &count)
              ? 0
              : count;
  for (int only_itxt = 0; only_itxt <= 1; ++only_itxt) {
    json_key(only_itxt ? "iTXt" : "text");
    json_open("[");
    for (const struct spng_text* text = texts; text < texts + count; ++text) {
      if (text->type == SPNG_ITXT || !only_itxt) {
        json_text_chunk(text->keyword, text->text, text->type == SPNG_ITXT, text->language_tag,
                        text->translated_keyword, text->compression_flag);
      }
    }
    json_close("]");
  }
  static struct spng_unknown_chunk chunks[kMost];
  count = spng_get_unknown_chunks(png, NULL, &count) || count > kMost ||
                  spng_get_unknown_chunks(png, chunks, &count)
              ? 0
              : count;
  json_key("unknown");
  json_open("[");
  for (const struct spng_unknown_chunk* chunk = chunks; chunk < chunks + count; ++chunk) {
    json_unknown_chunk(chunk->type, chunk->data, chunk->length,
                       chunk->location == SPNG_AFTER_IDAT ? 2 : chunk->location == SPNG_AFTER_PLTE);
  }
  json_close("]");
}

int main(void) {
  spng_ctx* png = spng_ctx_new(0);
  struct spng_ihdr header;
  size_t size = 0;
  spng_set_option(png, SPNG_KEEP_UNKNOWN_CHUNKS, 1);
  int error = spng_set_png_file(png, stdin);
  error = error ? error : spng_get_ihdr(png, &header);
  error = error ? error : spng_decoded_image_size(png, SPNG_FMT_RAW, &size);
  error = error ? error : spng_decode_image(png, malloc(size), size, SPNG_FMT_RAW, 0);
  error = error ? error : spng_decode_chunks(png);
  if (error) {
    return reject(spng_strerror(error));
  }
  struct spng_trns key;
  json_open("{");
  json_header(header.width, header.height, header.bit_depth,
              (header.color_type & 4) || spng_get_trns(png, &key) == 0);
  print_palette(png, header.color_type);
  print_fields(png);
  print_lists(png);
  json_close("}");
  return 0;
}
