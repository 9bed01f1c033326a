#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "pngvet/export.h"
#include "pngvet/rule.hpp"

namespace pngvet {

/// The work that one file may cause. Going beyond a limit stops the check.
struct Limits {
  std::uint64_t max_pixels = 1ULL << 34;      ///< In the canvas.
  std::uint64_t max_inflated = 64ULL << 30;   ///< Bytes of image data, all frames.
  std::uint64_t max_metadata = 1ULL << 30;    ///< Inflated bytes, all other chunks.
  std::uint64_t max_file_size = 64ULL << 30;  ///< Bytes.
  std::uint64_t max_frames = 1'000'000;
  std::uint64_t max_memory = 256ULL << 20;  ///< Bytes, beyond the validator's fixed state.
};

/// What a gate refuses although the specification allows it.
struct Restrictions {
  std::optional<std::uint64_t> max_width;
  std::optional<std::uint64_t> max_height;
  bool allow_animation = true;
  /// Globs over chunk types. If set, other ancillary chunks fail.
  std::optional<std::vector<std::string>> allowed_chunks;
  std::vector<std::string> forbidden_chunks;
  /// Bytes of RGBA for the static image and all composed frames together.
  std::optional<std::uint64_t> max_decoded_size{};
  std::optional<std::uint64_t> min_width{};
  std::optional<std::uint64_t> min_height{};
  std::vector<unsigned> color_types{};  ///< As in IHDR. If this is empty, all are allowed.
  std::vector<unsigned> bit_depths{};   ///< The same.
  bool allow_interlace = true;
  bool allow_transparency = true;  ///< An alpha channel or tRNS.
  bool square = false;
  bool power_of_two = false;  ///< For both the width and the height.
};

/// Other restrictions and readers for some paths.
struct Override {
  std::vector<std::string> paths;  ///< Globs.
  /// The keys that it sets, as a policy file names them. The other values below do not count.
  std::vector<std::string> keys;
  Restrictions restrictions;
  std::vector<std::string> readers;
};

enum class Action : std::uint8_t {
  fail,    ///< Report the finding, and fail the file.
  allow,   ///< Report the finding.
  ignore,  ///< Leave the finding out of the report.
};

struct RuleAction {
  std::string rules;  ///< A rule id, or a glob over ids.
  Action action = Action::ignore;
  std::vector<std::string> paths;  ///< Globs. If empty, the action holds for every file.
};

/// Decides whether a file passes. Nothing here but the limits can change a verdict, and nothing
/// lets an incomplete check pass, except naming `signature.lfs-pointer` in full.
struct Policy {
  Limits limits;
  Restrictions restrictions;
  Severity fail_on = Severity::error;
  /// Lets errors of metadata impact pass, as long as `fail_on` is `error`.
  bool tolerate_metadata_errors = false;
  std::map<Impact, Action> impacts;  ///< Outranks the two settings above.
  std::vector<RuleAction> rules;     ///< Outranks `impacts`. The last match wins.
  /// Programs such as "libpng" and "pillow", or "all". A file fails if one of them would refuse it,
  /// warn about it or misread it.
  std::vector<std::string> readers{};
  std::vector<Override> overrides{};  ///< For each key, the last match wins.
  /// Only the `pngvet` program uses these two: globs of the files to leave out, and the path of a
  /// baseline.
  std::vector<std::string> exclude{};
  std::string baseline{};
};

/// Passes valid files.
PNGVET_API Policy strict_policy();
/// Also passes faults in metadata, fails hidden data, and has tighter limits.
PNGVET_API Policy upload_policy();

class PNGVET_API PolicyError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Reads the bytes of a policy file. Throws PolicyError, whose message starts `NAME:LINE:`.
PNGVET_API Policy parse_policy(std::string_view toml, std::string_view name = "policy");

}  // namespace pngvet
