#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pngvet/export.h"
#include "pngvet/rule.hpp"

namespace pngvet {

/// Text that is stored in place, so that a finding needs no allocation. Read it with `view` or
/// `c_str`; capacities may change between releases.
template <std::size_t Capacity>
class ShortText {
 public:
  static constexpr std::size_t kCapacity = Capacity;

  constexpr ShortText() = default;
  constexpr explicit ShortText(std::string_view text) { append(text); }

  /// Drops what does not fit.
  constexpr void append(std::string_view text) {
    const std::size_t count = std::min(text.size(), Capacity - size_);
    std::copy_n(text.data(), count, characters_.data() + size_);
    size_ += count;
  }

  [[nodiscard]] constexpr std::string_view view() const { return {characters_.data(), size_}; }
  [[nodiscard]] constexpr const char* c_str() const { return characters_.data(); }
  bool operator==(const ShortText&) const = default;

 private:
  std::array<char, Capacity + 1> characters_{};
  std::size_t size_ = 0;
};

using Message = ShortText<239>;

/// The first breach of a rule in chunks of one type, and how often it recurs.
struct Finding {
  const Rule* rule = nullptr;
  Severity severity = Severity::error;
  Impact impact = Impact::image;
  bool fails_policy = false;
  std::uint64_t offset = 0;  ///< Of the chunk's first byte, or of the bytes in question.
  std::uint64_t length = 0;  ///< As declared, so it can reach past the end of a truncated file.
  std::uint64_t count = 1;
  ShortText<4> chunk;  ///< Empty outside chunks.
  Message message;     ///< Printable ASCII: bytes from the file are escaped.

  /// What undoes a fault in the image, where the file shows more than the rule can say.
  std::optional<Recovery> recovery{};
  /// Set if `cure_for` is known to work on this file, and does not depend on a search.
  bool is_cure_certain = false;

  bool operator==(const Finding&) const = default;
};

enum class Verdict : std::uint8_t {
  valid,
  invalid,     ///< There is an error.
  undecided,   ///< A limit stopped the check before any error was seen.
  unreadable,  ///< The bytes could not be had.
};

struct ImageInfo {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  unsigned bit_depth = 0;
  unsigned color_type = 0;
  bool interlaced = false;
  std::uint64_t frames = 1;

  bool operator==(const ImageInfo&) const = default;
};

struct Report {
  Edition edition = Edition::png3;
  Verdict verdict = Verdict::undecided;  ///< About the specification.
  bool pass = false;                     ///< About the policy.
  bool complete = false;  ///< False if a limit or a fault left chunks or image data unchecked.
  std::optional<ImageInfo> image;  ///< Empty without a valid header.
  std::vector<Finding> findings;   ///< In file order.
  std::uint64_t ignored = 0;       ///< Findings that the policy left out of `findings`.

  bool operator==(const Report&) const = default;
};

PNGVET_API std::string_view name_of(Verdict verdict);

/// The command that cures the finding, such as "pngvet clean", or that may. Empty if none does.
PNGVET_API std::string_view cure_for(const Finding& finding);

/// The report as one line of JSON, as `pngvet check --format jsonl` prints it.
PNGVET_API std::string to_json(const Report& report, std::string_view path);

}  // namespace pngvet
