#pragma once

#include "edit/change_log.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

struct Unwrapped {
  Buffer file;                ///< Its signature may still be damaged.
  std::string refusal{};      ///< Set if the PNG cannot be taken out without a loss.
  bool is_too_large = false;  ///< A layer holds more than the limit.
};

/// Undoes the layers around a PNG, and removes stray text before it. No layer may hold more than
/// `most` bytes.
Unwrapped unwrap(Bytes file, std::uint64_t most, ChangeLog& log);

/// Puts a signature in the place of whatever precedes IHDR. Returns false if no IHDR is near.
bool restore_signature(Buffer& file, ChangeLog& log);

}  // namespace pngvet
