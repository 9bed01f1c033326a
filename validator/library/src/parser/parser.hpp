#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "chunks/chunk_reader.hpp"
#include "framing/leftover.hpp"
#include "framing/signature.hpp"
#include "inflate/decompressor.hpp"
#include "parser/prospects.hpp"
#include "readers/forecast.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// The one parser: signature, chunks, and whatever follows them. It is large; keep it on the heap.
class Parser {
 public:
  /// `observer` may be null, and must outlive the parser.
  Parser(Policy policy, Edition edition, Observer* observer);
  /// With the strict policy.
  Parser(const Limits& limits, Edition edition, Observer* observer = nullptr);

  void reset();
  /// Returns false once further bytes cannot change the report.
  bool feed(Bytes input);
  /// Reports what the end of the input shows. `finish` does this unless it has been done.
  void end_input();
  /// `path` selects the policy's exemptions. Call `reset` before the next file.
  const Report& finish(std::string_view path);

  /// Whether a finding so far fails the policy.
  bool has_failed(std::string_view path);
  [[nodiscard]] bool stopped() const { return reporter_.stopped(); }
  /// Empty until a sound header has come.
  const std::optional<ImageInfo>& image() { return reporter_.result().image; }
  /// The search of the raw bytes for embedded content, as far as it has come.
  [[nodiscard]] const ContentScanner& scanner() const { return scanner_; }
  Budget& budget() { return budget_; }

 private:
  enum class Stage : std::uint8_t {
    signature,
    not_png,    ///< The start is gathered, to tell what the file is instead.
    container,  ///< It has been told, and the images in it are counted.
    chunks,
    trailer,
    done,     ///< Further bytes cannot change the report.
    settled,  ///< The input has ended.
  };

  void read(Bytes& input);
  void explain_start();
  void report_sighting(const Sighting& sighting);
  void report_in_chunk(const Content& content, const Location& where);
  void report_trailer();
  [[nodiscard]] bool wants_input() const { return stage_ < Stage::done && !reporter_.stopped(); }

  Policy policy_;
  const Format& format_;
  std::unique_ptr<Forecast> forecast_;
  Observer* observer_;
  unsigned readers_ = 0;
  Reporter reporter_;
  Budget budget_;
  RestrictionCheck restrictions_;
  Stage stage_ = Stage::signature;
  std::uint64_t size_ = 0;
  std::uint64_t last_bytes_ = 0;
  FileStart start_;
  Decompressor image_;
  Decompressor metadata_;  // Its own, since compressed text may lie between a frame's chunks.
  MetadataSearch search_;
  ToneResponse tones_;
  ContentScanner scanner_;  // For the raw bytes.
  /// For each excuse, the first content in the image data. The end of the file settles it.
  std::array<std::optional<std::pair<Content, Location>>, 4> excusable_;
  std::unique_ptr<ChunkReader> nested_;
  ChunkReader chunks_;
  Leftover trailer_;
  Circumstances circumstances_;
};

/// The strict report on a file in memory.
Report parse_whole(Bytes file, const Limits& limits, Edition edition, Observer* observer = nullptr);

}  // namespace pngvet
