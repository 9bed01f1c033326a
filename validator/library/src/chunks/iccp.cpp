#include <cmath>
#include <optional>

#include "chunks/checkers.hpp"
#include "chunks/compressed.hpp"
#include "chunks/keyword.hpp"
#include "icc/known_profiles.hpp"
#include "strings/unicode.hpp"

namespace pngvet {
namespace {

class Profile final : public Tail, IccLayout {
 public:
  void feed(Chunk& chunk, Bytes data) override {
    ToneResponse& tones = chunk.services().tones;
    IccLayout::feed(data, [&](const IccTag& tag) {
      tones.note_tag(tag, *this);
      description_offset_ = tag.name == "desc" ? tag.offset : description_offset_;
      has_unaligned_tag_ = has_unaligned_tag_ || tag.offset % 4 != 0;
      if (!misplaced_ && (tag.offset % 4 != 0 || tag.offset < table_end())) {
        misplaced_ = tag;
      }
    });
    tones.feed(data, *this);
    known_.feed(data, *this);
    if (description_offset_ >= table_end() && size() > description_offset_) {
      description_.keep(data.last(std::min(data.size(), as_size(size() - description_offset_))));
    }
  }

  void finish(Chunk& chunk) override {
    chunk.show("profile bytes", size());
    if (is_whole_profile(chunk)) {
      check_color_space(chunk);
      check_deeper(chunk);
      check_illuminant(chunk);
      show_description(chunk);
      check_likeness(chunk);
    }
    // Browsers also use some profiles that are not whole.
    if (has_signature()) {
      check_tones(chunk);
    }
  }

 private:
  bool is_whole_profile(Chunk& chunk) const {
    if (size() < kTableStart) {
      chunk.report("iccp.too-short", "the iCCP profile has {} (at least 132)",
                   counted(size(), "byte"));
    } else if (!has_signature()) {
      chunk.report("iccp.bad-signature", "the iCCP profile has signature {} (must be \"acsp\")",
                   quote(signature_at(36)));
    } else if (declared_size() != size()) {
      chunk.report("iccp.wrong-size", "the iCCP profile declares {} bytes, but has {}",
                   declared_size(), size());
    } else if (table_end() > size()) {
      chunk.report("iccp.tag-out-of-bounds",
                   "the iCCP profile's {} tags do not fit in its {} bytes", tag_count(), size());
    } else if (out_of_bounds()) {
      chunk.report("iccp.tag-out-of-bounds",
                   "iCCP profile tag {} has {} bytes at offset {}, but the profile has {}",
                   out_of_bounds()->number, out_of_bounds()->size, out_of_bounds()->offset, size());
    } else {
      return true;
    }
    return false;
  }

  void check_color_space(Chunk& chunk) const {
    const Bytes space = signature_at(16);
    chunk.show_text("color space", space);
    if (const Header* image = chunk.header()) {
      const std::string_view needed = is_grey(image->color_type) ? "GRAY" : "RGB ";
      if (as_text(space) != needed) {
        chunk.report("iccp.wrong-color-space", "the iCCP profile is for {}, but {} needs \"{}\"",
                     quote(space), name_of(image->color_type), needed);
      }
    }
  }

  void check_deeper(Chunk& chunk) const {
    const std::string_view kind = as_text(signature_at(12));
    const std::string_view connection = as_text(signature_at(20));
    if (kind != "mntr" && kind != "scnr" && kind != "prtr" && kind != "spac") {
      chunk.report("iccp.bad-header-field",
                   "the iCCP profile has class {} (mntr, scnr, prtr or spac)",
                   quote(signature_at(12)));
    } else if (connection != "XYZ " && connection != "Lab ") {
      chunk.report("iccp.bad-header-field", "the iCCP profile has connection space {} (XYZ or Lab)",
                   quote(signature_at(20)));
    } else if (number_at(64) > 3) {
      chunk.report("iccp.bad-header-field", "the iCCP profile has rendering intent {} (0 to 3)",
                   number_at(64));
    }
    if (const std::uint32_t version = number_at(8) >> 24; version >= 4 && size() % 4 != 0) {
      chunk.report("iccp.unpadded", "the iCCP profile has {} bytes (a multiple of 4 in version {})",
                   size(), version);
    }
    if (misplaced_) {
      chunk.report("iccp.misplaced-tag",
                   "iCCP profile tag {} is at offset {} (a multiple of 4, from {})",
                   misplaced_->number, misplaced_->offset, table_end());
    }
  }

