// Undoes a transfer in text mode, and returns only chunks that their CRCs confirm.
//
// The signature holds each kind of line ending, so its remains tell which conversion took place.
// One that added bytes is simply reversed. One that dropped CRs is undone chunk by chunk: the
// declared length and the start of the next chunk tell how many are missing, and the CRC tells
// where.

#include "repair/line_endings.hpp"

#include <algorithm>
#include <optional>

#include "bytes/byte_reader.hpp"
#include "checksums/crc_algebra.hpp"
#include "chunks/chunk_spec.hpp"
#include "framing/framer.hpp"
#include "repair/return_search.hpp"

namespace pngvet {
namespace {

constexpr std::uint8_t kReturn = '\r';
constexpr std::uint8_t kFeed = '\n';
constexpr unsigned kMostLostReturns = 8;
/// The steps that the searches of one file may take.
constexpr std::uint64_t kSearchSteps = 1U << 24;
/// Preparing a search takes about as long as this many steps for each LF, and one for this many
/// bytes.
constexpr std::uint64_t kStepsForFeed = 16;
constexpr std::uint64_t kBytesInStep = 64;
/// With this many choices, a wrong one fits the CRC once in 43,000 searches.
constexpr double kMostChoices = 1e5;
/// Image data has Adler-32 for a second proof, so only time bounds its choices.
constexpr double kMostVouchedChoices = 1e9;

struct LineConversion {
  std::string_view signature_end;
  std::string_view name;
  std::optional<std::uint8_t> pair_becomes;  ///< What each CR LF was.
  bool may_have_lost_returns;
};

constexpr auto kConversions = std::to_array<LineConversion>({
    {"\r\r\n\x1A\r\n", "LF to CR LF", kFeed, false},
    {"\r\n\n\x1A\n", "CR to CR LF", kReturn, false},
    // This one left a CR LF as it was, so that it now looks like a converted LF.
    {"\r\n\x1A\r\n", "LF to CR LF", kFeed, true},
    {"\n\x1A\n", "CR LF to LF", std::nullopt, true},
});

void merge_pairs(Buffer& file, std::uint8_t into) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < file.size(); ++at) {
    const bool is_pair = file[at] == kReturn && at + 1 < file.size() && file[at + 1] == kFeed;
    file[size++] = is_pair ? into : file[at];
    at += is_pair ? 1 : 0;
  }
  file.resize(size);
}

/// One way to read an integer that may have lost a CR.
struct Reading {
  std::uint32_t value;
  std::size_t size;
};

std::vector<Reading> readings_of(Bytes bytes) {
  std::vector<Reading> readings;
  if (bytes.size() >= 4) {
    readings.push_back({ByteReader(bytes).u32(), 4});
  }
  for (std::size_t at = 0; at < 3 && bytes.size() >= 3; ++at) {
    if (bytes[at] == kFeed) {
      Buffer whole(bytes.begin(), bytes.begin() + 3);
      whole.insert(whole.begin() + static_cast<std::ptrdiff_t>(at), kReturn);
      readings.push_back({ByteReader(whole).u32(), 3});
    }
  }
  return readings;
}

bool starts_like_chunk(Bytes bytes) {
  return std::ranges::any_of(readings_of(bytes), [&](const Reading& length) {
    return ChunkType(bytes.subspan(length.size)).is_all_letters();
  });
}

std::optional<ReturnSearch::Places> find_returns(Bytes body, unsigned lost, const Reading& crc,
                                                 std::uint64_t& steps) {
  if (lost == 0) {
    return crc_of(body) == crc.value ? std::optional(ReturnSearch::Places{}) : std::nullopt;
  }
  const auto feeds = static_cast<std::uint64_t>(std::ranges::count(body, kFeed));
  const std::uint64_t cost = kStepsForFeed * feeds + body.size() / kBytesInStep;
  if (cost >= steps) {
    steps = 0;
    return std::nullopt;
  }
  steps -= cost;
  const ReturnSearch search(body, crc.value >> 24 == kFeed);
  const double most =
      handling_of(ChunkType(body)).holds_pixels ? kMostVouchedChoices : kMostChoices;
  return search.choices(lost) <= most ? search.find(lost, crc.value, steps) : std::nullopt;
}

/// Moves the first chunk of `rest` to `restored`. Returns false if no CRs give its CRC.
bool restore_chunk(Bytes& rest, Buffer& restored, std::uint64_t& steps) {
  for (unsigned lost = 0; lost <= kMostLostReturns; ++lost) {
    for (const Reading& length : readings_of(rest)) {
      Bytes after = rest.subspan(length.size);
      const Bytes body =
          take(after, std::uint64_t{length.value} + 4 - std::min(lost, length.value));
      for (const Reading& crc : readings_of(after)) {
        const Bytes next = after.subspan(crc.size);
        const bool ends_well = next.size() < kChunkHeaderSize || starts_like_chunk(next);
        const auto places = lost <= length.value && (lost == 0 || ends_well)
                                ? find_returns(body, lost, crc, steps)
                                : std::nullopt;
        if (!places) {
          continue;
        }
        append_u32(restored, length.value);
        std::size_t done = 0;
        for (const std::size_t place : *places) {
          append(restored, body.subspan(done, place - done));
          restored.push_back(kReturn);
          done = place;
        }
        append(restored, body.subspan(done));
        append_u32(restored, crc.value);
        rest = next;
        return true;
      }
    }
  }
  return false;
}

bool restore_returns(Buffer& file) {
  Bytes rest = Bytes(file).subspan(kSignature.size() - 1);
  Buffer restored(kSignature.begin(), kSignature.end());
  std::uint64_t steps = kSearchSteps;
  for (bool has_ended = false; !has_ended && rest.size() >= kChunkHeaderSize + kCrcSize;) {
    has_ended = ChunkType(rest.subspan(4)) == kPngFraming.last_type;
    if (!restore_chunk(rest, restored, steps)) {
      return false;
    }
  }
  append(restored, rest);
  file = std::move(restored);
  return true;
}

}  // namespace

bool restore_line_endings(Buffer& file, ChangeLog& log) {
  using namespace std::string_view_literals;
  const std::string_view text = as_text(file);
  const auto conversion = std::ranges::find_if(kConversions, [&](const LineConversion& known) {
    // Without IHDR's length after it, one damaged byte could pass for a conversion.
    return text.starts_with(kSignature.substr(0, 4)) &&
           text.substr(4).starts_with(std::string(known.signature_end).append("\0\0\0\r"sv));
  });
  if (conversion == kConversions.end()) {
    return true;
  }
  if (conversion->pair_becomes) {
    merge_pairs(file, *conversion->pair_becomes);
  }
  log.note(fmt::format("undid the conversion of line endings ({})", conversion->name));
  return !conversion->may_have_lost_returns || restore_returns(file);
}

}  // namespace pngvet
