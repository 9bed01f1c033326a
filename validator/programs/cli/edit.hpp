#pragma once

#include <functional>

#include "api/clean.hpp"
#include "cli/commands.hpp"

namespace pngvet::cli {

class FileSource;
class Gate;

/// What sets one editing command apart from the others.
struct Edit {
  std::string_view verb;
  Limits limits;
  std::function<Cleaned(FileSource&, Sink&, EditRun)> run;
  /// Why it has refused a file, and what to do instead.
  std::function<std::string(const Cleaned&)> explain_refusal;
  /// Set if it may have written bytes by the time that it refuses.
  bool can_refuse_late = false;
  /// For `fix`. It has the project's files, and says which to leave alone.
  const Gate* gate = nullptr;
};

/// Confines the process once it knows where it will write. Returns the exit status.
int run_edit(const Edit& edit, EditArguments arguments);

}  // namespace pngvet::cli
