#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_truncations(Cases& cases) {
  const Png png(test_card(kGrey8, 2, 2));
  const Data file = png.bytes();
  cases.section("truncated", "layout");
  for (std::size_t size = 1; size < file.size(); ++size) {
    cases.add_cut(format("at-{:02}", size),
                  format("A file of {} bytes, cut after {}", file.size(), size), png, size);
  }
  const Png texted = Png(kRgb8).append(text());
  cases
      .add_cut("in-text-after-image", "The image is whole, but the file is cut inside a later tEXt",
               texted, texted.focus_offset() + 20)
      .recovers("truncation");
}

void add_checksums(Cases& cases) {
  cases.section("crc", "crc");
  for (const char* type : {"IHDR", "PLTE", "IDAT", "IEND"}) {
    cases.add(type, format("One bit of {}'s CRC is wrong", type), Png(kIndexed8).spoil_crc(type))
        .breaks("chunk.crc-mismatch");
  }
  cases
      .add("second-IDAT", "One bit of the second IDAT's CRC is wrong",
           Png(kRgb8).split("IDAT", {20}).spoil_crc("IDAT", 1))
      .breaks("chunk.crc-mismatch");
  std::vector<Chunk> chunks = specimens();
  chunks.push_back({"prVt", "private"});
  for (const Chunk& chunk : chunks) {
    cases
        .add(chunk.type, format("One bit of {}'s CRC is wrong", chunk.type),
             Png(kIndexed8).add(chunk.with_false_crc()))
        .breaks("chunk.crc-mismatch")
        .invalid_everywhere();
  }
  cases
      .add("long-text-with-nul", "A long tEXt has a wrong CRC, which also explains its NUL",
           card_with(text(Data(1100, 'a') + '\0').with_false_crc()))
      .breaks("chunk.crc-mismatch");
}

void add_chunk_names(Cases& cases) {
  cases.section("names", "naming");
  for (const Sample& sample : std::to_array<Sample>({
           {"private-safe", "prVt", "chunk.unknown-private"},
           {"private-unsafe", "prVT", "chunk.unknown-private"},
           {"public-safe", "pUBl", "chunk.unknown-public"},
           {"public-unsafe", "pUBL", "chunk.unknown-public"},
           {"first-and-last-letters", "azAZ", "chunk.unknown-private"},
           {"other-case-of-idat", "idAT", "chunk.unknown-private"},
           {"other-case-of-iend", "iEND", "chunk.unknown-public"},
           {"other-case-of-trns", "tRNs", "chunk.unknown-public"},
           {"draft-of-clli", "cLLi", "chunk.draft-name"},
           {"draft-of-mdcv", "mDCv", "chunk.draft-name"},
       })) {
    cases
        .add(format("{}-early", sample.name),
             format("The unknown ancillary chunk {} before IDAT, to be skipped", sample.value),
             card_with({sample.value, zeros(6)}))
        .draws(std::string(sample.rule));
    cases
        .add(
            format("{}-late", sample.name),
            format("The empty, unknown ancillary chunk {} after IDAT, to be skipped", sample.value),
            Png(kRgb8).append({sample.value}))
        .draws(std::string(sample.rule));
  }
  cases
      .add("private-holding-iend", "A private chunk holds the bytes of an IEND chunk",
           card_with({"prVt", Chunk{"IEND"}.bytes()}))
      .draws("chunk.unknown-private");
  for (const Sample& sample :
       std::to_array<Sample>({{"public", "CRIT"}, {"private", "CrIT"}, {"safe-to-copy", "IDAt"}})) {
    cases
        .add(format("critical-{}-early", sample.name),
             format("The unknown critical chunk {} before IDAT", sample.value),
             card_with({sample.value, "?"}))
        .breaks("chunk.unknown-critical")
        .must_reject();
    cases
        .add(format("critical-{}-late", sample.name),
             format("The unknown critical chunk {} after IDAT", sample.value),
             Png(kRgb8).append({sample.value, "?"}))
        .breaks("chunk.unknown-critical")
        .must_reject();
  }
  cases
      .add("reserved-bit-ancillary",
           "The reserved bit is set; decoders must treat the chunk as unknown",
           card_with({"prvt", "?"}))
      .breaks("chunk.reserved-bit-set")
      .must_accept();
  cases
      .add("reserved-bit-critical", "The reserved bit is set in a critical chunk",
           card_with({"CRiT", "?"}))
      .breaks("chunk.reserved-bit-set")
      .must_reject();
  cases
      .add("content-credentials", "caBX, which the Fourth Edition defines",
           card_with({"caBX", u32(8) + "jumb"}))
      .draws("chunk.unknown-private");
  cases
      .add("content-credentials-twice", "Two caBX chunks, where the Fourth Edition allows one",
           card_with({"caBX", u32(8) + "jumb"}).add({"caBX", u32(8) + "jumb"}).focus_on("caBX"))
      .draws("chunk.unknown-private")
      .invalid_in({Edition::png4});
}

void add_chunk_headers(Cases& cases) {
  cases.section("layout", "layout");
  for (const unsigned byte : {0x00U, 0x20U, 0x31U, 0x40U, 0x5BU, 0x60U, 0x7BU, 0xE1U}) {
    cases
        .add(format("type-byte-{:02x}", byte),
             format("A chunk's type ends in the byte {:02x}, which is not a letter", byte),
             card_with({"prV" + u8(byte), "?"}))
        .breaks("chunk.bad-type")
        .should_reject();
  }
  cases.add("length-2-31", "A chunk declares 2^31 bytes", card_with({"prVt", "?", kMax31 + 1}))
      .breaks("chunk.length-too-large")
      .should_reject();
  cases
      .add("length-2-32-less-1", "IDAT declares 2^32-1 bytes",
           Png(kRgb8).set({"IDAT", "?", 0xFFFF'FFFF}))
      .breaks("chunk.length-too-large");
}

void add_trailers(Cases& cases) {
  const Data older = Png(test_card(kRgb8, 16, 16)).bytes();
  cases.section("trailer", "conformance");
  for (const Sample& sample : std::to_array<Sample>({
           {"one-nul", zeros(1), "padding"},
           {"white-space", " \t\r\n", "padding"},
           {"4096-nuls", zeros(4096), "padding"},
           {"4097-nuls", zeros(4097), "hidden-data"},
           {"one-letter", "x", "hidden-data"},
           {"zip-archive", "PK\5\6" + zeros(18), "hidden-data"},
           {"zip-archive-behind-other-data", Data(1100, 'x') + "PK\5\6" + zeros(18), "hidden-data"},
           {"second-png", older, "hidden-data"},
           {"earlier-image", older.substr(Png(kRgb8).bytes().size()), "hidden-data"},
           {"second-iend", Chunk{"IEND"}.bytes(), "hidden-data"},
           {"text-chunk", text().bytes(), "hidden-data"},
       })) {
    cases
        .add(sample.name, format("Bytes follow IEND: {}", sample.name),
             Png(kRgb8).trail(sample.value))
        .breaks(format("trailer.{}", sample.rule))
        .may_recover();
  }
  const Png script = Png(kRgb8).trail("\n<?php echo 1; ?>\n");
  cases.add("script", "Bytes follow IEND: script", script)
      .breaks("trailer.hidden-data")
      .may_recover()
      .at(script.focus_offset() + 1)
      .draws("embedded.php");
}

}  // namespace

void add_framing(Cases& cases) {
  add_truncations(cases);
  add_checksums(cases);
  add_chunk_names(cases);
  add_chunk_headers(cases);
  add_trailers(cases);
}

}  // namespace corpus
