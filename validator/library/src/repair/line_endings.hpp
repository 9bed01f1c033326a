#pragma once

#include "edit/change_log.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Undoes the conversion that the signature shows, if any. Returns false if the bytes that it
/// merged are too many to tell apart.
bool restore_line_endings(Buffer& file, ChangeLog& log);

}  // namespace pngvet
