#include <lodepng.h>

#include "json.h"

static void print_colors(const LodePNGInfo* info) {
  const LodePNGColorMode* mode = &info->color;
  const size_t samples = (mode->colortype & 3) == 2 ? 3 : 1;
  unsigned colors[3 * 256];
  unsigned alphas[256] = {mode->key_r, mode->key_g, mode->key_b};
  for (size_t at = 0; at < mode->palettesize; ++at) {
    for (size_t channel = 0; channel < 3; ++channel) {
      colors[3 * at + channel] = mode->palette[4 * at + channel];
    }
    alphas[at] = mode->key_defined ? alphas[at] : mode->palette[4 * at + 3];
  }
  json_numbers("PLTE", 3 * mode->palettesize, colors);
  json_numbers("tRNS", mode->key_defined ? samples : mode->palettesize, alphas);
  const unsigned background[] = {info->background_r, info->background_g, info->background_b};
  json_numbers("bKGD", info->background_defined ? samples : 0, background);
  const unsigned xy[] = {info->chrm_white_x, info->chrm_white_y, info->chrm_red_x,
                         info->chrm_red_y,   info->chrm_green_x, info->chrm_green_y,
                         info->chrm_blue_x,  info->chrm_blue_y};
  json_numbers("cHRM", info->chrm_defined ? 8 : 0, xy);
  if (info->gama_defined) {
    json_key("gAMA");
    json_number(info->gama_gamma);
  }
  if (info->srgb_defined) {
    json_key("sRGB");
    json_number(info->srgb_intent);
  }
  json_bytes("iCCP", info->iccp_profile, info->iccp_profile_size);
}

static void print_lists(const LodePNGInfo* info) {
  json_key("text");
  json_open("[");
  for (size_t at = 0; at < info->text_num; ++at) {
    json_text_chunk(info->text_keys[at], info->text_strings[at], 0, "", "", 0);
  }
  for (size_t at = 0; at < info->itext_num; ++at) {
    json_text_chunk(info->itext_keys[at], info->itext_strings[at], 1, "", "", 0);
  }
  json_close("]");
  json_key("unknown");
  json_open("[");
  for (int place = 0; place < 3; ++place) {
    for (size_t at = 0; at < info->unknown_chunks_size[place];) {
      const unsigned char* chunk = info->unknown_chunks_data[place] + at;
      json_unknown_chunk(chunk + 4, chunk + 8, lodepng_chunk_length(chunk), place);
      at += 12 + lodepng_chunk_length(chunk);
    }
  }
  json_close("]");
}

int main(void) {
  size_t size = 0;
  const unsigned char* png = read_input(&size);
  LodePNGState state;
  lodepng_state_init(&state);
  state.decoder.remember_unknown_chunks = 1;
  unsigned char* pixels = NULL;
  unsigned width = 0;
  unsigned height = 0;
  const unsigned error = lodepng_decode(&pixels, &width, &height, &state, png, size);
  if (error) {
    return reject(lodepng_error_text(error));
  }
  const LodePNGInfo* info = &state.info_png;
  json_open("{");
  json_header(width, height, info->color.bitdepth, (int)lodepng_can_have_alpha(&info->color));
  print_colors(info);
  print_lists(info);
  const unsigned physical[] = {info->phys_x, info->phys_y, info->phys_unit};
  json_numbers("pHYs", info->phys_defined ? 3 : 0, physical);
  const LodePNGTime* time = &info->time;
  const unsigned fields[] = {time->year, time->month,  time->day,
                             time->hour, time->minute, time->second};
  json_numbers("tIME", info->time_defined ? 6 : 0, fields);
  json_close("}");
  return 0;
}
