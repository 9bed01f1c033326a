#include "parser/parser.hpp"

#include <utility>

#include "framing/formats.hpp"
#include "framing/signature.hpp"
#include "parser/format_of.hpp"
#include "parser/other_editions.hpp"
#include "policy/judge.hpp"

namespace pngvet {
namespace {

/// Large enough that sliding the window costs little, small enough to stay in the L2 cache.
constexpr std::size_t kImageBatch = std::size_t{64} * 1024;
constexpr std::size_t kMetadataBatch = std::size_t{16} * 1024;

Policy strict_within(const Limits& limits) {
  Policy policy = strict_policy();
  policy.limits = limits;
  return policy;
}

}  // namespace

Parser::Parser(Policy policy, Edition edition, Observer* observer)
    : policy_(std::move(policy)),
      format_(format_of(edition)),
      reporter_(edition, observer),
      budget_(policy_.limits, reporter_),
      restrictions_(policy_, reporter_),
      image_(reporter_, budget_, StreamKind::image, kImageBatch),
      metadata_(reporter_, budget_, StreamKind::metadata, kMetadataBatch),
      nested_(format_.nests ? std::make_unique<ChunkReader>(
                                  format_, Services{reporter_, budget_, restrictions_, metadata_,
                                                    metadata_, exif_start_})
                            : nullptr),
      chunks_(format_, {reporter_, budget_, restrictions_, image_, metadata_, exif_start_, observer,
                        nested_.get()}) {
  reset();
}

Parser::Parser(const Limits& limits, Edition edition, Observer& observer)
    : Parser(strict_within(limits), edition, &observer) {}

void Parser::reset() {
  reporter_.reset();
  budget_.reset();
  restrictions_.reset();
  start_.clear();
  stage_ = Stage::signature;
  size_ = 0;
  chunks_.start(kSignature.size(), Role::essential);
  trailer_.clear();
}

bool Parser::feed(Bytes input) {
  const std::uint64_t limit = policy_.limits.max_file_size;
  Bytes allowed = take(input, limit - size_);
  size_ += allowed.size();
  while (!allowed.empty() && stage_ != Stage::done && !reporter_.stopped()) {
    read(allowed);
  }
  if (!input.empty() && stage_ != Stage::done && !reporter_.stopped()) {
    // What has been seen by now is an error, however the file goes on.
    if (stage_ == Stage::not_png) {
      explain_bad_signature(reporter_, start_.bytes());
    }
    report_trailer();
    reporter_.stop("limit.file-size", {limit, 0},
                   "the file is longer than the limit of {} bytes (--max-file-size)", limit);
  }
  return stage_ != Stage::done && !reporter_.stopped();
}

void Parser::read(Bytes& input) {
  switch (stage_) {
    case Stage::signature:
      if (start_.fill(input, kSignature.size())) {
        stage_ = as_text(start_.bytes()) == kSignature ? Stage::chunks : Stage::not_png;
      }
      break;
    case Stage::not_png:
      if (start_.fill(input)) {
        explain_bad_signature(reporter_, start_.bytes());
        stage_ = Stage::done;
      }
      break;
    case Stage::chunks:
      chunks_.framer().feed(input);
      if (chunks_.framer().ended()) {
        stage_ = Stage::trailer;
      } else if (chunks_.framer().lost()) {
        stage_ = Stage::done;
      }
      break;
    case Stage::trailer:
    case Stage::done:
      trailer_.feed(std::exchange(input, {}));
      break;
  }
}

void Parser::report_trailer() {
  if (trailer_.size() == 0) {
    return;
  }
  trailer_.report(reporter_, {chunks_.framer().next_offset(), trailer_.size()}, "trailer.padding",
                  "trailer.hidden-data",
                  message("after {}", format_.framing.last_type.name()).view());
}

void Parser::end_input() {
  // A chunk that the file ends in has no CRC to vouch for it, and its length may be what is
  // damaged.
  reporter_.findings().release_only(Impact::privacy);
  if (stage_ <= Stage::not_png) {
    explain_bad_signature(reporter_, start_.bytes());
  } else if (stage_ == Stage::chunks) {
    chunks_.framer().finish();
  }
  report_trailer();
  trailer_.clear();
  stage_ = Stage::done;
}

const Report& Parser::finish(std::string_view path) {
  end_input();
  Report& report = reporter_.result();
  name_editions_without_these_errors(report);
  judge(report, policy_, path);
  return report;
}

}  // namespace pngvet
