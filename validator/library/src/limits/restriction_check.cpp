#include "limits/restriction_check.hpp"

#include <bit>
#include <functional>
#include <utility>

#include "user_input/glob.hpp"

namespace pngvet {

bool forbids(const Restrictions& restrictions, ChunkType type) {
  return any_glob_matches(restrictions.forbidden_chunks, type.name()) ||
         (restrictions.allowed_chunks && !type.is_critical() &&
          !any_glob_matches(*restrictions.allowed_chunks, type.name()));
}

std::string_view name_of_color_type(unsigned color_type) {
  constexpr std::array<std::string_view, 7> kNames{"grey",       "", "rgb", "palette",
                                                   "grey-alpha", "", "rgba"};
  return kNames.at(color_type);
}

void RestrictionCheck::check_type(const Location& where) {
  if (!waits()) {
    judge_type(policy_.restrictions, where);
  } else if (std::ranges::count(std::span(types_).first(type_count_), where.chunk,
                                &Location::chunk) > 0) {
    return;
  } else if (type_count_ < types_.size()) {
    types_.at(type_count_++) = where;
  } else {
    // With no room to remember the type, any part of the policy may forbid it.
    for (auto other = policy_.overrides.begin();
         other != policy_.overrides.end() && !judge_type(other->restrictions, where); ++other) {
    }
    judge_type(policy_.restrictions, where);
  }
}

bool RestrictionCheck::judge_type(const Restrictions& restrictions, const Location& where) {
  if (!restrictions.allow_transparency && where.chunk == "tRNS") {
    reporter_.report("policy.forbidden-transparency", where,
                     "the image has tRNS, and the policy does not allow transparency");
  }
  if (!forbids(restrictions, where.chunk)) {
    return false;
  }
  if (const auto name = quote(as_bytes(where.chunk.name()));
      any_glob_matches(restrictions.forbidden_chunks, where.chunk.name())) {
    reporter_.report("policy.forbidden-chunk", where, "the policy forbids {} chunks", name);
  } else {
    reporter_.report("policy.forbidden-chunk", where, "{} is not among the policy's allowed chunks",
                     name);
  }
  return true;
}

void RestrictionCheck::check_canvas(const Location& where, const ImageInfo& image) {
  const std::uint64_t pixels = std::uint64_t{image.width} * image.height;
  const unsigned pixel_size = image.bit_depth == 16 ? 8 : 4;
  file_.image = image;
  file_.header = where;
  file_.canvas_bytes = std::min(pixels, UINT64_MAX / pixel_size) * pixel_size;
  add_canvas();
  if (!waits()) {
    judge_size(policy_.restrictions);
    judge_format(policy_.restrictions);
  }
  if (const std::uint64_t limit = policy_.limits.max_pixels; pixels > limit) {
    reporter_.stop("limit.pixels", where,
                   "{} x {} is more than the limit of {} pixels (--max-pixels)", image.width,
                   image.height, limit);
  }
}

void RestrictionCheck::judge_size(const Restrictions& restrictions) {
  const Location& where = file_.header;
  const std::uint32_t width = file_.image->width;
  const std::uint32_t height = file_.image->height;
  if (width > restrictions.max_width.value_or(width)) {
    reporter_.report("policy.too-wide", where, "width {} (the policy allows {})", width,
                     *restrictions.max_width);
  }
  if (height > restrictions.max_height.value_or(height)) {
    reporter_.report("policy.too-tall", where, "height {} (the policy allows {})", height,
                     *restrictions.max_height);
  }
  if (width < restrictions.min_width.value_or(0)) {
    reporter_.report("policy.too-narrow", where, "width {} (the policy needs at least {})", width,
                     *restrictions.min_width);
  }
  if (height < restrictions.min_height.value_or(0)) {
    reporter_.report("policy.too-short", where, "height {} (the policy needs at least {})", height,
                     *restrictions.min_height);
  }
  if (restrictions.square && width != height) {
    reporter_.report("policy.not-square", where, "the image is {} x {} (the policy needs a square)",
                     width, height);
  }
  if (restrictions.power_of_two && !(std::has_single_bit(width) && std::has_single_bit(height))) {
    reporter_.report("policy.not-power-of-two", where,
                     "the image is {} x {} (the policy needs powers of two)", width, height);
  }
}

void RestrictionCheck::judge_format(const Restrictions& restrictions) {
  const Location& where = file_.header;
  const ImageInfo& image = *file_.image;
  const auto listed = [](const std::vector<unsigned>& values, const auto& spell) {
    Message list;
    for (const unsigned value : values) {
      list.append(message("{}{}", list.view().empty() ? "" : " or ", spell(value)).view());
    }
    return list;
  };
  if (!restrictions.color_types.empty() &&
      std::ranges::count(restrictions.color_types, image.color_type) == 0) {
    reporter_.report("policy.forbidden-color-type", where, "color type {} (the policy allows {})",
                     name_of_color_type(image.color_type),
                     listed(restrictions.color_types, name_of_color_type));
  }
  if (!restrictions.bit_depths.empty() &&
      std::ranges::count(restrictions.bit_depths, image.bit_depth) == 0) {
    reporter_.report("policy.forbidden-bit-depth", where, "bit depth {} (the policy allows {})",
                     image.bit_depth, listed(restrictions.bit_depths, std::identity{}));
  }
  if (!restrictions.allow_interlace && image.interlaced) {
    reporter_.report("policy.forbidden-interlace", where, "the policy does not allow interlacing");
  }
  if (!restrictions.allow_transparency && (image.color_type & 4U) != 0) {
    reporter_.report("policy.forbidden-transparency", where,
                     "the image has an alpha channel, and the policy does not allow transparency");
  }
}

void RestrictionCheck::count_frames(const Location& where) {
  const bool is_control = where.chunk == "fcTL";
  file_.frames += is_control ? 1 : 0;
  file_.saw_idat = file_.saw_idat || where.chunk == "IDAT";
  if (where.chunk == "acTL" && !file_.declaration) {
    file_.declaration = where;
  }
  if (is_control && file_.saw_idat) {
    add_canvas();
  }
  // One fcTL before IDAT only says that the static image is the first frame.
  const bool adds_frame =
      where.chunk == "fdAT" || (is_control && (file_.saw_idat || file_.frames > 1));
  if (adds_frame && !file_.animation) {
    file_.animation = file_.declaration.value_or(where);
    if (!waits()) {
      judge_animation(policy_.restrictions);
    }
  }
  if (const std::uint64_t limit = policy_.limits.max_frames; file_.frames > limit) {
    reporter_.stop("limit.frames", where,
                   "the animation has more than the limit of {} (--max-frames)",
                   counted(limit, "frame"));
  }
}

void RestrictionCheck::judge_animation(const Restrictions& restrictions) {
  if (file_.animation && !restrictions.allow_animation) {
    reporter_.report("policy.forbidden-animation", *file_.animation,
                     "the policy does not allow animation");
  }
}

void RestrictionCheck::add_canvas() {
  const std::uint64_t before = file_.decoded_bytes;
  file_.decoded_bytes += std::min(file_.canvas_bytes, UINT64_MAX - before);
  if (!waits() && before <= policy_.restrictions.max_decoded_size) {
    judge_decoded_size(policy_.restrictions);
  }
}

void RestrictionCheck::judge_decoded_size(const Restrictions& restrictions) {
  if (file_.decoded_bytes > restrictions.max_decoded_size.value_or(UINT64_MAX)) {
    reporter_.report("policy.too-large", file_.header,
                     "the pixels decode to at least {} bytes (the policy allows {})",
                     file_.decoded_bytes, *restrictions.max_decoded_size);
  }
}

void RestrictionCheck::settle(const Restrictions& restrictions) {
  for (const Location& first : std::span(types_).first(type_count_)) {
    judge_type(restrictions, first);
  }
  if (file_.image) {
    judge_size(restrictions);
    judge_format(restrictions);
  }
  judge_decoded_size(restrictions);
  judge_animation(restrictions);
}

void RestrictionCheck::note_expansion(std::uint64_t file_size) {
  constexpr std::uint64_t kLeastSize = std::uint64_t{128} << 20;
  constexpr std::uint64_t kLeastRatio = 256;
  const auto spoils_image = [](const Finding& finding) {
    return finding.severity == Severity::error && finding.impact == Impact::image;
  };
  if (file_.decoded_bytes >= kLeastSize && file_.decoded_bytes / kLeastRatio >= file_size &&
      std::ranges::none_of(reporter_.result().findings, spoils_image)) {
    reporter_.report("image.large-when-decoded", file_.header,
                     "a file of {} bytes decodes to {} bytes ({} MiB) of RGBA pixels", file_size,
                     file_.decoded_bytes, file_.decoded_bytes >> 20);
  }
}

}  // namespace pngvet
