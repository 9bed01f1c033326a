#include "icc/known_profiles.hpp"

#include "checksums/checksums.hpp"

namespace pngvet {
namespace {

struct KnownProfile {
  std::uint32_t size;
  std::uint32_t intent;
  std::uint32_t start_of_identifier;
  std::uint32_t crc;
  Likeness likeness;
};

constexpr auto kKnownProfiles = std::to_array<KnownProfile>({
    {3048, 0, 0x29F8'3DDE, 0x3B87'72B9, Likeness::srgb},
    {3052, 1, 0xC95B'D637, 0x427E'BB21, Likeness::srgb},
    {60988, 0, 0xFC66'3378, 0x306F'D8AE, Likeness::srgb},
    {60960, 0, 0x3456'2ABF, 0xBBEF'7812, Likeness::srgb},
    {3024, 1, 0, 0x5D51'29CE, Likeness::unsigned_srgb},
    {3144, 0, 0, 0x182E'A552, Likeness::incorrect_srgb},
    {3144, 1, 0, 0xF29E'526D, Likeness::incorrect_srgb},
});

}  // namespace

void KnownProfiles::feed(Bytes data, const IccLayout& layout) {
  if (layout.size() < IccLayout::kHeaderSize ||
      std::ranges::count(kKnownProfiles, layout.declared_size(), &KnownProfile::size) > 0) {
    crc_ = crc_of(data, crc_);
  }
}

Likeness KnownProfiles::likeness(const IccLayout& layout) const {
  for (const KnownProfile& known : kKnownProfiles) {
    if (layout.size() == known.size && layout.number_at(64) == known.intent &&
        layout.number_at(84) == known.start_of_identifier) {
      return crc_ == known.crc ? known.likeness : Likeness::edited_srgb;
    }
  }
  return Likeness::none;
}

}  // namespace pngvet
