#include "limits/restriction_check.hpp"

#include <utility>

#include "bytes/glob.hpp"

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
                                    std::uint32_t height) {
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

}  // namespace pngvet
