#include "limits/restriction_check.hpp"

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

void RestrictionCheck::check_animation(const Location& where) {
  if (!policy_.restrictions.allow_animation) {
    reporter_.report("policy.forbidden-animation", where, "the policy does not allow animation");
  }
}

void RestrictionCheck::check_frames(const Location& where, std::uint64_t count) {
  const std::uint64_t limit = policy_.limits.max_frames;
  if (count > limit) {
    reporter_.stop("limit.frames", where,
                   "the animation has more than the limit of {} (--max-frames)",
                   counted(limit, "frame"));
  }
}

}  // namespace pngvet
