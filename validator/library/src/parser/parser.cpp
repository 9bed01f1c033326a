#include "parser/parser.hpp"

#include <utility>

#include "parser/format_of.hpp"
#include "parser/other_editions.hpp"
#include "policy/judge.hpp"
#include "wrapping/formats.hpp"

namespace pngvet {
namespace {

/// Large enough that sliding the window costs little. With the window it stays below 128 KiB, from
/// which size allocators map fresh pages for every request.
constexpr std::size_t kImageBatch = std::size_t{92} * 1024;
constexpr std::size_t kMetadataBatch = std::size_t{16} * 1024;

/// Null if no part of the policy names a reader.
std::unique_ptr<Forecast> forecast_for(const Policy& policy, Observer* next) {
  unsigned readers = choose_readers(policy.readers).or_throw();
  for (const Override& other : policy.overrides) {
    readers |= choose_readers(other.readers).or_throw();
  }
  return readers == 0 ? nullptr : std::make_unique<Forecast>(readers, next);
}

Policy strict_within(const Limits& limits) {
  Policy policy = strict_policy();
  policy.limits = limits;
  return policy;
}

}  // namespace

Parser::Parser(Policy policy, Edition edition, Observer* observer)
    : policy_(std::move(policy)),
      format_(format_of(edition)),
      forecast_(forecast_for(policy_, observer)),
      observer_(forecast_ ? forecast_.get() : observer),
      reporter_(edition, observer_, forecast_ ? Forecast::kMostHits : 0),
      budget_(policy_.limits, reporter_),
      restrictions_(policy_, reporter_),
      image_(reporter_, budget_, StreamKind::image, kImageBatch),
      metadata_(reporter_, budget_, StreamKind::metadata, kMetadataBatch),
      nested_(format_.nests ? std::make_unique<ChunkReader>(
                                  format_, Services{reporter_, budget_, restrictions_, metadata_,
                                                    metadata_, search_, tones_})
                            : nullptr),
      chunks_(format_, {reporter_, budget_, restrictions_, image_, metadata_, search_, tones_,
                        observer_, nested_.get()}) {
  readers_ = choose_readers(policy_.readers).or_throw();
  reset();
}

Parser::Parser(const Limits& limits, Edition edition, Observer* observer)
    : Parser(strict_within(limits), edition, observer) {}

void Parser::reset() {
  reporter_.reset();
  if (forecast_) {
    forecast_->reset();
  }
  budget_.reset();
  restrictions_.reset();
  start_.clear();
  scanner_.reset();
  excusable_ = {};
  stage_ = Stage::signature;
  size_ = 0;
  last_bytes_ = 0;
  chunks_.start(kSignature.size(), Role::essential);
  trailer_.clear();
}

bool Parser::feed(Bytes input) {
  const std::uint64_t limit = policy_.limits.max_file_size;
  Bytes allowed = take(input, limit - size_);
  size_ += allowed.size();
  for (const std::uint8_t byte : allowed.last(std::min(allowed.size(), sizeof last_bytes_))) {
    last_bytes_ = last_bytes_ << 8 | byte;
  }
  while (!allowed.empty() && wants_input()) {
    // The chunks are read up to each sighting, so that its own chunk is known by then.
    Bytes scanned = allowed;
    const std::optional<Sighting> sighting = scanner_.feed(allowed);
    scanned = scanned.first(scanned.size() - allowed.size());
    while (!scanned.empty() && wants_input()) {
      read(scanned);
    }
    if (sighting) {
      report_sighting(*sighting);
    }
  }
  if (!input.empty() && wants_input() && stage_ == Stage::container) {
    stage_ = Stage::done;
  } else if (!input.empty() && wants_input()) {
    // What has been seen by now is an error, however the file goes on.
    if (stage_ == Stage::not_png) {
      start_.explain(reporter_, metadata_.inflater());
    }
    report_trailer();
    reporter_.stop("limit.file-size", {limit, 0},
                   "the file is longer than the limit of {} bytes (--max-file-size)", limit);
  }
  return wants_input();
}

void Parser::read(Bytes& input) {
  switch (stage_) {
    case Stage::signature:
      if (start_.read_signature(input)) {
        stage_ = start_.is_signature() ? Stage::chunks : Stage::not_png;
      }
      break;
    case Stage::not_png:
      if (start_.read_more(input)) {
        explain_start();
      }
      break;
    case Stage::container:
      start_.count_more(std::exchange(input, {}));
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
    case Stage::settled:
      trailer_.feed(std::exchange(input, {}));
      break;
  }
}

void Parser::explain_start() {
  start_.explain(reporter_, metadata_.inflater());
  stage_ = start_.is_container() && !reporter_.stopped() ? Stage::container : Stage::done;
}

void Parser::report_sighting(const Sighting& sighting) {
  if (stage_ != Stage::chunks && stage_ != Stage::trailer) {
    return;
  }
  const Content& content = sighting.content;
  const Location* chunk = chunks_.recent_chunk_at(sighting.offset);
  const Location where{sighting.offset, content.length,
                       chunk == nullptr ? ChunkType() : chunk->chunk};
  if (content.excuse != Excuse::none && handling_of(where.chunk).holds_pixels) {
    auto& first = excusable_.at(static_cast<std::size_t>(content.excuse));
    first = first.value_or(std::pair(content, where));
    return;
  }
  if (chunk == nullptr) {
    reporter_.report(content.rule, where, "{} after the last chunk, at byte {}", content.name,
                     where.offset);
  } else {
    report_in_chunk(content, where);
  }
  scanner_.mute(content.rule, chunk == nullptr ? UINT64_MAX : chunk->offset + chunk->length);
}

void Parser::report_in_chunk(const Content& content, const Location& where) {
  reporter_.report(content.rule, where, "{} in {}, at byte {}", content.name,
                   where.chunk.is_all_letters() ? where.chunk.name() : "a chunk", where.offset);
}

void Parser::report_trailer() {
  if (trailer_.size() == 0) {
    return;
  }
  trailer_.report(reporter_, budget_, {chunks_.framer().next_offset(), trailer_.size()},
                  "trailer.padding", "trailer.hidden-data",
                  message("after {}", format_.framing.last_type.name()).view());
}

void Parser::end_input() {
  if (stage_ == Stage::settled) {
    return;
  }
  // A chunk that the file ends in has no CRC to vouch for it, and its length may be what is
  // damaged.
  reporter_.findings().discard();
  while (const std::optional<Sighting> sighting = scanner_.finish()) {
    report_sighting(*sighting);
  }
  for (const auto& held : std::exchange(excusable_, {})) {
    if (held && scanner_.may_run(held->first.excuse)) {
      report_in_chunk(held->first, held->second);
    }
  }
  if (stage_ <= Stage::not_png) {
    explain_start();
  }
  if (stage_ == Stage::container && !reporter_.stopped()) {
    start_.add_count(reporter_.result().findings.at(0));
  } else if (stage_ == Stage::chunks) {
    chunks_.end_early();
  } else if (stage_ == Stage::trailer) {
    restrictions_.note_expansion(size_);
  }
  report_trailer();
  // These are IEND's type and its CRC. Where reading has stopped early, the end is not known.
  const bool ends_in_iend = stage_ == Stage::chunks && last_bytes_ == 0x4945'4E44'AE42'6082;
  circumstances_ = {chunks_.remains(), size_, ends_in_iend, !trailer_.other_file().view().empty(),
                    format_.has_property_bits};
  trailer_.clear();
  stage_ = Stage::settled;
}

bool Parser::has_failed(std::string_view path) {
  return std::ranges::any_of(reporter_.result().findings, [&](const Finding& finding) {
    return action_for(finding, policy_, path) == Action::fail;
  });
}

const Report& Parser::finish(std::string_view path) {
  end_input();
  Report& report = reporter_.result();
  unsigned readers = readers_;
  if (!policy_.overrides.empty()) {
    const Policy resolved = policy_for_path(policy_, path);
    restrictions_.settle(resolved.restrictions);
    readers = choose_readers(resolved.readers).or_throw();
  }
  if (forecast_) {
    forecast_->report(readers, report);
  }
  settle_cures(report, circumstances_, policy_.limits);
  name_editions_without_these_errors(report);
  judge(report, policy_, path);
  return report;
}

Report parse_whole(Bytes file, const Limits& limits, Edition edition, Observer* observer) {
  const auto parser = std::make_unique<Parser>(limits, edition, observer);
  parser->feed(file);
  return parser->finish({});
}

}  // namespace pngvet
