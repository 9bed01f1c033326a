#pragma once

#include <optional>

#include "bytes/gather.hpp"
#include "chunks/chunk.hpp"
#include "chunks/format.hpp"
#include "framing/framer.hpp"

namespace pngvet {

/// Reads one datastream: takes each chunk from the framer through placement to its checker.
class ChunkReader final : ChunkSink {
 public:
  ChunkReader(const Format& format, const Services& services);

  void start(std::uint64_t offset, Role role);
  Framer& framer() { return framer_; }
  /// Reports a datastream that is cut short, and how much of the image it has given.
  void end_early();

  /// An animation has all its rows only if it also has all the frames that it declares.
  [[nodiscard]] Remains remains() const;

  /// The chunk that holds a byte within the scanner's lookahead of the latest. Null if none does.
  [[nodiscard]] const Location* recent_chunk_at(std::uint64_t offset) const;

 private:
  void begin_chunk(const Location& where, std::uint32_t data_length) override;
  void chunk_data(Bytes data) override;
  ChunkType end_chunk(Crc crc) override;
  void end_datastream() override;

  Reporter& reporter() { return stream_.services.reporter; }
  void run_checker(Chunk& chunk);
  void finish_checker(Chunk& chunk);
  /// Also gives `where_` and `spec_` the type that the chunk had before the damage.
  void report_damage(std::uint32_t data_length, Crc crc);
  void give_up_what_builds_on_it();
  [[nodiscard]] bool is_searched() const {
    return content_spec_ != nullptr && content_spec_->parsing.searched;
  }

  const Format& format_;
  Framer framer_;
  Datastream stream_;
  std::optional<Chunk> chunk_;
  Location where_;
  const ChunkSpec* spec_ = nullptr;          // Null if the edition does not define the type.
  const ChunkSpec* content_spec_ = nullptr;  // The same, or the row of a foreign chunk.
  bool is_duplicate_ = false;
  Checker pending_checker_ = nullptr;
  std::size_t head_size_ = 0;
  Gather<kHeadSize> head_;
  TailSlot tail_;
  std::uint64_t chunks_begun_ = 0;
  std::array<Location, 2 * kLookahead / kChunkHeaderSize> recent_;
};

}  // namespace pngvet
