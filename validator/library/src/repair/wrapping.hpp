#pragma once

#include "edit/change_log.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Takes the datastream out of base64, a data URI, or the text before it. Its signature may still
/// be damaged.
Buffer unwrap(Bytes file, ChangeLog& log);

/// Puts a signature in the place of whatever precedes IHDR. Returns false if no IHDR is near.
bool restore_signature(Buffer& file, ChangeLog& log);

}  // namespace pngvet