  void check_illuminant(Chunk& chunk) const {
    const auto part_at = [this](std::size_t offset) {
      return static_cast<std::int32_t>(number_at(offset)) / 65536.0;
    };
    const auto rounds_to = [](double value, double wanted) {
      return std::abs(value - wanted) <= 0.00005;
    };
    if (!rounds_to(part_at(68), 0.9642) || !rounds_to(part_at(72), 1) ||
        !rounds_to(part_at(76), 0.8249)) {
      chunk.report("iccp.bad-illuminant",
                   "the iCCP profile has illuminant {:.4f}, {:.4f}, {:.4f} (must be D50: 0.9642, "
                   "1.0000, 0.8249)",
                   part_at(68), part_at(72), part_at(76));
    }
  }

  void check_likeness(Chunk& chunk) const {
    const Likeness likeness = known_.likeness(*this);
    if (likeness == Likeness::incorrect_srgb) {
      chunk.report(
          "iccp.known-incorrect-srgb",
          "iCCP holds the old profile that libpng calls a \"known incorrect sRGB profile\"");
    }
    chunk.note_trait_if(likeness != Likeness::none && likeness != Likeness::edited_srgb,
                        "srgb-profile");
    chunk.note_trait_if(likeness == Likeness::unsigned_srgb, "unsigned-profile");
    chunk.note_trait_if(likeness == Likeness::edited_srgb, "edited-profile");
    chunk.note_trait_if(
        number_at(68) != 0xF6D6 || number_at(72) != 0x1'0000 || number_at(76) != 0xD32D,
        "inexact-illuminant");
    chunk.note_trait_if(has_unaligned_tag_, "unaligned-tag");
  }

  // docs/readers.md gives the figures of real profiles, from which these bounds are derived.
  void check_tones(Chunk& chunk) const {
    const std::optional<Tones> tones = chunk.services().tones.measure(*this);
    if (!tones) {
      chunk.report("ambiguous.tone-curve", "the iCCP profile hides a curve in its own header");
      return;
    }
    const auto percent = [&](std::string_view name, float share) {
      return chunk.show(name, std::lround(100 * share));
    };
    const bool is_steep = percent("steepest eighth of the tones, in percent", tones->steepest) > 60;
    const bool is_sharp = percent("steepest 32nd", tones->sharpest) > 30;
    const bool is_blinding = percent("rise in the darkest 16th", tones->darkest) > 80;
    const bool is_amplified = percent("gain", tones->gain) > 3000;
    const bool is_falling = percent("falls", tones->falls) > 25;
    const bool is_flat = percent("range", tones->range) < 20;
    const bool leaps = is_steep || is_sharp || is_blinding || is_amplified;
    if (leaps || is_falling || is_flat) {
      chunk.report("ambiguous.tone-curve",
                   "the iCCP profile {}, so programs that apply it can show another picture than "
                   "those that do not",
                   leaps        ? "turns a small step in the samples into a leap"
                   : is_falling ? "makes brighter samples darker"
                                : "gives all samples nearly the same tone");
    }
  }

  /// Version 2 has counted ASCII. Version 4 has UTF-16 for each language, of which the first
  /// serves.
  void show_description(Chunk& chunk) const {
    const ByteReader tag(description_.bytes());
    if (as_text(tag.rest()).starts_with("desc")) {
      chunk.show_text("description", ByteReader(tag).skip(12).field().bytes);
    } else if (as_text(tag.rest()).starts_with("mluc") && chunk.shows_text()) {
      ByteReader record = ByteReader(tag).skip(20);
      const std::uint32_t length = record.u32();
      ByteReader units(ByteReader(tag).skip(record.u32()).bytes(length));
      std::string text;
      while (const char32_t unit = units.u16()) {
        append_utf8(text, unit);
      }
      chunk.show_text("description", as_bytes(text), Encoding::utf8);
    }
  }

  std::uint64_t description_offset_ = 0;
  Gather<1024> description_;
  std::optional<IccTag> misplaced_;
  bool has_unaligned_tag_ = false;
  KnownProfiles known_;
};

}  // namespace

// Clause: Third Edition, "iCCP Embedded ICC profile".
void check_iccp(Chunk& chunk) {
  if (!read_keyword(chunk, "profile name") || !read_compression_method(chunk)) {
    return;
  }
  // Without a method byte before it, the profile's signature comes a byte earlier.
  const bool has_signature =
      as_text(ByteReader(chunk.head()).skip(35).bytes(5)).find("acsp") != std::string_view::npos;
  if (!is_left_uncompressed(chunk, has_signature, "profile")) {
    chunk.services().search.start_text({});
    chunk.services().tones.clear();
    chunk.stream_rest<Compressed<Profile>>(chunk);
  }
}

}  // namespace pngvet
