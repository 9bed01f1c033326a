#include "limits/restriction_check.hpp"

#include <utility>

#include "user_input/glob.hpp"

namespace pngvet {

void RestrictionCheck::check_type(const Location& where) {
  const Restrictions& restrictions = policy_.restrictions;
  if (restrictions.forbidden_chunks.empty() && !restrictions.allowed_chunks) {
    return;
  }
  const std::string_view name = where.chunk.name();
  if (any_glob_matches(restrictions.forbidden_chunks, name)) {
    reporter_.report("policy.forbidden-chunk", where, "the policy forbids {} chunks",
                     quote(as_bytes(name)));
  } else if (restrictions.allowed_chunks && !where.chunk.is_critical() &&
             !any_glob_matches(*restrictions.allowed_chunks, name)) {
    reporter_.report("policy.forbidden-chunk", where, "{} is not among the policy's allowed chunks",
                     quote(as_bytes(name)));
  }
}

void RestrictionCheck::check_canvas(const Location& where, std::uint32_t width,
                                    std::uint32_t height, unsigned pixel_size) {
  frames_.header = where;
  frames_.canvas_bytes =
      std::min(std::uint64_t{width} * height, UINT64_MAX / pixel_size) * pixel_size;
  add_canvas();
  const Restrictions& restrictions = policy_.restrictions;
  if (restrictions.max_width && width > *restrictions.max_width) {
    reporter_.report("policy.too-wide", where, "width {} (the policy allows {})", width,
                     *restrictions.max_width);
  }
  if (restrictions.max_height && height > *restrictions.max_height) {
    reporter_.report("policy.too-tall", where, "height {} (the policy allows {})", height,
                     *restrictions.max_height);
  }
  const std::uint64_t limit = policy_.limits.max_pixels;
  if (std::uint64_t{width} * height > limit) {
    reporter_.stop("limit.pixels", where,
                   "{} x {} is more than the limit of {} pixels (--max-pixels)", width, height,
                   limit);
  }
}

void RestrictionCheck::count_frames(const Location& where) {
  const bool is_control = where.chunk == "fcTL";
  frames_.count += is_control ? 1 : 0;
  frames_.saw_idat = frames_.saw_idat || where.chunk == "IDAT";
  if (where.chunk == "acTL" && !frames_.declaration) {
    frames_.declaration = where;
  }
  if (is_control && frames_.saw_idat) {
    add_canvas();
  }
  // One fcTL before IDAT only says that the static image is the first frame.
  const bool adds_frame =
      where.chunk == "fdAT" || (is_control && (frames_.saw_idat || frames_.count > 1));
  if (adds_frame && !std::exchange(frames_.is_animation, true) &&
      !policy_.restrictions.allow_animation) {
    reporter_.report("policy.forbidden-animation", frames_.declaration.value_or(where),
                     "the policy does not allow animation");
  }
  if (const std::uint64_t limit = policy_.limits.max_frames; frames_.count > limit) {
    reporter_.stop("limit.frames", where,
                   "the animation has more than the limit of {} (--max-frames)",
                   counted(limit, "frame"));
  }
}

void RestrictionCheck::add_canvas() {
  const std::uint64_t before = frames_.decoded_bytes;
  frames_.decoded_bytes += std::min(frames_.canvas_bytes, UINT64_MAX - before);
  const std::optional<std::uint64_t> most = policy_.restrictions.max_decoded_size;
  if (most && before <= *most && frames_.decoded_bytes > *most) {
    reporter_.report("policy.too-large", frames_.header,
                     "the pixels decode to at least {} bytes (the policy allows {})",
                     frames_.decoded_bytes, *most);
  }
}

void RestrictionCheck::note_expansion(std::uint64_t file_size) {
  constexpr std::uint64_t kLeastSize = std::uint64_t{128} << 20;
  constexpr std::uint64_t kLeastRatio = 256;
  const auto spoils_image = [](const Finding& finding) {
    return finding.severity == Severity::error && finding.impact == Impact::image;
  };
  if (frames_.decoded_bytes >= kLeastSize && frames_.decoded_bytes / kLeastRatio >= file_size &&
      std::ranges::none_of(reporter_.result().findings, spoils_image)) {
    reporter_.report("image.large-when-decoded", frames_.header,
                     "a file of {} bytes decodes to {} bytes ({} MiB) of RGBA pixels", file_size,
                     frames_.decoded_bytes, frames_.decoded_bytes >> 20);
  }
}

}  // namespace pngvet
