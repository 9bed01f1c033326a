#pragma once

#include <cstdint>
#include <optional>

#include "pngvet/policy.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Holds what a file declares against a policy's restrictions, and against its limits on size. It
/// goes by chunk types alone, so it works the same under every edition.
///
/// Overrides depend on the path, which is known only at the end. With any of those, it remembers
/// what it has seen, and `settle` judges that.
class RestrictionCheck {
 public:
  /// `policy` must outlive the check.
  RestrictionCheck(const Policy& policy, Reporter& reporter)
      : policy_(policy), reporter_(reporter) {}

  void reset() {
    file_ = {};
    type_count_ = 0;
  }
  void check_type(const Location& where);
  /// The colour type is as in a published IHDR.
  void check_canvas(const Location& where, const ImageInfo& image);
  /// Gets every chunk when it has ended, whatever its condition.
  void count_frames(const Location& where);
  /// For a file that was read to its end.
  void note_expansion(std::uint64_t file_size);
  /// For a policy with overrides, once they have been worked in.
  void settle(const Restrictions& restrictions);

 private:
  struct FileSoFar {
    std::optional<ImageInfo> image;
    std::uint64_t frames = 0;
    std::optional<Location> declaration;  ///< The first acTL.
    std::optional<Location> animation;  ///< Set once there is a frame other than the static image.
    bool saw_idat = false;
    Location header;
    std::uint64_t canvas_bytes = 0;
    std::uint64_t decoded_bytes = 0;  ///< Each frame is decoded to a whole canvas.
  };

  [[nodiscard]] bool waits() const { return !policy_.overrides.empty(); }
  void add_canvas();
  bool judge_type(const Restrictions& restrictions, const Location& where);
  void judge_size(const Restrictions& restrictions);
  void judge_format(const Restrictions& restrictions);
  void judge_decoded_size(const Restrictions& restrictions);
  void judge_animation(const Restrictions& restrictions);

  const Policy& policy_;
  Reporter& reporter_;
  FileSoFar file_;
  std::size_t type_count_ = 0;
  std::array<Location, 64> types_;  // The first chunk of each type.
};

/// Whether the lists of chunks forbid the type.
bool forbids(const Restrictions& restrictions, ChunkType type);

/// The name that a policy file has for the colour type, such as "rgba".
std::string_view name_of_color_type(unsigned color_type);

}  // namespace pngvet
