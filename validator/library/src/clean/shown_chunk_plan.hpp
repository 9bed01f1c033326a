#pragma once

#include <vector>

#include "clean/browser_reading.hpp"
#include "clean/plan.hpp"
#include "edit/change_log.hpp"

namespace pngvet {

/// A chunk of the input, and its number among all.
struct NumberedChunk {
  std::uint64_t number = 0;
  Location where;
};

/// Where the critical chunks stand that others are placed against.
struct CriticalPlaces {
  std::optional<std::uint64_t> plte;
  std::optional<std::uint64_t> idat;

  /// The chunk before which a chunk of this type belongs.
  [[nodiscard]] std::uint64_t place_for(ChunkType type) const;
};

/// Decides about the chunks that affect the picture. Of each type it finds the copy that browsers
/// honour, and keeps or mends that one. Other copies are dropped by their own findings.
class ShownChunkPlan {
 public:
  ShownChunkPlan(Source& source, const CleanOptions& options);

  void on_chunk(const NumberedChunk& chunk, const ImageSoFar& so_far, const CriticalPlaces& places);
  /// Returns whether the finding is about an honoured copy, and so is taken care of here.
  bool claims(std::uint64_t number, const Finding& finding);
  [[nodiscard]] bool is_honoured(std::uint64_t number) const;

  /// Returns false if a profile is too large to mend.
  bool finish(const CriticalPlaces& places, Plan& plan, ChangeLog& log);

  /// The most that a profile may take in memory.
  [[nodiscard]] std::uint64_t profile_limit() const;

 private:
  struct Honoured {
    NumberedChunk chunk;
    bool is_late = false;  ///< An eXIf after IDAT, which browsers ignore and other programs read.
    const Rule* fault = nullptr;  ///< The first that calls for more than a move.
    const Rule* misplacement = nullptr;
    std::optional<Buffer> data{};  ///< Sound data with the same effect, where it is at hand.
    std::vector<std::uint64_t> ones{};
    std::string_view loss{};  ///< If set, the chunk is dropped for this reason.
  };

  std::optional<Honoured>& honoured(ChunkType type);
  bool review_profile(bool image_is_grey);
  void review_exif(ChangeLog& log);
  void review_dependencies();
  void enter(const Honoured& copy, const CriticalPlaces& places, Plan& plan, ChangeLog& log);

  Source& source_;
  const CleanOptions& options_;
  std::vector<std::optional<Honoured>> honoured_;  // In the order of `shown_chunks`.
};

/// Says that programs other than browsers may see a change to a chunk of this type, if they may.
void warn_of_other_decoders(ChunkType type, ChangeLog& log);

bool is_kept(const CleanOptions& options, ChunkType type);

}  // namespace pngvet
