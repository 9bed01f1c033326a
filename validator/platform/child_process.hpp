#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "platform/descriptor.hpp"

namespace pngvet::platform {

class CannotStart : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Exit {
  int status = 0;
  std::optional<int> signal;      ///< Set if a signal ended the process, which then has no status.
  std::uint64_t peak_memory = 0;  ///< In bytes, or 0 if it cannot be told.
};

/// A command run without a shell, of which no descendant outlives this object.
///
/// The command adopts its own orphans, so while it runs they all stay below it, whatever group or
/// session they make. When it ends they fall to this process, which kills them.
class ChildProcess {
 public:
  /// Throws CannotStart.
  ChildProcess(const std::vector<std::string>& command, const std::string& standard_input);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  [[nodiscard]] bool has_exited() const;
  /// Of the process and its descendants together.
  [[nodiscard]] bool exceeds_memory(std::uint64_t bytes) const;

  /// Adds to `output` and `errors`, waiting a moment if asked to. Returns whether anything came.
  bool read(bool wait);

  /// Kills whatever still runs.
  Exit end();

  std::string output;
  std::string errors;

 private:
  Descriptor output_pipe_;
  Descriptor error_pipe_;
  int id_ = 0;
  std::optional<Exit> exit_;
};

}  // namespace pngvet::platform
