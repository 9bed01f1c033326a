#include "edit/checked_output.hpp"

#include <algorithm>

#include "checksums/crc_algebra.hpp"
#include "edit/change_log.hpp"
#include "edit/cure.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kOutputPiece = std::size_t{64} * 1024;

/// The output is made from input that was within the limits, but can be a little larger.
constexpr Limits kNoLimits{UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};

Policy policy_for_output(const Demands& demands) {
  Policy policy = demands.policy;
  policy.limits = demands.is_users_policy ? policy.limits : kNoLimits;
  return policy;
}

}  // namespace

CheckedOutput::CheckedOutput(Sink& sink, Edition edition, const Demands& demands)
    : sink_(sink),
      demands_(demands),
      parser_(std::make_unique<Parser>(policy_for_output(demands), edition, nullptr)),
      pending_(kSignature.begin(), kSignature.end()) {}

void CheckedOutput::begin_chunk(ChunkType type, std::uint64_t data_length) {
  append_u32(pending_, data_length);
  crc_ = 0;
  write(as_bytes(type.name()));
}

void CheckedOutput::write(Bytes data) {
  crc_ = crc_of(data, crc_);
  while (!data.empty()) {
    append(pending_, take(data, kOutputPiece));
    if (pending_.size() >= kOutputPiece) {
      flush();
    }
  }
}

void CheckedOutput::end_chunk() {
  append_u32(pending_, crc_);
}

void CheckedOutput::write_chunk(ChunkType type, Bytes data) {
  begin_chunk(type, data.size());
  write(data);
  end_chunk();
}

void CheckedOutput::write_harmless(const std::function<Bytes(std::uint32_t)>& spell) {
  constexpr unsigned kAttempts = 16;
  flush();
  Bytes chunks = spell(0);
  for (unsigned attempt = 1; !has_given_up_ && holds_content(chunks, parser_->scanner());
       ++attempt) {
    chunks = spell(crc_of(chunks, attempt) | 1U);
    has_given_up_ = attempt == kAttempts;
  }
  parser_->feed(chunks);
  sink_.write(chunks);
}

void CheckedOutput::flush() {
  if (pending_.empty()) {
    return;
  }
  parser_->feed(pending_);
  sink_.write(pending_);
  pending_.clear();
}

bool CheckedOutput::finish(Cleaned& result) {
  flush();
  report_ = &parser_->finish(demands_.path);
  if (report_->verdict == Verdict::invalid) {
    throw_or_abort<std::logic_error>(
        "the output failed its own check; either the file changed while it was read, or this is a "
        "bug in pngvet");
  }
  const auto is_unwanted = [this](const Finding& finding) {
    return finding.impact == Impact::hidden && (finding.fails_policy || !demands_.is_users_policy);
  };
  const auto is_unwanted_content = [&](const Finding& finding) {
    return is_unwanted(finding) && finding.rule->basis == Basis::content;
  };
  // A broken frame cannot be trimmed, and an edition without animation has no error for it.
  const auto is_left_in_frame = [&](const Finding& finding) {
    return is_unwanted(finding) && finding.chunk.view() == "fdAT";
  };
  if (std::ranges::any_of(report_->findings, is_unwanted_content)) {
    result.status = Cleaned::Status::needs_rebuild;
  } else if (std::ranges::any_of(report_->findings, is_left_in_frame)) {
    refuse(result, Cleaned::Status::damaged, prevents_cleaning);
    result.warnings.emplace_back("a damaged frame holds spare data");
  } else if (!report_->pass) {
    refuse_as_failing(result, *report_);
  }
  return result.status == Cleaned::Status::ok;
}

bool holds_content(Bytes bytes, ContentScanner scanner) {
  return scanner.feed(bytes) || scanner.finish();
}

}  // namespace pngvet
