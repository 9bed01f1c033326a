#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "pngvet/export.h"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// Checks files, one at a time, as their bytes arrive. It does no I/O and throws nothing for bad
/// input. Use one validator per thread.
class PNGVET_API Validator {
 public:
  /// Takes the fixed state, which is under 512 KiB and serves any number of files.
  explicit Validator(Policy policy = {}, Edition edition = Edition::png3);
  Validator(Validator&& other) noexcept;
  Validator& operator=(Validator&& other) noexcept;
  ~Validator();

  /// Takes the next bytes; how they are split makes no difference to the report. Returns false
  /// once further bytes cannot change it.
  bool feed(std::span<const std::uint8_t> bytes);

  /// Whether a finding so far fails the policy, so that the rest of an upload need not be waited
  /// for. Feeding on could still add findings. `path` is as for `finish`.
  [[nodiscard]] bool has_failed(std::string_view path = {}) const;

  /// Ends the file; the next `feed` or `finish` starts another, and reuses the report.
  /// `path` serves only to find the policy's exemptions.
  const Report& finish(std::string_view path = {});

  /// Forgets a file that was begun.
  void reset();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Checks a file that is in memory.
PNGVET_API Report check(std::span<const std::uint8_t> file, const Policy& policy = {},
                        Edition edition = Edition::png3);

/// The library's version, such as "1.0.0". The text is NUL-terminated.
PNGVET_API std::string_view version();

}  // namespace pngvet
