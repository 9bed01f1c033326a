#include "plan/iccp_edit.hpp"

#include <algorithm>

#include "chunks/facts.hpp"
#include "edit/checked_output.hpp"
#include "edit/stream_cut.hpp"
#include "edit/zlib_streams.hpp"
#include "icc/icc_profile.hpp"
#include "writing/compress.hpp"

namespace pngvet {
namespace {

constexpr std::string_view kPlainProfileName = "ICC profile";
constexpr int kProfileLevel = 9;

/// The name as far as it is legal.
std::string mended_name(Bytes name) {
  std::string mended;
  for (const std::uint8_t byte : name) {
    if ((is_printable(byte) && byte != ' ') || byte > 0xA0) {
      mended += static_cast<char>(byte);
    } else if (!mended.empty() && !mended.ends_with(' ')) {
      mended += ' ';
    }
  }
  mended.resize(std::min(mended.size(), kMaxKeyword));
  mended.erase(mended.find_last_not_of(' ') + 1);
  return mended.empty() || holds_content(as_bytes(mended)) ? std::string(kPlainProfileName)
                                                           : mended;
}

IccpEdit mended_iccp(std::string_view name, Bytes stream) {
  IccpEdit edit{IccpEdit::Kind::mended, Buffer(name.begin(), name.end())};
  edit.data.resize(name.size() + 2);
  append(edit.data, stream);
  return edit;
}

/// The stream up to the end of the profile, with a window that surely covers it.
Buffer trimmed(Bytes stream, std::uint64_t profile_size) {
  const auto cutter = std::make_unique<StreamCutter>();
  cutter->start(profile_size);
  const StreamCut cut = cutter->feed(stream).value();
  Buffer kept(stream.begin(), stream.begin() + static_cast<std::ptrdiff_t>(cut.kept));
  cut.patch(kept, 0);
  append(kept, cut.ending);
  widen_window(kept.at(0), kept.at(1));
  return kept;
}

}  // namespace

IccpEdit edit_iccp(Source& source, Range data, bool image_is_grey, ProfileChange change,
                   std::uint64_t most_bytes) {
  if (data.size > most_bytes) {
    return {IccpEdit::Kind::too_large};
  }
  const Buffer chunk = read_range(source, data);
  Bytes stream = chunk;
  const Bytes name = take_field(stream).bytes;
  // Chromium takes a name that is one byte too long.
  if (name.empty() || name.size() > kMaxKeyword + 1 || ByteReader(take(stream, 1)).u8() != 0) {
    return {};
  }
  const Inflated inflated = inflate_whole(stream, most_bytes);
  if (inflated.ending == Inflated::Ending::too_long) {
    return {IccpEdit::Kind::too_large};
  }
  const std::optional<IccProfile> profile = IccProfile::parse(inflated.data);
  if (inflated.ending != Inflated::Ending::sound || !profile) {
    return {};
  }
  const bool reduce = change != ProfileChange::least;
  if (reduce && !profile->is_usable()) {
    return {};
  }
  Buffer replacement;
  if (profile->color_space() == (image_is_grey ? "GRAY" : "RGB ")) {
    if (!reduce && !holds_content(profile->bytes())) {
      const Buffer kept = trimmed(stream, profile->bytes().size());
      if (!holds_content(kept)) {
        return mended_iccp(mended_name(name), kept);
      }
    }
    replacement = profile->reduced();
  } else if (image_is_grey && profile->color_space() == "RGB " && !profile->tag("gTRC").empty()) {
    replacement = profile->reduced_to_grey();
  } else if (change == ProfileChange::expansion && profile->color_space() == "GRAY" &&
             !profile->tag("kTRC").empty()) {
    replacement = profile->expanded_to_color();
  } else {
    const bool converts = !profile->tag("kTRC").empty() || !profile->tag("A2B0").empty();
    return {converts ? IccpEdit::Kind::unusable : IccpEdit::Kind::ignored};
  }
  if (holds_content(replacement)) {
    return {};
  }
  return mended_iccp(reduce ? std::string(kPlainProfileName) : mended_name(name),
                     compress(replacement, kProfileLevel));
}

}  // namespace pngvet
