/* A search for memory errors in libpng. The input chooses the interface and the conversions. */

#include <png.h>
#include <pngvet/choices.h>

/* Large images slow the search down, and reach no other code. */
enum { MOST_PIXELS = 1 << 14, LARGEST_CHUNK = 1 << 20 };

typedef struct {
  pngvet_input input;
  size_t position;
  png_structp png;
  png_infop info;
  png_bytepp rows;
  png_uint_32 height;
} reader;

static unsigned choose(reader* self, const char* name, unsigned count) {
  return pngvet_choose(&self->input, name, count);
}

static int is_small(png_uint_32 width, png_uint_32 height) {
  return (uint64_t)width * height <= MOST_PIXELS;
}

/* The simplified interface */

static void read_simply(reader* self) {
  const png_color grey = {128, 128, 128};
  /* The six lowest bits of a format are its flags. */
  const png_uint_32 format = PNG_FORMAT_RGBA ^ choose(self, "flags that differ from RGBA", 64);
  const png_color* background = choose(self, "background", 2) ? &grey : NULL;
  const int shade = (int)choose(self, "shade of the buffer", 256);
  const png_int_32 direction = choose(self, "bottom up", 2) ? -1 : 1;

  png_image image = {.version = PNG_IMAGE_VERSION};
  if (png_image_begin_read_from_memory(&image, self->input.png, self->input.size) &&
      is_small(image.width, image.height)) {
    image.format = format;
    void* pixels = memset(malloc(PNG_IMAGE_SIZE(image)), shade, PNG_IMAGE_SIZE(image));
    void* colormap = malloc(PNG_IMAGE_COLORMAP_SIZE(image));
    png_image_finish_read(&image, background, pixels,
                          direction * (png_int_32)PNG_IMAGE_ROW_STRIDE(image), colormap);
    free(colormap);
    free(pixels);
  }
  png_image_free(&image);
}

/* The transformations */

static void choose_switches(reader* self) {
  static const struct {
    const char* name;
    void (*set)(png_structp);
  } switches[] = {{"expand", png_set_expand},
                  {"palette to RGB", png_set_palette_to_rgb},
                  {"grey to 8 bits", png_set_expand_gray_1_2_4_to_8},
                  {"expand to 16 bits", png_set_expand_16},
                  {"scale 16 bits", png_set_scale_16},
                  {"strip 16 bits", png_set_strip_16},
                  {"strip alpha", png_set_strip_alpha},
                  {"grey to RGB", png_set_gray_to_rgb},
                  {"packing", png_set_packing},
                  {"swap packed pixels", png_set_packswap},
                  {"invert grey", png_set_invert_mono},
                  {"invert alpha", png_set_invert_alpha},
                  {"alpha first", png_set_swap_alpha},
                  {"BGR", png_set_bgr},
                  {"swap bytes", png_set_swap}};
  for (size_t i = 0; i < sizeof switches / sizeof *switches; ++i) {
    if (choose(self, switches[i].name, 2)) {
      switches[i].set(self->png);
    }
  }
}

static void choose_colors(reader* self) {
  png_structp png = self->png;
  const unsigned gamma = choose(self, "gamma", 2);
  const unsigned alpha_mode = choose(self, "alpha mode", 4);
  const unsigned background = choose(self, "background", 3);
  png_color_16 dark = {0, 1, 1, 1, 1};
  png_color_16p stored = NULL;
  if (gamma) {
    png_set_gamma(png, 2.2, 0.45455);
  }
  if (alpha_mode) {
    png_set_alpha_mode(png, (int)alpha_mode, PNG_DEFAULT_sRGB);
  }
  if (background == 1) {
    png_set_background(png, &dark, PNG_BACKGROUND_GAMMA_SCREEN, 0, 1.0);
  } else if (background == 2 && png_get_bKGD(png, self->info, &stored)) {
    png_set_background(png, stored, PNG_BACKGROUND_GAMMA_FILE, 1, 1.0);
  }
  if (choose(self, "RGB to grey", 2)) {
    png_set_rgb_to_gray(png, 1, -1, -1);
  }
}

