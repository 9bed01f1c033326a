#include "clean/shown_chunk_plan.hpp"

#include <algorithm>

#include "chunks/chunk_spec.hpp"
#include "clean/cure.hpp"
#include "clean/iccp_edit.hpp"
#include "clean/orientation.hpp"

namespace pngvet {
namespace {

Place place_of(ChunkType type) {
  return find_spec(png_chunks(), type, Edition::png4)->place;
}

std::size_t row_of_shown(ChunkType type) {
  return static_cast<std::size_t>(std::ranges::find(shown_chunks(), type, &ShownChunk::type) -
                                  shown_chunks().begin());
}

}  // namespace

std::uint64_t CriticalPlaces::place_for(ChunkType type) const {
  return place_of(type) == Place::before_plte ? plte.value_or(idat.value()) : idat.value();
}

bool is_kept(const CleanOptions& options, ChunkType type) {
  return std::ranges::count(options.keep, type.name()) > 0;
}

void warn_of_other_decoders(ChunkType type, ChangeLog& log) {
  const bool is_shown = row_of_shown(type) < shown_chunks().size() && type != "eXIf";
  if (is_shown || type == "bKGD" || type == "sBIT") {
    log.warn(
        fmt::format("decoders differ on a faulty {}, so some may now show the image differently{}",
                    type.name(), type == "tRNS" ? ", pngvet decode among them" : ""));
  }
}

ShownChunkPlan::ShownChunkPlan(Source& source, const CleanOptions& options)
    : source_(source), options_(options), honoured_(shown_chunks().size()) {}

std::optional<ShownChunkPlan::Honoured>& ShownChunkPlan::honoured(ChunkType type) {
  return honoured_.at(row_of_shown(type));
}

std::uint64_t ShownChunkPlan::profile_limit() const {
  // The chunk, the profile and the new chunk are in memory together.
  return options_.rebuild ? options_.limits.max_memory / 4 : std::uint64_t{3} << 20;
}

void ShownChunkPlan::on_chunk(const NumberedChunk& chunk, const ImageSoFar& so_far,
                              const CriticalPlaces& places) {
  const std::size_t row = row_of_shown(chunk.where.chunk);
  if (row == honoured_.size() || honoured_[row]) {
    return;
  }
  const ShownChunk& shown = shown_chunks()[row];
  if ((places.idat && shown.type != "eXIf") || (places.plte && !shown.counts_after_plte)) {
    return;
  }
  Honoured copy{chunk, places.idat.has_value()};
  if (const Range data = data_of(chunk.where);
      shown.read != nullptr && data.size <= kLongestShownChunk) {
    copy.data = shown.read(read_range(source_, data), so_far);
  }
  if (shown.read == nullptr || copy.data) {
    honoured_[row] = std::move(copy);
  }
}

bool ShownChunkPlan::is_honoured(std::uint64_t number) const {
  return std::ranges::any_of(
      honoured_, [number](const auto& copy) { return copy && copy->chunk.number == number; });
}

bool ShownChunkPlan::claims(std::uint64_t number, const Finding& finding) {
  for (std::optional<Honoured>& copy : honoured_) {
    if (!copy || copy->chunk.number != number) {
      continue;
    }
    if (is_rule(finding.rule, "chunk.crc-mismatch")) {
      copy.reset();
      return false;
    }
    const Rule*& cause = remedy_for(finding) == Remedy::move ? copy->misplacement : copy->fault;
    cause = cause == nullptr ? finding.rule : cause;
    return true;
  }
  return false;
}

bool ShownChunkPlan::finish(const CriticalPlaces& places, Plan& plan, ChangeLog& log) {
  if (!review_profile(is_grey(plan.header.color_type))) {
    return false;
  }
  review_exif(log);
  review_dependencies();
  for (const std::optional<Honoured>& copy : honoured_) {
    if (copy) {
      enter(*copy, places, plan, log);
    }
  }
  return true;
}

bool ShownChunkPlan::review_profile(bool image_is_grey) {
  std::optional<Honoured>& copy = honoured("iCCP");
  const bool reduces = options_.rebuild && !is_kept(options_, "iCCP");
  if (!copy || (copy->fault == nullptr && !reduces)) {
    return true;
  }
  IccpEdit edit =
      edit_iccp(source_, data_of(copy->chunk.where), image_is_grey, reduces, profile_limit());
  if (edit.kind == IccpEdit::Kind::mended) {
    copy->data = std::move(edit.data);
    return true;
  }
  copy->loss = copy->fault == nullptr ? "browsers do not use it" : copy->fault->id;
  for (const ChunkType type : {ChunkType("gAMA"), ChunkType("cHRM")}) {
    if (edit.kind == IccpEdit::Kind::unusable && honoured(type)) {
      honoured(type)->loss = "the dropped profile kept browsers from using it";
    }
  }
  return edit.kind != IccpEdit::Kind::too_large;
}

void ShownChunkPlan::review_exif(ChangeLog& log) {
  std::optional<Honoured>& copy = honoured("eXIf");
  const bool is_stripped = (options_.strip || options_.rebuild) && !is_kept(options_, "eXIf");
  if (!copy || (copy->fault == nullptr && copy->misplacement == nullptr && !is_stripped &&
                !options_.rebuild)) {
    return;
  }
  Orientation orientation = read_orientation(source_, data_of(copy->chunk.where));
  if (copy->is_late && orientation.value > 1) {
    log.warn(
        "browsers ignore an orientation after IDAT, so it is gone; programs that turned the image "
        "by it no longer do");
  }
  if (copy->fault == nullptr && !is_stripped) {
    copy->ones =
        copy->is_late ? std::move(orientation.turning_bytes) : std::vector<std::uint64_t>{};
    std::ranges::sort(copy->ones);
  } else if (orientation.value > 1 && !copy->is_late) {
    copy->data = exif_of_orientation(orientation.value);
  } else {
    copy->loss = copy->fault != nullptr ? copy->fault->id
                 : options_.rebuild     ? "--rebuild"
                                        : "--strip";
  }
}

void ShownChunkPlan::review_dependencies() {
  for (std::optional<Honoured>& copy : honoured_) {
    const bool is_rewritten = copy && copy->data && (copy->fault != nullptr || options_.rebuild);
    // A rebuilt tRNS is made anew in any case.
    if (is_rewritten && holds_content(*copy->data) &&
        !(options_.rebuild && copy->chunk.where.chunk == "tRNS")) {
      copy->loss = "its values spell embedded content";
    }
  }
  const auto stays = [this](ChunkType type) {
    return honoured(type) && honoured(type)->loss.empty();
  };
  if (stays("mDCV") && !stays("cICP") && (defines(options_.edition, "mDCV") || options_.rebuild)) {
    honoured("mDCV")->loss = "mdcv.without-cicp";
  }
  for (const ChunkType type : {ChunkType("gAMA"), ChunkType("cHRM")}) {
    if (options_.rebuild && stays("sRGB") && stays(type) && !is_kept(options_, type)) {
      honoured(type).reset();
    }
  }
}

void ShownChunkPlan::enter(const Honoured& copy, const CriticalPlaces& places, Plan& plan,
                           ChangeLog& log) {
  const auto& [number, where] = copy.chunk;
  const Rule* cause = copy.fault != nullptr ? copy.fault : copy.misplacement;
  if (cause != nullptr || (!copy.loss.empty() && where.chunk != "eXIf")) {
    warn_of_other_decoders(where.chunk, log);
  }
  if (!copy.loss.empty()) {
    plan.marked.insert(number);
    log.note_dropped(where.chunk.name(), copy.loss);
    return;
  }
  const bool is_reduced_exif = where.chunk == "eXIf" && copy.data;
  const bool rewrites = copy.data &&
                        (copy.fault != nullptr || is_reduced_exif || options_.rebuild) &&
                        (copy.data->size() != data_of(where).size ||
                         *copy.data != read_range(source_, data_of(where)));
  const Place place = place_of(where.chunk);
  const bool is_past_plte = places.plte && number > *places.plte;
  const bool moves =
      cause != nullptr && (copy.is_late || (place == Place::before_plte && is_past_plte) ||
                           (place == Place::after_plte && places.plte && !is_past_plte));
  if (rewrites && is_reduced_exif) {
    log.note("reduced eXIf to its orientation");
  } else if (rewrites && copy.fault != nullptr) {
    log.note(fmt::format("mended {} ({})", where.chunk.name(), copy.fault->id));
  }
  if (moves) {
    log.note(fmt::format("moved {} to its legal place", where.chunk.name()));
  }
  if (rewrites || moves || options_.rebuild) {
    plan.marked.insert(number);
    plan.insertions.push_back({moves || options_.rebuild ? places.place_for(where.chunk) : number,
                               where.chunk, rewrites || options_.rebuild ? copy.data : std::nullopt,
                               data_of(where), copy.ones});
  }
}

}  // namespace pngvet
