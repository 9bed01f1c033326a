#pragma once

#include "encode/pipeline.hpp"
#include "rebuild/blueprint.hpp"

namespace pngvet {

/// How a program runs an edit. None of it changes the output.
struct EditRun {
  /// If it has threads, they write to the sink, and read the source while the caller's does.
  Pipeline* pipeline = nullptr;
  /// Set for a sink that cannot take bytes back. It then gets none of a damaged file.
  bool checks_first = false;
};

/// `clean` with `rebuild`. The output streams to the sink while the input is being checked.
Cleaned rebuild(Source& source, Sink& sink, Rebuilding task, EditRun run);

/// The output must hold all that browsers show, so a fault in any of it counts under every edition.
CleanOptions with_animation(CleanOptions options);

}  // namespace pngvet
