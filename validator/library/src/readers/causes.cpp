#include "readers/causes.hpp"

#include <cmath>

#include "framing/framer.hpp"

namespace pngvet {
namespace {

struct Trait {
  std::string_view name;
  std::string_view description;
};

constexpr auto kTraits = std::to_array<Trait>({
    {"width", "the width is {1}"},
    {"height", "the height is {1}"},
    {"pixels", "the image has {1} pixels"},
    {"chunk", "{0} has {1} bytes"},
    {"inflated", "{0} inflates to {1} bytes"},
    {"all-text", "the texts take {1} bytes together"},
    {"text-chunks", "{0} is text or sPLT chunk number {1}"},
    {"transparency", "this pixel format has a tRNS"},
    {"gamma", "gAMA is {1}"},
    {"gamma-off-srgb", "gAMA is more than 5% off the sRGB that the file also declares"},
    {"primaries-off-srgb", "cHRM differs from the sRGB that the file also declares"},
    {"impossible-primaries", "cHRM has a colour that cannot exist, or a white outside its gamut"},
    {"unpacked", "{0} has {1} bytes once it is inflated"},
    {"key-after-palette", "a tRNS follows a palette that is only suggested"},
    {"no-byte-order", "eXIf does not start with II or MM"},
    {"no-tiff-magic", "eXIf does not start as TIFF data does"},
    {"no-entries", "sPLT has no entries"},
    {"unknown-compression", "iTXt is compressed by an unknown method"},
    {"inexact-illuminant", "the profile's illuminant is not exactly D50"},
    {"unaligned-tag", "a tag of the profile does not start at a multiple of 4"},
    {"srgb-profile", "iCCP holds a published sRGB profile"},
    {"unsigned-profile", "iCCP holds an old sRGB profile that has no identifier"},
    {"edited-profile", "iCCP looks like an edited copy of a published sRGB profile"},
});

std::uint64_t data_length_of(const Location& where) {
  return where.length - std::min<std::uint64_t>(where.length, kChunkHeaderSize + kCrcSize);
}

}  // namespace

std::string_view describe_trait(std::string_view name) {
  const auto found = std::ranges::find(kTraits, name, &Trait::name);
  return found == kTraits.end() ? "" : found->description;
}

void CauseFinder::note(std::string_view trait, const Location& where, std::uint64_t amount) {
  on_cause(
      {trait, where, amount, where.offset > file_.first_idat.value_or(UINT64_MAX), file_.format});
}

void CauseFinder::on_chunk(const Location& where, std::uint32_t data_length) {
  end_chunk();
  if (next_ != nullptr) {
    next_->on_chunk(where, data_length);
  }
  const ChunkType type = where.chunk;
  file_.chunk = where;
  file_.number_count = 0;
  file_.has_palette = file_.has_palette || type == "PLTE";
  file_.first_idat = type == "IDAT" ? file_.first_idat.value_or(where.offset) : file_.first_idat;
  // Readers that limit a chunk's length let IDAT be as long as the image needs.
  if (type != "IDAT") {
    note("chunk", where, data_length);
  }
  if (type == "tEXt" || type == "zTXt" || type == "iTXt" || type == "sPLT") {
    note("text-chunks", where, ++file_.text_chunks);
  }
  if (type == "tEXt" || type == "iTXt") {
    note("all-text", where, file_.text_size += data_length);
  } else if (type == "tRNS") {
    note("transparency", where);
    if (file_.has_palette && file_.format / 32 != 3) {
      note("key-after-palette", where);
    }
  } else if (type == "IEND" && file_.says_srgb) {
    for (const auto& [trait, place] : {std::pair{"gamma-off-srgb", file_.gamma_off_srgb},
                                       {"primaries-off-srgb", file_.primaries_off_srgb}}) {
      if (place) {
        note(trait, *place);
      }
    }
  }
}

void CauseFinder::end_chunk() {
  const Location& where = file_.chunk;
  const auto number = [this](std::size_t index) {
    return static_cast<std::uint64_t>(file_.numbers.at(index));
  };
  if (where.chunk == "IHDR" && file_.number_count >= 4) {
    file_.format = static_cast<unsigned>(32 * number(3) + number(2));
    note("width", where, number(0));
    note("height", where, number(1));
    note("pixels", where, number(0) * number(1));
  } else if (where.chunk == "gAMA" && file_.number_count == 1) {
    note("gamma", where, number(0));
    // These are libpng's bounds, 5% to either side.
    file_.gamma_off_srgb =
        number(0) < 43182 || number(0) > 47728 ? std::optional(where) : std::nullopt;
  } else if (where.chunk == "cHRM" && file_.number_count == file_.numbers.size()) {
    read_chromaticities();
  }
  file_.says_srgb = file_.says_srgb || (where.chunk == "sRGB" && file_.number_count == 1);
}

void CauseFinder::read_chromaticities() {
  constexpr std::array<std::int64_t, 8> kSrgb{31270, 32900, 64000, 33000,
                                              30000, 60000, 15000, 6000};
  constexpr std::int64_t kOne = 100'000;
  constexpr std::int64_t kTolerance = 100;
  const auto& xy = file_.numbers;
  if (!std::ranges::equal(xy, kSrgb, [](std::int64_t a, std::int64_t b) {
        return std::abs(a - b) <= kTolerance;
      })) {
    file_.primaries_off_srgb = file_.chunk;
  }
  bool is_possible = true;
  for (std::size_t at = 0; at < xy.size(); at += 2) {
    is_possible =
        is_possible && xy.at(at) >= 0 && xy.at(at + 1) >= 0 && xy.at(at) + xy.at(at + 1) <= kOne;
  }
  // White lies within the gamut if it is on the same side of all three edges.
  const auto side = [&xy](std::size_t from, std::size_t to) {
    return (xy.at(to) - xy.at(from)) * (xy[1] - xy.at(from + 1)) -
           (xy.at(to + 1) - xy.at(from + 1)) * (xy[0] - xy.at(from));
  };
  if (!is_possible || (std::min({side(2, 4), side(4, 6), side(6, 2)}) <= 0 &&
                       std::max({side(2, 4), side(4, 6), side(6, 2)}) >= 0)) {
    note("impossible-primaries", file_.chunk);
  }
}

void CauseFinder::on_field(std::string_view name, FieldValue value) {
  if (const auto* number = std::get_if<std::int64_t>(&value);
      number != nullptr && file_.number_count < file_.numbers.size()) {
    file_.numbers.at(file_.number_count++) = *number;
  }
  if (next_ != nullptr) {
    next_->on_field(name, value);
  }
}

void CauseFinder::on_orientation() {
  if (next_ != nullptr) {
    next_->on_orientation();
  }
}

void CauseFinder::on_trait(std::string_view name) {
  file_.says_srgb = file_.says_srgb || name == "srgb-profile";
  note(name, file_.chunk);
}

void CauseFinder::on_finding(const Finding& finding) {
  if (next_ != nullptr) {
    next_->on_finding(finding);
  }
  if (finding.rule->basis == Basis::specification || finding.rule->impact == Impact::metadata) {
    const Location where{finding.offset, finding.length, ChunkType(as_bytes(finding.chunk.view())),
                         finding.impact == Impact::image ? Role::essential : Role::ancillary};
    on_cause({finding.rule->id, where, data_length_of(where),
              where.offset > file_.first_idat.value_or(UINT64_MAX), file_.format, &finding});
  }
}

void CauseFinder::on_stream(const Location& last, const StreamSummary& summary) {
  if (next_ != nullptr) {
    next_->on_stream(last, summary);
  }
  if (last.role != Role::essential) {
    note("inflated", last, summary.inflated);
  }
  if (last.chunk == "zTXt" || last.chunk == "iTXt") {
    note("unpacked", last, data_length_of(last) - summary.compressed + summary.inflated);
    note("all-text", last,
         file_.text_size +=
         summary.inflated -
         (last.chunk == "iTXt" ? std::min(summary.compressed, summary.inflated) : 0));
  }
}

bool CauseFinder::on_frame(const Frame& frame, const Header& header, const Colors& colors) {
  return next_ != nullptr && next_->on_frame(frame, header, colors);
}

void CauseFinder::on_frame_end(const FilterCounts& filters) {
  if (next_ != nullptr) {
    next_->on_frame_end(filters);
  }
}

}  // namespace pngvet
