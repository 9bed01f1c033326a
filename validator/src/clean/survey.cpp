#include "clean/survey.hpp"

#include <memory>

#include "chunks/chunk_spec.hpp"
#include "parser/parser.hpp"

namespace pngvet {
namespace {

/// Warnings about a chunk that is useless or misleading as it stands. Other warnings are advice,
/// and no reason to lose what the chunk says.
bool spoils_chunk(const Rule* rule) {
  return is_rule(rule, "gama.zero") || is_rule(rule, "trns.empty") ||
         is_rule(rule, "idot.bad-layout") || is_rule(rule, "idot.bad-offset");
}

class Surveyor final : public Observer {
 public:
  Surveyor(Survey& survey, Edition edition)
      : survey_(survey), knows_frames_(defines(edition, "fdAT")) {}

 private:
  void on_chunk(const Location& where, std::uint32_t /*data_length*/) override {
    chunk_ = where;
    offsets_.push_back(where.offset);
  }

  void on_field(std::string_view name, FieldValue value) override {
    if (chunk_.chunk == "eXIf" && name == "orientation" && value != FieldValue(std::int64_t{1})) {
      survey_.orientation = survey_.orientation.value_or(chunk_.offset);
    }
  }

  bool on_frame(const Frame& frame, const Header& header, const Colors& /*colors*/) override {
    frame_ = {.first_chunk = chunk_.offset, .needed = 0};
    // These sums matter only for a stream that held as much, so they cannot have overflowed.
    for (const Pass& pass : header.passes) {
      if (const std::uint32_t pixels = pass.columns(frame.width); pixels > 0) {
        *frame_.needed += (1 + header.row_bytes(pixels)) * pass.rows(frame.height);
      }
    }
    return false;
  }

  void on_stream(const Location& last, const StreamSummary& summary) override {
    if (last.chunk != "IDAT" && last.chunk != "fdAT") {
      return;
    }
    frame_.last_chunk = last.offset;
    frame_.compressed = summary.compressed;
    if (summary.inflated == frame_.needed) {
      frame_.needed.reset();
    }
    if (frame_.needed || summary.leftover > 0) {
      survey_.streams.push_back(frame_);
    }
  }

  void on_finding(const Finding& finding) override {
    survey_.damaged =
        survey_.damaged || (finding.rule->basis != Basis::limit && prevents_cleaning(finding));
    const ChunkType type(as_bytes(finding.chunk.view()));
    const bool is_fault = finding.severity == Severity::error || finding.impact == Impact::hidden ||
                          spoils_chunk(finding.rule);
    if (!is_fault || !type.is_ancillary() ||
        (type == "fdAT" && (knows_frames_ || finding.impact == Impact::hidden))) {
      return;
    }
    // Decoders skip a misplaced tRNS, so moving it would change the pixels.
    const bool movable = finding.rule->id.starts_with("order.") && type != "tRNS";
    const Remedy remedy{movable ? Remedy::Kind::move : Remedy::Kind::drop, finding.rule};
    Remedy& chosen =
        survey_.remedies
            .try_emplace(*std::prev(std::ranges::upper_bound(offsets_, finding.offset)), remedy)
            .first->second;
    if (chosen.kind < remedy.kind) {
      chosen = remedy;
    }
  }

  Survey& survey_;
  bool knows_frames_;
  Location chunk_;
  std::vector<std::uint64_t> offsets_;
  StreamRepair frame_;
};

}  // namespace

bool prevents_cleaning(const Finding& finding) {
  const std::string_view type = finding.chunk.view();
  const bool is_in_image = type == "PLTE" || type == "IDAT" || type == "fdAT";
  return finding.rule->basis == Basis::limit ||
         (finding.rule->basis == Basis::content && is_in_image) ||
         (finding.severity == Severity::error && finding.impact == Impact::image);
}

Survey survey(Bytes file, const CleanOptions& options) {
  Survey result;
  Surveyor surveyor(result, options.edition);
  const auto parser = std::make_unique<Parser>(options.limits, options.edition, surveyor);
  parser->feed(file);
  result.report = parser->finish({});
  return result;
}

}  // namespace pngvet
