#include "inspect/inspector.hpp"

#include <algorithm>

#include "parser/parser.hpp"
#include "policy/judge.hpp"

namespace pngvet {
namespace {

/// The latest chunks stay listed, since a stream's statistics come only with the chunk after it.
constexpr std::size_t kTrailingChunks = 8;
constexpr std::size_t kMostFields = 32;
constexpr std::size_t kMostFindings = 16;
constexpr std::size_t kLongestText = 256;

}  // namespace

Inspector::Inspector(const Limits& limits, Edition edition)
    : parser_(std::make_unique<Parser>(limits, edition, static_cast<Observer*>(this))) {}

Inspector::~Inspector() = default;

bool Inspector::feed(Bytes bytes) {
  return parser_->feed(bytes);
}

Inspection Inspector::finish() {
  result_.report = parser_->finish({});
  for (const Finding& finding : result_.report.findings) {
    InspectedChunk* chunk = chunk_at(finding.offset);
    std::vector<Finding> none;
    std::vector<Finding>& shown = chunk == nullptr ? none : chunk->findings;
    const auto twin = std::ranges::find(shown, finding.rule, &Finding::rule);
    if (twin == shown.end()) {
      result_.other_findings.push_back(finding);
    } else {
      // By now the message may also name the editions that allow the file.
      twin->message = finding.message;
    }
  }
  return std::move(result_);
}

void Inspector::on_chunk(const Location& where, std::uint32_t data_length) {
  std::vector<InspectedChunk>& chunks = result_.chunks;
  ++result_.chunk_count;
  chunks.push_back({where, data_length});
  if (chunks.size() <= kLeadingChunks + kTrailingChunks) {
    return;
  }
  const auto oldest = chunks.end() - kTrailingChunks - 1;
  if (oldest->findings.empty() || chunks.size() > kMostChunks) {
    (oldest + 1)->omitted_before += oldest->omitted_before + 1;
    chunks.erase(oldest);
  }
}

void Inspector::on_field(std::string_view name, FieldValue value) {
  std::vector<InspectedField>& fields = result_.chunks.back().fields;
  if (fields.size() == kMostFields) {
    return;
  }
  if (const auto* text = std::get_if<std::string_view>(&value)) {
    fields.push_back({std::string(name), std::string(text->substr(0, kLongestText))});
  } else {
    fields.push_back({std::string(name), std::get<std::int64_t>(value)});
  }
}

void Inspector::on_finding(const Finding& finding) {
  InspectedChunk* chunk = chunk_at(finding.offset);
  if (chunk != nullptr && chunk->findings.size() < kMostFindings) {
    chunk->findings.push_back(finding);
    chunk->findings.back().fails_policy = action_for(finding, strict_policy(), {}) == Action::fail;
  }
}

void Inspector::on_stream(const Location& last, const StreamSummary& summary) {
  last_stream_chunk_ = last.offset;
  if (InspectedChunk* chunk = chunk_at(last.offset)) {
    chunk->stream = summary;
  }
}

void Inspector::on_frame_end(const FilterCounts& filters) {
  InspectedChunk* chunk = chunk_at(last_stream_chunk_);
  if (chunk != nullptr && filters != FilterCounts{}) {
    chunk->filters = filters;
  }
}

InspectedChunk* Inspector::chunk_at(std::uint64_t offset) {
  const auto offset_of = [](const InspectedChunk& chunk) { return chunk.where.offset; };
  const auto after = std::ranges::upper_bound(result_.chunks, offset, {}, offset_of);
  if (after == result_.chunks.begin()) {
    return nullptr;
  }
  InspectedChunk& chunk = *std::prev(after);
  return offset - chunk.where.offset < chunk.where.length ? &chunk : nullptr;
}

}  // namespace pngvet
