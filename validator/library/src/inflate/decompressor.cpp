#include "inflate/decompressor.hpp"

#include "bytes/byte_reader.hpp"
#include "checksums/checksums.hpp"

namespace pngvet {

void Decompressor::start(Wrapper wrapper) {
  wrapper_ = wrapper;
  stage_ = wrapper == Wrapper::zlib ? Stage::header : Stage::blocks;
  adler_ = 1;
  summary_ = {.window = kMaxWindow};
  field_.clear();
  problem_.clear();
  inflater_.start(kMaxWindow);
}

Inflater::Result Decompressor::advance(Bytes& input) {
  const std::size_t offered = input.size();
  Inflater::Result result{};
  if (stage_ == Stage::blocks) {
    result = inflater_.inflate(input, problem_);
    adler_ = adler_of(result.output, adler_);
    if (result.step == Step::ended) {
      stage_ = wrapper_ == Wrapper::zlib ? Stage::checksum : Stage::ended;
    }
  } else {
    result.step = stage_ == Stage::header ? read_header(input) : read_checksum(input);
  }
  if (result.step == Step::failed) {
    stage_ = Stage::failed;
  }
  summary_.compressed += offered - input.size();
  summary_.inflated += result.output.size();
  return result;
}

Step Decompressor::read_header(Bytes& input) {
  const std::optional<Bytes> bytes = field_.record(input, 2);
  if (!bytes) {
    return Step::starved;
  }
  const unsigned header = ByteReader(*bytes).u16();
  const unsigned method = header >> 8 & 0xFU;
  const unsigned window = 256U << (header >> 12);
  if (method != 8) {
    return problem_.fail("zlib.bad-method", "zlib compression method {} (must be 8); this is {}",
                         method, header == 0x1F8B ? "gzip" : "perhaps deflate with no zlib header");
  }
  if (header % 31 != 0) {
    return problem_.fail("zlib.bad-header-check", "zlib header {:04x} is not a multiple of 31",
                         header);
  }
  if (window > kMaxWindow) {
    return problem_.fail("zlib.window-too-large", "zlib window of {} bytes (at most 32768)",
                         window);
  }
  if ((header & 0x20U) != 0) {
    return problem_.fail("zlib.preset-dictionary", "the zlib header asks for a preset dictionary");
  }
  summary_.window = window;
  inflater_.start(window);
  stage_ = Stage::blocks;
  return Step::next;
}

Step Decompressor::read_checksum(Bytes& input) {
  const std::optional<Bytes> bytes = field_.record(input);
  if (!bytes) {
    return Step::starved;
  }
  const std::uint32_t stored = ByteReader(*bytes).u32();
  stage_ = Stage::ended;
  if (stored != adler_) {
    return problem_.notice("zlib.adler-mismatch", "stored Adler-32 is {:08x}, computed {:08x}",
                           stored, adler_);
  }
  return Step::ended;
}

void Decompressor::report_problem(const Location& where) {
  if (const std::optional<Problem>& problem = problem_.get()) {
    reporter_.report(problem->rule, where, "{}", problem->message);
    problem_.clear();
  }
}

bool Decompressor::finish(const Location& where, Observer* observer) {
  if (observer != nullptr) {
    summary_.stored_blocks = inflater_.blocks().stored;
    summary_.fixed_blocks = inflater_.blocks().fixed;
    summary_.dynamic_blocks = inflater_.blocks().dynamic;
    observer->on_stream(where, summary_);
  }
  if (stage_ == Stage::blocks) {
    reporter_.report("deflate.truncated", where,
                     "the compressed data ends before its final block does, with {} inflated",
                     counted(summary_.inflated, "byte"));
  } else if (running()) {
    reporter_.report("zlib.truncated", where, "the zlib stream ends before its {} is complete",
                     stage_ == Stage::header ? "header" : "Adler-32");
  }
  return ended();
}

}  // namespace pngvet
