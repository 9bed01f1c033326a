/* FFmpeg's PNG and APNG decoders, for --batch: loading the library takes longer than any case. */

#define _GNU_SOURCE

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/pixdesc.h>

#include "adapter.h"

static void write_frame(FILE* out, const AVFrame* frame) {
  const AVPixFmtDescriptor* format = av_pix_fmt_desc_get((enum AVPixelFormat)frame->format);
  const int is_indexed = (format->flags & AV_PIX_FMT_FLAG_PAL) != 0;
  const size_t channels = is_indexed ? 4 : format->nb_components;
  const size_t size = format->comp[0].depth > 8 ? 2 : 1;
  const size_t width = (size_t)frame->width;
  fprintf(out, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %zu\nMAXVAL %d\nENDHDR\n", frame->width,
          frame->height, channels, (1 << format->comp[0].depth) - 1);
  uint16_t* row = calloc(width * channels, sizeof *row);
  for (int y = 0; y < frame->height; ++y) {
    for (size_t channel = 0; channel < format->nb_components; ++channel) {
      av_read_image_line(row + channel * width, (const uint8_t**)frame->data, frame->linesize,
                         format, 0, y, (int)channel, frame->width, 0);
    }
    for (size_t at = 0; at < width * channels; ++at) {
      const size_t channel = at % channels;
      /* A palette entry is ARGB in one integer. */
      const unsigned sample =
          is_indexed ? ((const uint32_t*)frame->data[1])[row[at / 4]] >> (48 - 8 * channel) % 32
                     : row[channel * width + at / channels];
      if (size == 2) {
        putc_unlocked((int)(sample >> 8), out);
      }
      putc_unlocked((int)(sample & 0xFF), out);
    }
  }
  free(row);
}

static int decode_packet(FILE* out, AVCodecContext* context, const AVPacket* packet) {
  AVFrame* frame = av_frame_alloc();
  const int is_decoded =
      avcodec_send_packet(context, packet) == 0 && avcodec_receive_frame(context, frame) == 0;
  if (is_decoded) {
    write_frame(out, frame);
  }
  av_frame_free(&frame);
  return is_decoded;
}

/* Returns -1 if FFmpeg does not take the file for an animation. */
static int decode_animation(FILE* out, const AVPacket* file) {
  /* The demuxer seeks, so it gets a file. */
  FILE* copy = tmpfile();
  fwrite(file->data, 1, (size_t)file->size, copy);
  fflush(copy);
  char path[32];
  sprintf(path, "/dev/fd/%d", fileno(copy));
  AVFormatContext* demuxer = NULL;
  int is_decoded = -1;
  if (avformat_open_input(&demuxer, path, NULL, NULL) == 0 &&
      strcmp(demuxer->iformat->name, "apng") == 0) {
    AVCodecContext* context = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_APNG));
    avcodec_parameters_to_context(context, demuxer->streams[0]->codecpar);
    AVPacket* packet = av_packet_alloc();
    int status = 0;
    for (is_decoded = avcodec_open2(context, NULL, NULL) == 0;
         is_decoded && (status = av_read_frame(demuxer, packet)) == 0; av_packet_unref(packet)) {
      is_decoded = decode_packet(out, context, packet);
    }
    is_decoded = is_decoded && status == AVERROR_EOF;
    av_packet_free(&packet);
    avcodec_free_context(&context);
  }
  avformat_close_input(&demuxer);
  fclose(copy);
  return is_decoded;
}

int main(void) {
  for (char line[32]; fgets(line, sizeof line, stdin) != NULL; fflush(stdout)) {
    AVPacket* file = av_packet_alloc();
    if (av_new_packet(file, atoi(line)) != 0 ||
        fread(file->data, 1, (size_t)file->size, stdin) != (size_t)file->size) {
      return reject("the input ends early");
    }
    char* pams = NULL;
    size_t size = 0;
    FILE* out = open_memstream(&pams, &size);
    int is_decoded =
        memmem(file->data, (size_t)file->size, "acTL", 4) ? decode_animation(out, file) : -1;
    if (is_decoded < 0) {
      AVCodecContext* context = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_PNG));
      is_decoded = avcodec_open2(context, NULL, NULL) == 0 && decode_packet(out, context, file);
      avcodec_free_context(&context);
    }
    fclose(out);
    printf(is_decoded ? "ok %zu\n" : "error %zu\n", is_decoded ? size : 0);
    fwrite(pams, 1, is_decoded ? size : 0, stdout);
    free(pams);
    av_packet_free(&file);
  }
  return 0;
}
