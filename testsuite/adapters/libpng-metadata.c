#include <png.h>

#include "json.h"

static void print_color(const char* key, const png_color_16* color, int color_type) {
  const unsigned grey = color_type == PNG_COLOR_TYPE_PALETTE ? color->index : color->gray;
  const int is_rgb = (color_type & 3) == PNG_COLOR_TYPE_RGB;
  json_numbers(key, is_rgb ? 3 : 1,
               (unsigned[]){is_rgb ? color->red : grey, color->green, color->blue});
}

static void print_palette(png_structp png, png_infop info, int color_type) {
  unsigned numbers[3 * 256];
  png_colorp colors = NULL;
  int count = 0;
  if (png_get_PLTE(png, info, &colors, &count)) {
    for (size_t at = 0; at < (size_t)count; ++at) {
      numbers[3 * at] = colors[at].red;
      numbers[3 * at + 1] = colors[at].green;
      numbers[3 * at + 2] = colors[at].blue;
    }
    json_numbers("PLTE", 3 * (size_t)count, numbers);
  }
  png_bytep alphas = NULL;
  png_color_16p color = NULL;
  if (png_get_tRNS(png, info, &alphas, &count, &color) && color_type == PNG_COLOR_TYPE_PALETTE) {
    for (int at = 0; at < count; ++at) {
      numbers[at] = alphas[at];
    }
    json_numbers("tRNS", (size_t)count, numbers);
  } else if (color != NULL) {
    print_color("tRNS", color, color_type);
  }
  if (png_get_bKGD(png, info, &color)) {
    print_color("bKGD", color, color_type);
  }
  png_color_8p bits = NULL;
  if (png_get_sBIT(png, info, &bits)) {
    const size_t alpha = color_type & PNG_COLOR_MASK_ALPHA ? 1 : 0;
    const int is_rgb = color_type & PNG_COLOR_MASK_COLOR;
    json_numbers("sBIT", (is_rgb ? 3 : 1) + alpha,
                 is_rgb ? (unsigned[]){bits->red, bits->green, bits->blue, bits->alpha}
                        : (unsigned[]){bits->gray, bits->alpha});
  }
}

static void print_color_space(png_structp png, png_infop info) {
  png_fixed_point xy[8];
  if (png_get_gAMA_fixed(png, info, xy)) {
    json_key("gAMA");
    json_number((unsigned)xy[0]);
  }
  if (png_get_cHRM_fixed(png, info, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5, xy + 6, xy + 7)) {
    json_numbers("cHRM", 8, (const unsigned*)xy);
  }
  int number = 0;
  if (png_get_sRGB(png, info, &number)) {
    json_key("sRGB");
    json_number((unsigned)number);
  }
  png_charp name = NULL;
  png_bytep profile = NULL;
  png_uint_32 size = 0;
  if (png_get_iCCP(png, info, &name, &number, &profile, &size)) {
    json_bytes("iCCP", profile, size);
  }
#ifdef PNG_mDCV_SUPPORTED
  png_byte codes[4];
  if (png_get_cICP(png, info, codes, codes + 1, codes + 2, codes + 3)) {
    json_numbers("cICP", 4, (unsigned[]){codes[0], codes[1], codes[2], codes[3]});
  }
  png_uint_32 light[10];
  if (png_get_cLLI_fixed(png, info, light, light + 1)) {
    json_numbers("cLLI", 2, light);
  }
  /* libpng gives white first, and in units of half the size. */
  if (png_get_mDCV_fixed(png, info, xy + 6, xy + 7, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5,
                         light + 8, light + 9)) {
    for (int at = 0; at < 8; ++at) {
      light[at] = (png_uint_32)xy[at] / 2;
    }
    json_numbers("mDCV", 10, light);
  }
#endif
}

static void print_lists(png_structp png, png_infop info) {
  png_textp texts = NULL;
  const int text_count = png_get_text(png, info, &texts, NULL);
  for (int only_itxt = 0; only_itxt <= 1; ++only_itxt) {
    json_key(only_itxt ? "iTXt" : "text");
    json_open("[");
    for (png_textp text = texts; text != NULL && text < texts + text_count; ++text) {
      const int is_itxt = text->compression >= PNG_ITXT_COMPRESSION_NONE;
      if (is_itxt || !only_itxt) {
        json_text_chunk(text->key, text->text, is_itxt, text->lang, text->lang_key,
                        text->compression == PNG_ITXT_COMPRESSION_zTXt);
      }
    }
    json_close("]");
  }
  png_sPLT_tp palettes = NULL;
  const int palette_count = png_get_sPLT(png, info, &palettes);
  json_key("sPLT");
  json_open("[");
  for (int at = 0; at < palette_count; ++at) {
    json_open("{");
    json_text("name", palettes[at].name, 0);
    json_key("depth");
    json_number(palettes[at].depth);
    json_key("entries");
    json_open("[");
    for (int entry = 0; entry < palettes[at].nentries; ++entry) {
      const png_sPLT_entry* one = palettes[at].entries + entry;
      const unsigned fields[] = {one->red, one->green, one->blue, one->alpha, one->frequency};
      for (int field = 0; field < 5; ++field) {
        json_number(fields[field]);
      }
    }
    json_close("]}");
  }
  json_close("]");
  png_unknown_chunkp chunks = NULL;
  const int chunk_count = png_get_unknown_chunks(png, info, &chunks);
  json_key("unknown");
  json_open("[");
  for (int at = 0; at < chunk_count; ++at) {
    const int place =
        chunks[at].location & PNG_AFTER_IDAT ? 2 : (chunks[at].location & PNG_HAVE_PLTE) != 0;
    json_unknown_chunk(chunks[at].name, chunks[at].data, chunks[at].size, place);
  }
  json_close("]");
}

int main(void) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  if (setjmp(png_jmpbuf(png))) {
    return 1;
  }
  png_init_io(png, stdin);
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_IF_SAFE, NULL, 0);
  png_read_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
  const int color_type = png_get_color_type(png, info);
  json_open("{");
  json_header(png_get_image_width(png, info), png_get_image_height(png, info),
              png_get_bit_depth(png, info),
              (color_type & PNG_COLOR_MASK_ALPHA) || png_get_valid(png, info, PNG_INFO_tRNS));
  print_palette(png, info, color_type);
  print_color_space(png, info);
  print_lists(png, info);
  png_uint_32 numbers[3];
  int unit = 0;
  if (png_get_pHYs(png, info, numbers, numbers + 1, &unit)) {
    numbers[2] = (png_uint_32)unit;
    json_numbers("pHYs", 3, numbers);
  }
  png_timep time = NULL;
  if (png_get_tIME(png, info, &time)) {
    json_numbers(
        "tIME", 6,
        (unsigned[]){time->year, time->month, time->day, time->hour, time->minute, time->second});
  }
  png_bytep exif = NULL;
  if (png_get_eXIf_1(png, info, numbers, &exif)) {
    json_bytes("eXIf", exif, numbers[0]);
  }
  json_close("}");
  return 0;
}