static void choose_samples(reader* self) {
  png_structp png = self->png;
  const unsigned filler = choose(self, "filler", 3);
  const unsigned quantize = choose(self, "quantize", 3);
  const int colors = 1 + (int)choose(self, "most colors, less one", 256);
  png_colorp palette = NULL;
  int entries = 0;
  png_uint_16p histogram = NULL;
  png_color_8p significant = NULL;
  if (filler) {
    png_set_add_alpha(png, 0xFFFF, filler == 1 ? PNG_FILLER_AFTER : PNG_FILLER_BEFORE);
  }
  if (quantize && png_get_PLTE(png, self->info, &palette, &entries)) {
    png_get_hIST(png, self->info, &histogram);
    png_set_quantize(png, palette, entries, colors, histogram, quantize == 2);
  }
  if (choose(self, "shift", 2) && png_get_sBIT(png, self->info, &significant)) {
    png_set_shift(png, significant);
  }
}

/* Each row is a block of its own, so that the sanitizer sees a write past its end. */
static void prepare_rows(reader* self) {
  const png_uint_32 height = png_get_image_height(self->png, self->info);
  if (self->rows != NULL || !is_small(png_get_image_width(self->png, self->info), height)) {
    png_error(self->png, "not wanted");
  }
  choose_switches(self);
  choose_colors(self);
  choose_samples(self);
  png_set_interlace_handling(self->png);
  png_read_update_info(self->png, self->info);
  self->rows = calloc(height, sizeof *self->rows);
  for (self->height = 0; self->height < height; ++self->height) {
    self->rows[self->height] = calloc(1, png_get_rowbytes(self->png, self->info));
  }
}

/* The sequential reader */

static void give_bytes(png_structp png, png_bytep out, size_t count) {
  reader* self = png_get_io_ptr(png);
  if (count > self->input.size - self->position) {
    png_error(png, "the file ends");
  }
  if (count > 0) {
    memcpy(out, self->input.png + self->position, count);
  }
  self->position += count;
}

static void read_sequentially(reader* self) {
  const unsigned skips_end = choose(self, "no information after the image", 2);
  png_set_read_fn(self->png, self, give_bytes);
  png_read_info(self->png, self->info);
  prepare_rows(self);
  png_read_image(self->png, self->rows);
  png_read_end(self->png, skips_end ? NULL : self->info);
}

/* The progressive reader */

static void take_header(png_structp png, png_infop info) {
  (void)info;
  prepare_rows(png_get_progressive_ptr(png));
}

static void take_row(png_structp png, png_bytep row, png_uint_32 y, int pass) {
  const reader* self = png_get_progressive_ptr(png);
  (void)pass;
  png_progressive_combine_row(png, self->rows[y], row);
}

static void read_progressively(reader* self) {
  const size_t piece = 256 - choose(self, "bytes short of 256 in a piece", 256);
  png_set_progressive_read_fn(self->png, self, take_header, take_row, NULL);
  for (size_t at = 0; at < self->input.size; at += piece) {
    const size_t left = self->input.size - at;
    png_process_data(self->png, self->info, (png_bytep)self->input.png + at,
                     left < piece ? left : piece);
  }
}

/* What both readers share */

static void stay_silent(png_structp png, png_const_charp message) {
  (void)png;
  (void)message;
}

static void give_up(png_structp png, png_const_charp message) {
  (void)message;
  png_longjmp(png, 1);
}

static void read_with(reader* self, void (*read)(reader*)) {
  self->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, stay_silent);
  self->info = png_create_info_struct(self->png);
  if (setjmp(png_jmpbuf(self->png)) == 0) {
    png_set_chunk_malloc_max(self->png, LARGEST_CHUNK);
    if (choose(self, "ignore CRCs", 2)) {
      png_set_crc_action(self->png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
    }
    if (choose(self, "keep unknown chunks", 2)) {
      png_set_keep_unknown_chunks(self->png, PNG_HANDLE_CHUNK_ALWAYS, NULL, 0);
    }
    read(self);
  }
  for (png_uint_32 y = 0; y < self->height; ++y) {
    free(self->rows[y]);
  }
  free(self->rows);
  png_destroy_read_struct(&self->png, &self->info, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  reader self = {.input = pngvet_split_input(data, size)};
  const unsigned interface = choose(&self, "interface (sequential, progressive, simplified)", 3);
  if (interface == 2) {
    read_simply(&self);
  } else {
    read_with(&self, interface == 0 ? read_sequentially : read_progressively);
  }
  return 0;
}
