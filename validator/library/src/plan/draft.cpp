#include "plan/draft.hpp"

#include "framing/leftover.hpp"
#include "plan/orientation.hpp"

namespace pngvet {
namespace {

/// A GIF of one pixel takes this many bytes.
constexpr std::uint64_t kSmallestPicture = 26;

}  // namespace

std::string_view Draft::reason_for(const Rule& rule) const {
  return is_rule(&rule, "policy.forbidden-chunk") && !demands.is_users_policy ? "--drop" : rule.id;
}

void Draft::drop(const SeenChunk& chunk, std::string_view reason) {
  if (!plan.marked.contains(chunk.number)) {
    plan.marked.insert(chunk.number);
    log.note_dropped(chunk.where.chunk.name(), reason);
  }
  warn_of_lost_orientation(chunk);
  // What the known types hold has its own warning.
  if (const ChunkType type = chunk.where.chunk; spec_of(type).type != type) {
    const Range data = data_of(chunk.where);
    if (data.size >= kSmallestPicture) {
      warn_of_lost_picture({data.offset, std::min(data.size, kTellingBytes)},
                           fmt::format("in {}", type.name()));
    }
  }
}

void Draft::outdate(ChunkType type, std::string_view reason, std::uint64_t count) {
  if (std::ranges::count(plan.outdated, type) == 0) {
    plan.outdated.push_back(type);
    log.note_dropped(type.name(), reason, count);
  }
}

bool Draft::needs_old_samples(ChunkType type) const {
  const Handling& handling = handling_of(type);
  const bool is_indexed = static_cast<ColorType>(image.color_type) == ColorType::indexed;
  const bool needs_palette = handling.entry_size > 0 || (handling.names_entry && is_indexed);
  return handling.use < Use::alpha && ((needs_palette && !selection.keeps_palette) ||
                                       (handling.describes_samples && selection.changes_format) ||
                                       (handling.names_entry && selection.changes_colors));
}

void Draft::warn_of_loss(ChunkType type, Range data) {
  const Handling& handling = handling_of(type);
  data.size = std::min(data.size, kTellingBytes);
  if (!handling.loss.empty() &&
      (handling.is_missed == nullptr || handling.is_missed(read_range(source, data), image))) {
    const bool can_be_kept =
        !demands.is_users_policy && !forbids(demands.policy.restrictions, type);
    log.warn(fmt::format("lost with {}: {}", type.name(), handling.loss) +
             (can_be_kept ? fmt::format("; --keep {}{} keeps the chunk",
                                        needs_old_samples(type) ? "PLTE," : "", type.name())
                          : ""));
  }
}

void Draft::warn_of_lost_picture(Range data, std::string_view place) {
  Leftover leftover;
  stream_range(source, data, [&](Bytes piece) {
    leftover.feed(piece);
    return !leftover.has_picture();
  });
  if (leftover.has_picture()) {
    const Message what = leftover.other_file();
    log.warn(fmt::format("a second image {} is discarded ({})", place,
                         what.view().empty() ? "another format" : what.view()));
  }
}

void Draft::warn_of_new_look(const Honoured& copy) {
  const Handling& handling = copy.spec->handling;
  const Range data = data_of(copy.chunk.where);
  // Chromium takes gAMA and cHRM together for a profile, and that is never quite sRGB.
  const bool has_both_fallbacks = std::ranges::count_if(honoured.all, [](const Honoured& one) {
                                    return one.spec->handling.is_fallback;
                                  }) > 1;
  const auto is_missed = [&](const Honoured& one) {
    const Handling& its = one.spec->handling;
    return its.is_missed == nullptr || (its.is_fallback && has_both_fallbacks) ||
           its.is_missed(read_range(source, data_of(one.chunk.where)), image);
  };
  const bool is_outranked = honoured.stays("cICP") ||
                            (copy.spec->type != "iCCP" && honoured.stays("iCCP")) ||
                            (handling.is_fallback && honoured.stays("sRGB"));
  // Without it, browsers go by the chunks that it outranked.
  const bool uncovers_another =
      !handling.is_fallback && std::ranges::any_of(honoured.all, [&](const Honoured& other) {
        return other.spec->handling.is_fallback && other.loss.empty() && is_missed(other);
      });
  const bool changes_look = handling.use == Use::nothing
                                ? !copy.is_late && read_orientation(source, data).value > 1
                                : handling.use == Use::alpha || handling.read == read_mdcv ||
                                      handling.read == read_clli ||
                                      (!is_outranked && (is_missed(copy) || uncovers_another));
  if (changes_look) {
    log.warn(
        fmt::format("without {}, browsers may show the image differently", copy.spec->type.name()));
  }
}

void Draft::warn_of_other_decoders(ChunkType type) {
  const Handling& handling = handling_of(type);
  if (handling.is_disputed || (handling.shown != Shown::never && handling.use >= Use::display)) {
    log.warn(fmt::format(
        "decoders differ on an invalid {}, so some may now show the image differently{}",
        type.name(), handling.use == Use::alpha ? ", pngvet decode among them" : ""));
  }
}

void Draft::warn_of_lost_orientation(const SeenChunk& chunk) {
  const ChunkType type = chunk.where.chunk;
  if (chunk.turns_image) {
    log.warn(fmt::format(
        "the orientation in {}{}{} is lost; browsers ignore it there, but other programs turn the "
        "image by it",
        handling_of(type).shown == Shown::never ? "" : "a further ", type.name(),
        handling_of(type).shown == Shown::never ? " (XMP, a raw profile or a draft chunk)" : ""));
  }
}

}  // namespace pngvet
