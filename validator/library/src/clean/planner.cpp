#include "clean/planner.hpp"

#include <algorithm>

#include "clean/cure.hpp"

namespace pngvet {
namespace {

struct DisplayedElsewhere {
  ChunkType type;
  std::string_view loss;
};

/// What other programs display by, and browsers do not.
constexpr auto kDisplayedElsewhere = std::to_array<DisplayedElsewhere>({
    {"gmAP", "the HDR gain map"},
    {"gdAT", "the HDR gain map"},
    {"npTc", "Android's nine-patch data"},
    {"npLb", "Android's nine-patch data"},
    {"npOl", "Android's nine-patch data"},
    {"grAb", "the sprite's offsets"},
    {"alPh", "the sprite's use as an alpha mask"},
    {"caNv", "the position on ImageMagick's canvas"},
    {"vpAg", "the size of ImageMagick's canvas"},
    {"orNT", "ImageMagick's orientation"},
    {"bKGD", "the background color"},
    {"pHYs", "the print size and the shape of the pixels"},
    {"oFFs", "the position on the page"},
    {"sTER", "the stereo layout"},
});

void warn_of_loss(ChunkType type, ChangeLog& log) {
  const auto found = std::ranges::find(kDisplayedElsewhere, type, &DisplayedElsewhere::type);
  if (found != kDisplayedElsewhere.end()) {
    log.warn(
        fmt::format("lost with {1}: {0}; --keep {1} keeps the chunk", found->loss, type.name()));
  }
}

/// In whichever edition defines the type.
const ChunkSpec* newest_spec(ChunkType type) {
  return find_spec(png_chunks(), type, Edition::png4);
}

bool is_frame_data(ChunkType type) {
  return type == "IDAT" || type == "fdAT";
}

}  // namespace

Planner::Planner(Source& source, const CleanOptions& options, Cleaned& result, Observer* rows)
    : source_(source),
      options_(options),
      result_(result),
      rows_(rows),
      log_(result),
      shown_(source, options),
      parser_(std::make_unique<Parser>(options.limits, options.edition,
                                       static_cast<Observer&>(*this))) {
  plan_.kept_types = options.keep;
}

std::optional<Plan> Planner::run() {
  stream_range(source_, {}, [this](Bytes piece) { return parser_->feed(piece); });
  result_.report = parser_->finish({});
  parser_.reset();
  if (is_damaged_ || !result_.report.complete) {
    refuse(result_, is_damaged_ ? Cleaned::Status::damaged : Cleaned::Status::over_limit,
           prevents_cleaning);
    return std::nullopt;
  }
  if (!shown_.finish(places_, plan_, log_)) {
    refuse_for_memory(result_, "mending the profile", shown_.profile_limit());
    return std::nullopt;
  }
  finish_moves();
  drop_outdated_chunks();
  // Signatures cover only the chunks, so losing the trailer does not outdate them.
  if (trailer_size_ > 0) {
    log_.note(fmt::format("removed {} after IEND", counted(trailer_size_, "byte")));
  }
  if (has_credentials_ && !log_.empty()) {
    log_.warn("this edit voids the content credentials in caBX");
  }
  plan_.insertions.sort([](const Insertion& a, const Insertion& b) { return a.before < b.before; });
  result_.status = Cleaned::Status::ok;
  result_.report.pass = true;
  for (Finding& finding : result_.report.findings) {
    finding.fails_policy = false;
  }
  return std::move(plan_);
}

void Planner::on_chunk(const Location& where, std::uint32_t data_length) {
  const ChunkType type = where.chunk;
  const std::uint64_t number = chunks_++;
  current() = {{number, where}};
  if (const std::optional<ImageInfo>& image = parser_->image()) {
    shown_.on_chunk(current().chunk, {*image, palette_size_}, places_);
  }
  if (type == "PLTE") {
    places_.plte = number;
    palette_size_ = data_length / 3;
  } else if (type == "IDAT") {
    places_.idat = places_.idat.value_or(number);
  }
  has_credentials_ = has_credentials_ || type == "caBX";
  const ChunkSpec* spec = newest_spec(type);
  if (spec != nullptr && !is_frame_data(type)) {
    auto& [first, count] =
        first_and_count_.try_emplace(std::string(type.name()), current(), 0).first->second;
    first = plan_.marked.contains(first.chunk.number) ? current() : first;
    ++count;
  }
  if (is_stripped(type) && !shown_.is_honoured(number)) {
    drop(current(), options_.rebuild ? "--rebuild" : "--strip");
    warn_of_loss(type, log_);
    if (type == "tRNS") {
      warn_of_other_decoders(type, log_);
    }
  } else if (is_unknown_and_unsafe(type) && !is_kept(options_, type)) {
    ++unsafe_counts_[unsafe_counts_.size() < kRecentChunks ? std::string(type.name())
                                                           : "a further chunk"];
  }
}

bool Planner::is_stripped(ChunkType type) const {
  if ((!options_.strip && !options_.rebuild) || type.is_critical() || is_kept(options_, type)) {
    return false;
  }
  const ChunkSpec* spec = newest_spec(type);
  return spec == nullptr || !(options_.rebuild ? spec->essential : spec->visual);
}

void Planner::on_orientation() {
  current().turns_image = true;
  if (plan_.marked.contains(current().chunk.number)) {
    warn_of_lost_orientation(current().chunk.where.chunk);
  }
}

void Planner::warn_of_lost_orientation(ChunkType type) {
  log_.warn(fmt::format(
      "the orientation in {} is lost; browsers ignore it there, but other programs turn the image "
      "by it",
      type == "eXIf" ? "a further eXIf"
                     : fmt::format("{} (XMP, a raw profile or a draft chunk)", type.name())));
}

Planner::Seen* Planner::chunk_of(const Finding& finding) {
  for (std::uint64_t back = 1; back <= std::min<std::uint64_t>(chunks_, kRecentChunks); ++back) {
    Seen& seen = recent_.at((chunks_ - back) % kRecentChunks);
    if (seen.chunk.where.offset <= finding.offset) {
      return finding.offset - seen.chunk.where.offset < seen.chunk.where.length ? &seen : nullptr;
    }
  }
  const auto first = first_and_count_.find(finding.chunk.view());
  return first == first_and_count_.end() ? nullptr : &first->second.first;
}

void Planner::on_finding(const Finding& finding) {
  is_damaged_ = is_damaged_ || (finding.severity == Severity::error && prevents_cleaning(finding));
  const Remedy remedy = remedy_for(finding);
  if (is_damaged_ || remedy == Remedy::none) {
    return;
  }
  if (remedy == Remedy::trim) {
    trim_ends(finding);
    return;
  }
  // What is embedded in the image itself is left for the check of the output to find.
  const Seen* seen = chunk_of(finding);
  if (seen == nullptr || seen->chunk.where.chunk.is_critical()) {
    return;
  }
  const ChunkType type = seen->chunk.where.chunk;
  if (shown_.claims(seen->chunk.number, finding)) {
    // Browsers passed over the earlier copy, which may have no fault of its own to be dropped for.
    const Seen& earlier = first_and_count_.find(type.name())->second.first;
    if (is_rule(finding.rule, "chunk.duplicate") && earlier.chunk.number != seen->chunk.number) {
      drop(earlier, finding.rule->id);
    }
    return;
  }
  const ChunkSpec* spec = newest_spec(type);
  if (spec != nullptr && spec->essential && finding.rule->basis == Basis::content) {
    return;
  }
  const bool is_shown = std::ranges::count(shown_chunks(), type, &ShownChunk::type) > 0;
  if (spec != nullptr && spec->positional && defines(options_.edition, type) &&
      !is_stripped(type)) {
    if (std::ranges::count(plan_.outdated, type) == 0) {
      plan_.outdated.push_back(type);
      log_.note_dropped(type.name(), finding.rule->id);
    }
  } else if (remedy == Remedy::move && spec != nullptr && spec->movable && !is_shown &&
             moves_.size() < kMostMoves) {
    moves_.push_back(*seen);
  } else {
    warn_of_other_decoders(type, log_);
    drop(*seen, finding.rule->id);
  }
}

void Planner::drop(const Seen& seen, std::string_view reason) {
  const auto& [number, where] = seen.chunk;
  if (!plan_.marked.contains(number)) {
    plan_.marked.insert(number);
    log_.note_dropped(where.chunk.name(), reason);
  }
  if (seen.turns_image) {
    warn_of_lost_orientation(where.chunk);
  }
}

// The spare bytes of frames are seen to in `on_stream`.
void Planner::trim_ends(const Finding& finding) {
  if (finding.chunk.view().empty()) {
    trailer_size_ = finding.length;
  } else if (finding.chunk.view() == "IEND") {
    log_.note(fmt::format("removed {} inside IEND",
                          counted(data_of(current().chunk.where).size, "byte")));
    plan_.changes_critical_chunk = true;
  }
}

bool Planner::on_frame(const Frame& frame, const Header& header, const Colors& colors) {
  plan_.header = header;
  frame_start_ = chunks_ - 1;
  frame_size_ = header.filtered_size(frame.width, frame.height);
  return rows_ != nullptr && rows_->on_frame(frame, header, colors);
}

void Planner::on_stream(const Location& last, const StreamSummary& summary) {
  if (!is_frame_data(last.chunk) || (summary.inflated <= frame_size_ && summary.leftover == 0)) {
    return;
  }
  plan_.cut_streams.insert(frame_start_);
  plan_.changes_critical_chunk = plan_.changes_critical_chunk || last.chunk.is_critical();
  log_.note(fmt::format("removed the {} in {}",
                        summary.inflated > frame_size_ ? "data beyond the last row"
                                                       : "bytes after the compressed stream",
                        last.chunk.name()));
}

void Planner::finish_moves() {
  for (const Seen& seen : moves_) {
    const auto& [number, where] = seen.chunk;
    if (plan_.marked.contains(number)) {
      continue;
    }
    warn_of_other_decoders(where.chunk, log_);
    // Before the palette, a background's index could not be checked.
    if (where.chunk == "bKGD" && plan_.header.color_type == ColorType::indexed &&
        read_range(source_, data_of(where)).at(0) >= palette_size_) {
      drop(seen, "bkgd.index-out-of-range");
      continue;
    }
    plan_.marked.insert(number);
    plan_.insertions.push_back(
        {places_.place_for(where.chunk), where.chunk, std::nullopt, data_of(where)});
    log_.note(fmt::format("moved {} to its legal place", where.chunk.name()));
  }
}

void Planner::drop_outdated_chunks() {
  if (log_.empty() && !options_.rebuild) {
    return;
  }
  for (const auto& [name, first] : first_and_count_) {
    const ChunkType type = first.first.chunk.where.chunk;
    if (newest_spec(type)->positional && !is_stripped(type) &&
        std::ranges::count(plan_.outdated, type) == 0) {
      plan_.outdated.push_back(type);
      log_.note_dropped(name, "the chunks that it describes have changed", first.second);
    }
  }
  if (!plan_.changes_critical_chunk) {
    return;
  }
  for (const auto& [name, count] : unsafe_counts_) {
    log_.note_dropped(name, "unknown, and not safe to copy once a critical chunk has changed",
                      count);
    warn_of_loss(ChunkType(as_bytes(name)), log_);
  }
}

}  // namespace pngvet
