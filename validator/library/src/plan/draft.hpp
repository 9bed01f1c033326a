#pragma once

#include <map>

#include "edit/change_log.hpp"
#include "plan/honoured_copies.hpp"
#include "plan/plan.hpp"

namespace pngvet {

/// Which chunks an edit leaves out although they have no fault.
struct Selection {
  Use least_kept = Use::nothing;
  std::string_view flag{};  ///< The reason that the list of changes gives.
  std::vector<std::string> kept_types{};
  bool keeps_palette = true;
  bool changes_format = false;
  bool changes_colors = false;  ///< The depth changes, or whether the image is grey or indexed.

  [[nodiscard]] bool keeps_by_name(ChunkType type) const {
    return std::ranges::count(kept_types, type.name()) > 0;
  }
  [[nodiscard]] bool omits(ChunkType type) const {
    return type.is_ancillary() && handling_of(type).use < least_kept && !keeps_by_name(type);
  }
};

struct SeenChunk : NumberedChunk {
  bool turns_image = false;  ///< It holds an orientation other than "as stored".
};

/// A plan in the making: what `survey` has seen of a file, and what the steps have decided so far.
struct Draft {
  struct FirstAndCount {
    SeenChunk first;  ///< The first that is not dropped, if there is one.
    std::uint64_t count = 0;
  };

  /// What the list of changes gives as the reason for a rule.
  [[nodiscard]] std::string_view reason_for(const Rule& rule) const;
  /// Marks the chunk, and lists the change once.
  void drop(const SeenChunk& chunk, std::string_view reason);
  /// Drops every chunk of a type that describes other chunks.
  void outdate(ChunkType type, std::string_view reason, std::uint64_t count = 1);

  /// Whether the chunk refers to a palette or a pixel format that is not kept.
  [[nodiscard]] bool needs_old_samples(ChunkType type) const;

  // Each of these warns only where the chunk's type calls for it.
  void warn_of_loss(ChunkType type, Range data = {0, 0});
  void warn_of_lost_picture(Range data, std::string_view place);
  void warn_of_new_look(const Honoured& copy);
  void warn_of_other_decoders(ChunkType type);
  void warn_of_lost_orientation(const SeenChunk& chunk);

  Source& source;
  Edition edition;
  Selection selection;
  const Demands& demands;
  Cleaned& result;
  ChangeLog log{result};
  Plan plan{.kept_types = selection.kept_types};
  HonouredCopies honoured{};
  CriticalPlaces places{};
  ImageInfo image{};
  unsigned palette_size = 0;
  std::vector<SeenChunk> misplaced{};
  /// Each type that an edition defines, but for those that hold pixels.
  std::map<std::string, FirstAndCount, std::less<>> defined{};
  /// The unknown types that a change to a critical chunk would outdate.
  std::map<std::string, std::uint64_t> unsafe_counts{};
  std::uint64_t trailer_size = 0;
};

}  // namespace pngvet
