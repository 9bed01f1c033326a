#include "parser/parser.hpp"

#include <utility>

#include "draft7/draft7.hpp"
#include "framing/formats.hpp"
#include "framing/signature.hpp"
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

Format format_of(Edition edition) {
  return edition == Edition::draft7 ? draft7::format() : png_format();
}

}  // namespace

Parser::Parser(Policy policy, Edition edition, Observer* observer)
    : session_(std::move(policy), edition, observer),
      image_(session_, Meter::image, kImageBatch),
      metadata_(session_, Meter::metadata, kMetadataBatch),
      thumbnail_(edition == Edition::draft7
                     ? std::make_unique<ChunkReader>(session_, format_of(edition),
                                                     ChunkReader::Parts{metadata_, metadata_})
                     : nullptr),
      chunks_(session_, format_of(edition), {image_, metadata_, observer, thumbnail_.get()}) {
  reset();
}

Parser::Parser(const Limits& limits, Edition edition, Observer& observer)
    : Parser(strict_within(limits), edition, &observer) {}

void Parser::reset() {
  session_.reset();
  session_.scratch().clear();
  stage_ = Stage::signature;
  size_ = 0;
  chunks_.start(kSignature.size(), Role::essential);
  trailer_.clear();
}

bool Parser::feed(Bytes input) {
  const std::uint64_t limit = session_.policy().limits.max_file_size;
  Bytes allowed = take(input, limit - size_);
  size_ += allowed.size();
  while (!allowed.empty() && stage_ != Stage::done && !session_.stopped()) {
    read(allowed);
  }
  if (!input.empty() && stage_ != Stage::done && !session_.stopped()) {
    // What has been seen by now is an error, however the file goes on.
    if (stage_ == Stage::not_png) {
      explain_bad_signature(session_, session_.scratch().bytes());
    }
    report_trailer();
    session_.stop("limit.file-size", {limit, 0},
                  "the file is longer than the limit of {} bytes (--max-file-size)", limit);
  }
  return stage_ != Stage::done && !session_.stopped();
}

void Parser::read(Bytes& input) {
  Session::Scratch& start = session_.scratch();
  switch (stage_) {
    case Stage::signature:
      if (start.fill(input, kSignature.size())) {
        stage_ = as_text(start.bytes()) == kSignature ? Stage::chunks : Stage::not_png;
      }
      break;
    case Stage::not_png:
      if (start.fill(input)) {
        explain_bad_signature(session_, start.bytes());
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
  const bool is_draft7 = session_.edition() == Edition::draft7;
  trailer_.report(session_, {chunks_.framer().next_offset(), trailer_.size()}, "trailer.padding",
                  "trailer.hidden-data", is_draft7 ? "after EOIM" : "after IEND");
}

void Parser::end_input() {
  // A chunk that the file ends in has no CRC to vouch for it, and its length may be what is
  // damaged.
  session_.findings().release_only(Impact::privacy);
  if (stage_ <= Stage::not_png) {
    explain_bad_signature(session_, session_.scratch().bytes());
  } else if (stage_ == Stage::chunks) {
    chunks_.framer().finish();
  }
  report_trailer();
  trailer_.clear();
  stage_ = Stage::done;
}

const Report& Parser::finish(std::string_view path) {
  end_input();
  Report& report = session_.result();
  name_editions_without_these_errors(report);
  judge(report, session_.policy(), path);
  return report;
}

}  // namespace pngvet
