#pragma once

// The limits and restrictions that a policy puts on what a file declares.

#include <cstdint>

#include "session/session.hpp"

namespace pngvet {

void admit_chunk(Session& session, const Location& where);
void admit_canvas(Session& session, const Location& where, std::uint32_t width,
                  std::uint32_t height);
void admit_animation(Session& session, const Location& where);
/// `count` includes the frame at `where`.
void admit_frames(Session& session, const Location& where, std::uint64_t count);

}  // namespace pngvet
