#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "platform/child_process.hpp"
#include "results.hpp"

namespace pngvet::suite {

struct Caps {
  std::chrono::duration<double> time{10};
  std::uint64_t memory = 1ULL << 30;  ///< Resident bytes of the process and its descendants.
  std::uint64_t output = 64ULL << 20;
};

struct Launch {
  std::vector<std::string> command;
  std::string standard_input = "/dev/null";
  std::string output_file{};  ///< If set, it counts against the output cap.
  Caps caps{};
  /// If set, it takes the place of `standard_input`.
  std::optional<platform::ChildProcess::Message> message{};
  /// If set, it gets the output as it grows, and may shorten it.
  std::function<void(std::string& output)> sieve{};
};

struct Ending {
  int status = 0;
  /// Set if the process crashed, printed a sanitizer report, or was stopped at a cap.
  std::optional<reports::Cause> fault{};
  std::string detail{};
  std::string output{};
  std::string errors{};  ///< The start of standard error.
};

class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted; no results were written") {}
};

/// Runs a command within its caps. Throws platform::CannotStart, and Interrupted.
Ending run_process(const Launch& launch);

/// Watches a running command until `is_done` or until it ends, within the caps. In the first case,
/// if there is no fault, the command goes on running, and the ending is empty.
Ending watch_process(platform::ChildProcess& child, const Caps& caps,
                     const std::function<bool()>& is_done);

}  // namespace pngvet::suite
