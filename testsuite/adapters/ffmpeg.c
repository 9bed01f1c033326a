/* FFmpeg's PNG decoder, for --batch: loading the library takes longer than any case. */

#include <libavcodec/avcodec.h>
#include <libavutil/pixdesc.h>

#include "adapter.h"

static void write_frame(const AVFrame* frame) {
  const AVPixFmtDescriptor* format = av_pix_fmt_desc_get((enum AVPixelFormat)frame->format);
  const int is_indexed = (format->flags & AV_PIX_FMT_FLAG_PAL) != 0;
  const size_t channels = is_indexed ? 4 : format->nb_components;
  const size_t size = format->comp[0].depth > 8 ? 2 : 1;
  const size_t width = (size_t)frame->width;
  char header[100];
  const int length =
      sprintf(header, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %zu\nMAXVAL %d\nENDHDR\n", frame->width,
              frame->height, channels, (1 << format->comp[0].depth) - 1);
  printf("ok %zu\n%s", (size_t)length + width * channels * size * (size_t)frame->height, header);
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
        putchar_unlocked((int)(sample >> 8));
      }
      putchar_unlocked((int)(sample & 0xFF));
    }
  }
  free(row);
}

int main(void) {
  for (char line[32]; fgets(line, sizeof line, stdin) != NULL; fflush(stdout)) {
    AVCodecContext* context = avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_PNG));
    AVPacket* packet = av_packet_alloc();
    AVFrame* frame = av_frame_alloc();
    if (av_new_packet(packet, atoi(line)) != 0 ||
        fread(packet->data, 1, (size_t)packet->size, stdin) != (size_t)packet->size) {
      return reject("the input ends early");
    }
    if (avcodec_open2(context, NULL, NULL) == 0 && avcodec_send_packet(context, packet) == 0 &&
        avcodec_receive_frame(context, frame) == 0) {
      write_frame(frame);
    } else {
      puts("error 0");
    }
    av_frame_free(&frame);
    av_packet_free(&packet);
    avcodec_free_context(&context);
  }
  return 0;
}
