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
  /// Without a file for its standard input, it gets what `send` is given. Throws CannotStart.
  ChildProcess(const std::vector<std::string>& command,
               const std::optional<std::string>& standard_input);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  [[nodiscard]] bool has_exited() const;
  /// Of the process and its descendants together.
  [[nodiscard]] bool exceeds_memory(std::uint64_t bytes) const;

  struct Message {
    std::string bytes;
    /// If set, no read gets more than this, since each piece waits until the last is taken.
    std::optional<std::size_t> piece_size{};
    bool is_last = false;
  };

  /// `read` passes the message on, as the command takes it.
  void send(Message message);

  /// Adds to `output` and `errors`, waiting a moment if asked to. Returns whether anything came.
  bool read(bool wait);

  /// Kills whatever still runs.
  Exit end();

  std::string output;
  std::string errors;

 private:
  void write_some();

  Descriptor input_pipe_;
  Message message_;
  std::size_t sent_ = 0;
  Descriptor output_pipe_;
  Descriptor error_pipe_;
  int id_ = 0;
  std::optional<Exit> exit_;
};

}  // namespace pngvet::platform
