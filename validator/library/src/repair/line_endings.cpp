#include "repair/line_endings.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "bytes/byte_reader.hpp"
#include "bytes/chunk_type.hpp"
#include "checksums/crc_algebra.hpp"
#include "framing/framer.hpp"

namespace pngvet {
namespace {

constexpr std::uint8_t kReturn = '\r';
constexpr std::uint8_t kFeed = '\n';
constexpr unsigned kMostLostReturns = 8;
/// The steps that the searches of one file may take.
constexpr std::uint64_t kSearchSteps = 1U << 24;

struct Conversion {
  std::string_view signature_end;
  std::string_view name;
  std::optional<std::uint8_t> pair_becomes;  ///< What each CR LF was.
  bool may_have_lost_returns;
};

constexpr auto kConversions = std::to_array<Conversion>({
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

/// Finds the LFs in one chunk before which `lost` CRs give the stored CRC.
///
/// A CR at one place changes the CRC by a difference of its own, which each later CR moves along by
/// a byte. So the search tries places for all but the last CR, and looks that one up.
class ReturnSearch {
 public:
  /// `body` is the type and the data. With `feed_follows`, the CRC starts with LF.
  ReturnSearch(Bytes body, bool feed_follows) {
    std::size_t done = 0;
    for (std::size_t at = 0; at <= body.size(); ++at) {
      if (at < body.size() ? body[at] == kFeed : feed_follows) {
        crc_ = crc_of(body.subspan(done, at - done), crc_);
        done = at;
        places_.push_back(at);
        differences_.push_back(crc_advance(crc_ ^ crc_of({&kReturn, 1}, crc_), body.size() - at));
        last_places_.emplace(differences_.back(), places_.size() - 1);
      }
    }
    crc_ = crc_of(body.subspan(done), crc_);
  }

  /// Gives up if there are more than `most_choices`, since one would then fit by chance.
  std::optional<std::vector<std::size_t>> find(unsigned lost, std::uint32_t stored,
                                               double most_choices, std::uint64_t& steps) const {
    double choices = 1;
    for (unsigned taken = 0; taken < lost; ++taken) {
      choices *= (static_cast<double>(places_.size()) - taken) / (taken + 1);
    }
    if (lost > places_.size() || choices > most_choices) {
      return std::nullopt;
    }
    std::vector<std::vector<std::uint32_t>> moved(lost, differences_);
    for (unsigned row = 0; row + 1 < lost; ++row) {
      for (std::uint32_t& difference : moved[row]) {
        difference = crc_advance(difference, lost - 1 - row);
      }
    }
    std::vector<std::size_t> chosen(lost - 1);
    std::iota(chosen.begin(), chosen.end(), 0);
    do {
      std::uint32_t wanted = stored ^ crc_;
      for (std::size_t row = 0; row < chosen.size(); ++row) {
        wanted ^= moved[row][chosen[row]];
      }
      const auto last = last_places_.find(wanted);
      if (last != last_places_.end() && (chosen.empty() || last->second > chosen.back())) {
        chosen.push_back(last->second);
        std::ranges::transform(chosen, chosen.begin(), [&](std::size_t i) { return places_[i]; });
        return chosen;
      }
    } while (steps > 0 && --steps > 0 && choose_next(chosen));
    return std::nullopt;
  }

 private:
  bool choose_next(std::vector<std::size_t>& chosen) const {
    for (std::size_t row = chosen.size(); row-- > 0;) {
      if (++chosen[row] + (chosen.size() - row) < places_.size()) {
        std::iota(chosen.begin() + static_cast<std::ptrdiff_t>(row), chosen.end(), chosen[row]);
        return true;
      }
    }
    return false;
  }

  std::uint32_t crc_ = 0;
  std::vector<std::size_t> places_;
  std::vector<std::uint32_t> differences_;
  std::unordered_map<std::uint32_t, std::size_t> last_places_;
};

std::optional<std::vector<std::size_t>> find_returns(Bytes body, unsigned lost, const Reading& crc,
                                                     bool feed_follows, std::uint64_t& steps) {
  if (lost == 0) {
    return crc_of(body) == crc.value ? std::optional(std::vector<std::size_t>{}) : std::nullopt;
  }
  const auto feeds = static_cast<std::uint64_t>(std::ranges::count(body, kFeed));
  const std::uint64_t cost = 16 * feeds + body.size() / 64;
  if (cost >= steps) {
    steps = 0;
    return std::nullopt;
  }
  steps -= cost;
  // Image data has Adler-32 for a second proof, which any other chunk lacks.
  const bool is_vouched = ChunkType(body) == "IDAT" || ChunkType(body) == "fdAT";
  return ReturnSearch(body, feed_follows).find(lost, crc.value, is_vouched ? 1e9 : 1e5, steps);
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
                                ? find_returns(body, lost, crc, crc.value >> 24 == kFeed, steps)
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
    has_ended = ChunkType(rest.subspan(4)) == "IEND";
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
  const auto conversion = std::ranges::find_if(kConversions, [&](const Conversion& known) {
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
