#pragma once

#include <deque>
#include <string>
#include <vector>

#include "clean/chunk_list.hpp"
#include "clean/survey.hpp"
#include "pngvet/clean.hpp"

namespace pngvet {

/// One round of changes to a file whose image is sound.
class Edit {
 public:
  Edit(Bytes file, const Survey& survey, const CleanOptions& options, std::vector<Change>& changes);

  /// The edited file, or nothing if there was nothing to change.
  std::optional<std::vector<std::uint8_t>> apply();

 private:
  void drop_trailer();
  void empty_iend();
  void repair_streams();
  void repair_stream(const StreamRepair& repair, std::span<EditedChunk> chunks);
  /// Empty for a chunk that stays.
  [[nodiscard]] std::string reason_to_drop(const EditedChunk& chunk) const;
  void drop_chunks();
  void move_chunks();
  void drop_outdated_chunks();
  void note(const std::string& description);

  Bytes file_;
  const Survey& survey_;
  const CleanOptions& options_;
  std::vector<Change>& changes_;
  ChunkList chunks_;
  std::deque<std::vector<std::uint8_t>> new_streams_;
  bool changed_ = false;
  bool changed_critical_chunk_ = false;
};

}  // namespace pngvet
