#pragma once

namespace pngvet::platform {

/// Makes a write beyond the limit on file size fail, so that its temporary file gets removed.
void survive_file_size_limit();

}  // namespace pngvet::platform
