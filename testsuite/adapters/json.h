#pragma once

/* The protocol, for the readers of metadata in C: one JSON object, printed piece by piece. */

#include "adapter.h"

/* NOLINTBEGIN(modernize-use-nullptr, cert-err33-c, cert-dcl50-cpp) */

/* It is printed before the next value, and is empty after a bracket or a key. */
static const char* separator = "";

static inline void json_open(const char* bracket) {
  printf("%s%s", separator, bracket);
  separator = "";
}

static inline void json_close(const char* bracket) {
  printf("%s", bracket);
  separator = ",";
}

static inline void json_key(const char* key) {
  printf("%s\"%s\":", separator, key);
  separator = "";
}

static inline void json_number(unsigned long number) {
  printf("%s%lu", separator, number);
  separator = ",";
}

static inline void json_flag(const char* key, int flag) {
  json_key(key);
  json_close(flag ? "true" : "false");
}

static inline void json_numbers(const char* key, size_t count, const unsigned* numbers) {
  json_key(key);
  json_open("[");
  for (size_t at = 0; at < count; ++at) {
    json_number(numbers[at]);
  }
  json_close("]");
}

static inline void json_text(const char* key, const char* text, int is_utf8) {
  json_key(key);
  json_open("\"");
  for (const unsigned char* at = (const unsigned char*)text; at != NULL && *at != 0; ++at) {
    const int is_plain = *at >= ' ' && *at != '"' && *at != '\\' && (is_utf8 || *at < 128);
    printf(is_plain ? "%c" : "\\u%04x", *at);
  }
  json_close("\"");
}

static inline void json_bytes(const char* key, const void* bytes, size_t size) {
  json_key(key);
  json_open("\"");
  for (size_t at = 0; at < size; ++at) {
    printf("%02x", ((const unsigned char*)bytes)[at]);
  }
  json_close("\"");
}

static inline void json_header(unsigned width, unsigned height, unsigned depth, int transparent) {
  const unsigned size[] = {width, height};
  json_numbers("size", 2, size);
  json_key("depth");
  json_number(depth);
  json_flag("transparent", transparent);
}

/* These two print an item of a list. */

static inline void json_text_chunk(const char* keyword, const char* text, int is_utf8,
                                   const char* language, const char* translation,
                                   int is_compressed) {
  json_open("{");
  json_text("keyword", keyword, 0);
  json_text("text", text, is_utf8);
  json_text("language", language, 0);
  json_text("translation", translation, 1);
  json_flag("compressed", is_compressed);
  json_close("}");
}

/* `place` counts IHDR, PLTE and IDAT from 0. */
static inline void json_unknown_chunk(const void* type, const void* data, size_t size, int place) {
  const char* const places[] = {"after IHDR", "after PLTE", "after IDAT"};
  const char* letters = (const char*)type;
  const char name[5] = {letters[0], letters[1], letters[2], letters[3], 0};
  json_open("{");
  json_text("type", name, 0);
  json_bytes("data", data, size);
  json_text("place", places[place], 0);
  json_close("}");
}

/* NOLINTEND(modernize-use-nullptr, cert-err33-c, cert-dcl50-cpp) */
