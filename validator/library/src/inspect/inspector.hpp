#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "pngvet/policy.hpp"
#include "reporting/observer.hpp"

namespace pngvet {

class Parser;

struct InspectedField {
  std::string name;
  std::variant<std::int64_t, std::string> value;  ///< Text is as in the file, and not yet escaped.
};

struct InspectedChunk {
  Location where;
  std::uint32_t data_length = 0;
  std::uint64_t omitted_before = 0;  ///< Chunks between the previous entry and this one.
  std::vector<InspectedField> fields{};
  std::vector<Finding> findings{};
  /// Of the stream that ends in this chunk.
  std::optional<StreamSummary> stream{};
  std::optional<FilterCounts> filters{};
};

struct Inspection {
  Report report;
  std::uint64_t chunk_count = 0;
  /// All chunks of an ordinary file. Of a huge one the first, the last, and some with findings.
  std::vector<InspectedChunk> chunks;
  /// The report's findings that no listed chunk shows.
  std::vector<Finding> other_findings;
};

/// Records what the parser sees in one file, in bounded memory.
class Inspector final : Observer {
 public:
  static constexpr std::size_t kLeadingChunks = 500;
  static constexpr std::size_t kMostChunks = 700;

  Inspector(const Limits& limits, Edition edition);
  ~Inspector() override;

  bool feed(Bytes bytes);
  Inspection finish();

 private:
  void on_chunk(const Location& where, std::uint32_t data_length) override;
  void on_field(std::string_view name, FieldValue value) override;
  void on_finding(const Finding& finding) override;
  void on_stream(const Location& last, const StreamSummary& summary) override;
  void on_frame_end(const FilterCounts& filters) override;

  InspectedChunk* chunk_at(std::uint64_t offset);

  Inspection result_;
  std::uint64_t last_stream_chunk_ = 0;
  std::unique_ptr<Parser> parser_;
};

}  // namespace pngvet
