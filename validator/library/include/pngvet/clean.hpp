#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "pngvet/export.h"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

struct CleanOptions {
  Edition edition = Edition::png3;  ///< Any but `draft7`.
  Limits limits;
  /// Also drop every ancillary chunk that does not affect how the image is displayed.
  bool strip = false;
  /// Write the picture again from its samples, so that the bytes depend only on what is shown.
  bool rebuild = false;
  /// Chunk types that `strip` and `rebuild` leave in, as long as they are valid.
  std::vector<std::string> keep{};
  /// Ancillary chunk types to remove. A warning says if that changes the look.
  std::vector<std::string> drop{};
  /// As in a policy. These programs read the output with no complaint, or else the edit is refused.
  std::vector<std::string> readers{};
};

struct Change {
  std::string description;  ///< Printable ASCII.
  std::uint64_t count = 1;
};

/// The outcome of `clean` or `repair`.
struct Cleaned {
  enum class Status : std::uint8_t {
    ok,
    damaged,        ///< The image itself has a fault, which this edit cannot undo.
    over_limit,     ///< A limit stopped the work.
    needs_rebuild,  ///< The palette or the image data holds embedded content.
    cannot_pass,    ///< No edit satisfies the policy or the readers. The one warning says why.
  };

  Status status = Status::damaged;
  std::vector<std::uint8_t> file;  ///< Checked to be valid. Empty unless the status is `ok`.
  std::vector<Change> changes;
  /// On the input. No policy applies: `pass` and `fails_policy` say what prevents the edit.
  Report report;
  /// What the changes may cost, such as another look outside browsers. Printable ASCII.
  std::vector<std::string> warnings{};
};

/// A file that can be read more than once.
class PNGVET_API Source {
 public:
  virtual ~Source() = default;
  /// Fills `buffer` from `offset`, or as much of it as the file has. Returns how much that is.
  virtual std::size_t read(std::uint64_t offset, std::span<std::uint8_t> buffer) = 0;
};

/// Takes an edit's output, which is good only if the edit's status turns out `ok`.
class PNGVET_API Sink {
 public:
  virtual ~Sink() = default;
  virtual void write(std::span<const std::uint8_t> bytes) = 0;
  /// If false, a file with nothing to change is not written at all.
  [[nodiscard]] virtual bool wants_unchanged() const { return true; }
};

/// Removes what is faulty or hidden. A browser shows the same as before, and a file with no
/// findings stays as it is. Throws std::invalid_argument for `draft7`, for a `keep` or `drop` that
/// is no such chunk type, and for an unknown reader.
PNGVET_API Cleaned clean(std::span<const std::uint8_t> file, const CleanOptions& options = {});

/// The same for a file of any size, with the output in `sink` and not in the result.
PNGVET_API Cleaned clean(Source& source, Sink& sink, const CleanOptions& options = {});

PNGVET_API std::string_view name_of(Cleaned::Status status);

/// The outcome as one line of JSON, as `pngvet clean --format jsonl` prints it.
PNGVET_API std::string to_json(const Cleaned& cleaned, std::string_view path);

}  // namespace pngvet
