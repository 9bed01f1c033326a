#include "session/admission.hpp"

#include "bytes/glob.hpp"

namespace pngvet {

void admit_chunk(Session& session, const Location& where) {
  const Restrictions& restrictions = session.policy().restrictions;
  if (restrictions.forbidden_chunks.empty() && !restrictions.allowed_chunks) {
    return;
  }
  const std::string_view name = where.chunk.name();
  if (any_glob_matches(restrictions.forbidden_chunks, name)) {
    session.report("policy.forbidden-chunk", where, "the policy forbids {} chunks",
                   quote(as_bytes(name)));
  } else if (restrictions.allowed_chunks && !where.chunk.is_critical() &&
             !any_glob_matches(*restrictions.allowed_chunks, name)) {
    session.report("policy.forbidden-chunk", where, "{} is not among the policy's allowed chunks",
                   quote(as_bytes(name)));
  }
}

void admit_canvas(Session& session, const Location& where, std::uint32_t width,
                  std::uint32_t height) {
  const Restrictions& restrictions = session.policy().restrictions;
  if (restrictions.max_width && width > *restrictions.max_width) {
    session.report("policy.too-wide", where, "width {} (the policy allows {})", width,
                   *restrictions.max_width);
  }
  if (restrictions.max_height && height > *restrictions.max_height) {
    session.report("policy.too-tall", where, "height {} (the policy allows {})", height,
                   *restrictions.max_height);
  }
  const std::uint64_t limit = session.policy().limits.max_pixels;
  if (std::uint64_t{width} * height > limit) {
    session.stop("limit.pixels", where,
                 "{} x {} is more than the limit of {} pixels (--max-pixels)", width, height,
                 limit);
  }
}

void admit_animation(Session& session, const Location& where) {
  if (!session.policy().restrictions.allow_animation) {
    session.report("policy.forbidden-animation", where, "the policy does not allow animation");
  }
}

void admit_frames(Session& session, const Location& where, std::uint64_t count) {
  const std::uint64_t limit = session.policy().limits.max_frames;
  if (count > limit) {
    session.stop("limit.frames", where,
                 "the animation has more than the limit of {} (--max-frames)",
                 counted(limit, "frame"));
  }
}

}  // namespace pngvet
