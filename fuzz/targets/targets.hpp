#pragma once

// Each target throws Violation when a property fails, and lets a sanitizer catch the rest.

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "bytes/bytes.hpp"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet::fuzz {

class Violation : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

inline void require(bool holds, std::string_view property) {
  if (!holds) {
    throw Violation(std::string(property));
  }
}

/// Small enough for thousands of runs a second, and for mutations to reach every limit.
inline constexpr Limits kFuzzLimits{.max_pixels = 1 << 18,
                                    .max_inflated = 1 << 19,
                                    .max_metadata = 1 << 17,
                                    .max_file_size = 1 << 17,
                                    .max_frames = 16,
                                    .max_memory = 1 << 20};

/// Choices that follow from the input, so that an input is a plain PNG file and still reproduces.
class Choices {
 public:
  explicit Choices(Bytes input);

  std::size_t below(std::size_t count);
  /// Draft 7 for a file of that draft; otherwise any, with the default most often.
  Edition edition();

 private:
  std::uint64_t state_;
  bool is_draft7_;
};

/// Measures the heap's growth since it was made, with or without a sanitizer.
class MemoryMeter {
 public:
  MemoryMeter();

  void require_at_most(std::size_t bytes) const;

 private:
  std::size_t start_;
};

bool has_finding(const Report& report, std::string_view rule);

void validator(Bytes input);
void inflate(Bytes input);
void decoder(Bytes input);
void clean(Bytes input);
void formats(Bytes input);
void writer(Bytes input);
void scanner(Bytes input);
void netpbm(Bytes input);
void policy(Bytes input);

struct Target {
  std::string_view name;
  void (*run)(Bytes input);
};

inline constexpr auto kTargets = std::to_array<Target>({
    {"validator", validator},
    {"inflate", inflate},
    {"decoder", decoder},
    {"clean", clean},
    {"formats", formats},
    {"writer", writer},
    {"scanner", scanner},
    {"netpbm", netpbm},
    {"policy", policy},
});

}  // namespace pngvet::fuzz
