#include "icc/icc_profile.hpp"

#include <algorithm>
#include <array>

#include "icc/icc_layout.hpp"

namespace pngvet {
namespace {

constexpr auto kColorTags = std::to_array<std::string_view>(
    {"wtpt", "bkpt", "chad", "cicp", "rXYZ", "gXYZ", "bXYZ", "rTRC", "gTRC",
     "bTRC", "kTRC", "A2B0", "A2B1", "A2B2", "B2A0", "B2A1", "B2A2", "D2B0",
     "D2B1", "D2B2", "D2B3", "B2D0", "B2D1", "B2D2", "B2D3"});

/// This is D50.
constexpr std::array<std::uint32_t, 3> kIlluminant{0xF6D6, 0x1'0000, 0xD32D};

/// A tag without the slack that its type leaves after the values.
Bytes without_slack(Bytes tag) {
  constexpr std::array<std::uint64_t, 5> kParametersOfFunction{1, 3, 4, 5, 7};
  const std::string_view type = as_text(tag).substr(0, 4);
  ByteReader fields = ByteReader(tag).skip(8);
  std::uint64_t size = type == "XYZ " ? 20 : type == "sf32" ? 44 : type == "cicp" ? 12 : tag.size();
  if (type == "curv") {
    size = 12 + 2 * std::uint64_t{fields.u32()};
  } else if (const unsigned function = fields.u16();
             type == "para" && function < kParametersOfFunction.size()) {
    size = 12 + 4 * kParametersOfFunction.at(function);
  }
  return take(tag, size);
}

/// Every profile must have a description and a copyright. This is the shortest text for either.
Buffer placeholder_text(unsigned version, bool is_description) {
  const std::string_view type = version >= 4 ? "mluc" : is_description ? "desc" : "text";
  Buffer tag(type.begin(), type.end());
  append_u32(tag, 0);
  if (version >= 4) {
    // One record of 12 bytes, for "enUS", points to one character at offset 28.
    for (const std::uint32_t field : {1U, 12U, 0x656E'5553U, 2U, 28U, 0x002D'0000U}) {
      append_u32(tag, field);
    }
    return tag;
  }
  if (is_description) {
    append_u32(tag, 2);
  }
  tag.push_back('-');
  // A description goes on with empty fields for Unicode and for Apple's ScriptCode.
  tag.resize(tag.size() + (is_description ? 79 : 1));
  return tag;
}

}  // namespace

std::optional<IccProfile> IccProfile::parse(Bytes bytes) {
  IccProfile profile(take(bytes, ByteReader(bytes).u32()));
  IccLayout layout;
  layout.feed(profile.bytes_, [&](const IccTag& tag) {
    if (std::ranges::count(kColorTags, tag.name) > 0 && profile.tag(tag.name).empty() &&
        tag.size > 0) {
      profile.tags_.push_back(
          {tag.name, ByteReader(profile.bytes_).skip(tag.offset).bytes(tag.size)});
    }
  });
  const bool is_whole = layout.has_signature() && layout.declared_size() == layout.size() &&
                        layout.table_end() <= layout.size() && !layout.out_of_bounds();
  return is_whole ? std::optional(std::move(profile)) : std::nullopt;
}

Bytes IccProfile::tag(std::string_view name) const {
  const auto found = std::ranges::find(tags_, name, &Tag::name);
  return found == tags_.end() ? Bytes{} : found->data;
}

Buffer IccProfile::reduced() const {
  std::vector<Tag> tags;
  for (const std::string_view name : kColorTags) {
    tags.push_back({name, tag(name)});
  }
  return assemble(color_space(), tags);
}

Buffer IccProfile::reduced_to_grey() const {
  return assemble("GRAY", {{"wtpt", tag("wtpt")}, {"chad", tag("chad")}, {"kTRC", tag("gTRC")}});
}

// The primaries are those of sRGB. They add up to white, so they make no difference to a grey.
Buffer IccProfile::expanded_to_color() const {
  const auto xyz = [](std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    Buffer value{'X', 'Y', 'Z', ' '};
    for (const std::uint32_t number : {0U, x, y, z}) {
      append_u32(value, number);
    }
    return value;
  };
  const Buffer red = xyz(0x6FA2, 0x38F5, 0x0390);
  const Buffer green = xyz(0x6299, 0xB785, 0x18DA);
  const Buffer blue = xyz(0x24A0, 0x0F84, 0xB6CF);
  const Bytes curve = tag("kTRC");
  return assemble("RGB ", {{"wtpt", tag("wtpt")},
                           {"chad", tag("chad")},
                           {"rXYZ", red},
                           {"gXYZ", green},
                           {"bXYZ", blue},
                           {"rTRC", curve},
                           {"gTRC", curve},
                           {"bTRC", curve}});
}

bool IccProfile::is_usable() const {
  // Chromium's colour library allows this difference, which is a hundredth.
  constexpr std::int64_t kTolerance = 655;
  ByteReader stored = ByteReader(bytes_).skip(68);
  const std::string_view connection = as_text(bytes_.subspan(20, 4));
  return (connection == "XYZ " || connection == "Lab ") &&
         std::ranges::all_of(kIlluminant, [&](std::int64_t wanted) {
           return std::abs(stored.u32() - wanted) <= kTolerance;
         });
}

Buffer IccProfile::assemble(std::string_view space, std::vector<Tag> tags) const {
  const Buffer description = placeholder_text(bytes_[8], true);
  const Buffer copyright = placeholder_text(bytes_[8], false);
  std::erase_if(tags, [](const Tag& tag) { return tag.data.empty(); });
  tags.insert(tags.begin(), {{"desc", description}, {"cprt", copyright}});

  // Of the header, only the version, class, spaces, signature and intent stay, where they are
  // legal.
  Buffer profile(64);
  for (const auto& [offset, size] : {std::pair{8, 2}, {12, 12}, {36, 4}}) {
    std::copy_n(bytes_.begin() + offset, size, profile.begin() + offset);
  }
  if (const std::string_view kind = as_text(bytes_.subspan(12, 4));
      kind != "scnr" && kind != "prtr" && kind != "spac") {
    std::ranges::copy(std::string_view("mntr"), profile.begin() + 12);
  }
  const std::uint32_t intent = ByteReader(bytes_).skip(64).u32();
  append_u32(profile, intent <= 3 ? intent : 0);
  for (const std::uint32_t part : kIlluminant) {
    append_u32(profile, part);
  }
  profile.resize(IccLayout::kHeaderSize);
  std::ranges::copy(space, profile.begin() + 16);
  append_u32(profile, tags.size());
  const std::size_t table_end = profile.size() + tags.size() * IccLayout::kEntrySize;
  Buffer values;
  std::vector<std::pair<Bytes, std::size_t>> placed;
  for (const Tag& tag : tags) {
    const Bytes data = without_slack(tag.data);
    auto twin = std::ranges::find_if(
        placed, [&](const auto& other) { return std::ranges::equal(other.first, data); });
    if (twin == placed.end()) {
      twin = placed.emplace(twin, data, table_end + values.size());
      append(values, data);
      values.resize((values.size() + 3) / 4 * 4);
    }
    append(profile, as_bytes(tag.name));
    append_u32(profile, twin->second);
    append_u32(profile, data.size());
  }
  append(profile, values);
  Buffer size;
  append_u32(size, profile.size());
  std::ranges::copy(size, profile.begin());
  return profile;
}

}  // namespace pngvet
