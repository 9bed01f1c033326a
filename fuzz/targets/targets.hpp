#pragma once

// Each target throws Violation when a property fails, and lets a sanitizer catch the rest.

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "bytes/bytes.hpp"
#include "pngvet/decode.hpp"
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

/// An edit may hold that much, and the fixed state of its parsers and its compressor.
inline constexpr std::size_t kMostEditMemory = kFuzzLimits.max_memory + (3 << 20);
/// To choose a colour key, rebuilding also has a bit for each of 2^24 colours.
inline constexpr std::size_t kMostRebuildingMemory = kMostEditMemory + (2 << 20);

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

/// Measures the heap's greatest growth since the latest meter was made. Without a sanitizer, it
/// sees only the moments at which it is asked.
class MemoryMeter {
 public:
  MemoryMeter();

  void require_at_most(std::size_t bytes) const;

 private:
  std::int64_t start_ = 0;
};

/// The static image, and then every frame.
std::vector<Image> images_of(Bytes file, Edition edition);

/// Whether an edit has warned that our own decoder reads its output differently. No other warning
/// excuses a changed pixel.
bool warns_of_other_pixels(const std::vector<std::string>& warnings);

bool has_finding(const Report& report, std::string_view rule);

void validator(Bytes input);
void inflate(Bytes input);
void decoder(Bytes input);
void clean(Bytes input);
void rebuild(Bytes input);
void repair(Bytes input);
void fix(Bytes input);
void layers(Bytes input);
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
    {"rebuild", rebuild},
    {"repair", repair},
    {"fix", fix},
    {"layers", layers},
    {"formats", formats},
    {"writer", writer},
    {"scanner", scanner},
    {"netpbm", netpbm},
    {"policy", policy},
});

}  // namespace pngvet::fuzz
