#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// Ways to spoil a sound stream.
std::vector<Sample> spoiled(const Data& stream) {
  const Data body = stream.substr(2);
  const Data unsummed = stream.substr(0, stream.size() - 4);
  const Data sum = stream.substr(stream.size() - 4);
  return {
      {"method-7", zlib_header(15, 7) + body, "zlib.bad-method"},
      {"method-9", zlib_header(15, 9) + body, "zlib.bad-method"},
      {"method-15", zlib_header(15, 15) + body, "zlib.bad-method"},
      {"no-wrapper", unsummed.substr(2), "zlib.bad-method"},
      {"gzip-wrapper", "\x1F\x8B\x08" + zeros(7) + body, "zlib.bad-method"},
      {"header-check", bytes({0x78, 0x02}) + body, "zlib.bad-header-check"},
      {"window-65536", zlib_header(16) + body, "zlib.window-too-large"},
      {"preset-dictionary", zlib_header(15, 8, 0x20) + u32(1) + body, "zlib.preset-dictionary"},
      {"adler-one-bit", unsummed + sum.substr(0, 3) + u8(byte_at(sum, 3) ^ 1U),
       "zlib.adler-mismatch"},
      {"adler-byte-order", unsummed + Data(sum.rbegin(), sum.rend()), "zlib.adler-mismatch"},
      {"adler-missing", unsummed, "zlib.truncated"},
      {"adler-cut", stream.substr(0, stream.size() - 1), "zlib.truncated"},
      {"header-cut", stream.substr(0, 1), "zlib.truncated"},
      {"only-header", stream.substr(0, 2), "deflate.truncated"},
      {"block-cut", stream.substr(0, stream.size() - 6), "deflate.truncated"},
      {"block-type-3", zlib_header() + u8(7) + sum, "deflate.reserved-block-type"},
  };
}

/// `prefix` is the size of the fields before the stream.
void add_spoiled(Cases& cases, const Png& base, const char* type, std::size_t prefix) {
  const Data& data = base.get(type).data;
  for (const Sample& sample : spoiled(data.substr(prefix))) {
    Verdicts verdicts = cases
                            .add(format("{}-{}", type, sample.name),
                                 format("The zlib stream in {} is spoiled: {}", type, sample.name),
                                 Png(base).set({type, data.substr(0, prefix) + sample.value}))
                            .breaks(std::string(sample.rule));
    if (prefix == 0 && sample.name.starts_with("adler-")) {
      verdicts.recovers("checksums");
    }
  }
}

void add_compressed_metadata(Cases& cases, const Chunk& chunk, std::size_t prefix,
                             std::size_t method) {
  const Png base = card_with(chunk);
  add_spoiled(cases, base, chunk.type.c_str(), prefix);
  cases
      .add(format("{}-trailing-nul", chunk.type),
           format("A NUL follows the stream in {}", chunk.type),
           card_with({chunk.type, chunk.data + '\0'}))
      .breaks("zlib.padding");
  cases
      .add(format("{}-trailing-data", chunk.type),
           format("Text follows the stream in {}", chunk.type),
           card_with({chunk.type, chunk.data + "stowaway"}))
      .breaks("zlib.hidden-data");
  cases
      .add(format("{}-no-stream", chunk.type),
           format("{} ends where its stream should start", chunk.type),
           card_with(chunk.resized(prefix)))
      .breaks("zlib.truncated");
  cases
      .add(format("{}-no-method", chunk.type),
           format("{} ends before its compression method", chunk.type),
           card_with(chunk.resized(method)))
      .breaks("chunk.missing-field");
  cases
      .add(format("{}-compression-method-1", chunk.type),
           format("{} has compression method 1", chunk.type), card_with(chunk.with(method, u8(1))))
      .breaks("chunk.bad-compression-method");
}

}  // namespace

void add_zlib_streams(Cases& cases) {
  const Png base(kRgb8);
  cases.section("zlib", "compression");
  for (unsigned level = 1; level < 4; ++level) {
    cases.add(format("level-{}", level),
              format("The header's level field is {}, which does not affect inflating", level),
              Png(base).patch("IDAT", 0, zlib_header(15, 8, level << 6)));
  }
  add_spoiled(cases, base, "IDAT", 0);
  add_compressed_metadata(cases, ztxt(), 9, 8);
  add_compressed_metadata(cases, iccp(), 9, 8);
  add_compressed_metadata(cases, itxt({.compressed = true}), 12, 9);
}

}  // namespace corpus
