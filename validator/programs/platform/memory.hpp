#pragma once

namespace pngvet::platform {

/// Has large blocks reused, and not given back to the kernel, which would have to clear them again.
/// Call it before any thread starts.
void keep_freed_memory();

}  // namespace pngvet::platform
