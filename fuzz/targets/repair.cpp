#include "pngvet/repair.hpp"

#include "bytes/byte_reader.hpp"
#include "checksums/checksums.hpp"
#include "framing/framer.hpp"
#include "pngvet/validator.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

Cleaned checked_repair(Bytes input, const RepairOptions& options) {
  const MemoryMeter meter;
  Cleaned result = pngvet::repair(input, options);
  meter.require_at_most(kMostEditMemory);
  if (result.status == Cleaned::Status::ok) {
    require(check(result.file).verdict == Verdict::valid, "the output is valid");
    require((as_text(result.file) == as_text(input)) == result.changes.empty(),
            "changes are listed exactly when there are some");
  } else {
    require(result.file.empty(), "a refusal gives no file");
  }
  return result;
}

/// Whether some chunk's CRC also holds at another length. One changed byte can then make another
/// sound file, and no checksum tells which of the two is the original.
bool has_two_readings(Bytes valid_file) {
  for (Bytes rest = valid_file.subspan(kSignature.size()); !rest.empty();) {
    const std::size_t end = kChunkHeaderSize + ByteReader(rest).u32();
    std::uint32_t crc = crc_of(rest.subspan(4, 4));
    for (std::size_t at = kChunkHeaderSize; at + kCrcSize <= rest.size(); ++at) {
      if (at != end && crc == ByteReader(rest).skip(at).u32()) {
        return true;
      }
      crc = crc_of(rest.subspan(at, 1), crc);
    }
    take(rest, end + kCrcSize);
  }
  return false;
}

}  // namespace

void repair(Bytes input) {
  Choices choices(input);
  RepairOptions options{.limits = kFuzzLimits, .salvage = choices.below(2) == 0};
  options.limits.max_pixels = 1 << 12;
  const Cleaned repaired = checked_repair(input, options);
  if (repaired.status != Cleaned::Status::ok) {
    return;
  }
  require(repaired.changes.empty() == (repaired.report.verdict == Verdict::valid),
          "exactly the valid files stay as they are");
  std::vector<std::uint8_t> damaged = repaired.file;
  damaged[choices.below(damaged.size())] ^= static_cast<std::uint8_t>(1 + choices.below(255));
  options.salvage = false;
  const Cleaned again = checked_repair(damaged, options);
  require(again.status != Cleaned::Status::ok || again.file == repaired.file ||
              images_of(again.file, Edition::png3) == images_of(repaired.file, Edition::png3) ||
              has_two_readings(repaired.file),
          "one damaged byte is repaired to the same pixels, or refused");
}

}  // namespace pngvet::fuzz
