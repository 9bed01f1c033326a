#pragma once

#include <cstdint>
#include <optional>

#include "bytes/chunk_type.hpp"
#include "bytes/gather.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

inline constexpr std::size_t kChunkHeaderSize = 8;
inline constexpr std::size_t kCrcSize = 4;

struct ChunkHeader {
  ChunkType type;
  std::uint32_t data_length = 0;
  Bytes under_crc;  ///< The part of the header that the next CRC covers.
  bool has_crc = true;
  bool continues_crc = false;  ///< Whether that CRC also covers the chunks since the last one.
};

/// How an edition lays chunks out.
struct Framing {
  /// Reads the eight bytes at `where`. Empty, with a finding, if no chunk can be made of them.
  std::optional<ChunkHeader> (*read_header)(Reporter& reporter, Bytes bytes, const Location& where);
  ChunkType last_type;
};

/// PNG as published: length, type, data, CRC.
extern const Framing kPngFraming;

struct Crc {
  std::uint32_t stored = 0;
  std::uint32_t computed = 0;
};

class ChunkSink {
 public:
  virtual ~ChunkSink() = default;

  virtual void begin_chunk(const Location& where, std::uint32_t data_length) = 0;
  virtual void chunk_data(Bytes data) = 0;
  /// Returns the chunk's type, or the one that a wrong CRC shows it to have had.
  virtual ChunkType end_chunk(Crc crc) = 0;
  /// Follows the `end_chunk` of the last chunk. A datastream that is cut short never gets it.
  virtual void end_datastream() = 0;
};

/// Cuts the bytes after the signature into chunks, and computes their CRCs.
class Framer {
 public:
  Framer(Reporter& reporter, const Framing& framing, ChunkSink& sink)
      : reporter_(reporter), framing_(framing), sink_(sink) {}

  /// `offset` is that of the first chunk in the file.
  void start(std::uint64_t offset, Role role);

  /// Takes bytes off `input`, up to the end of the last chunk.
  void feed(Bytes& input);

  /// Says that no more input will come, and reports a datastream that is cut short.
  /// `survivors` ends the message.
  void finish(std::string_view survivors = {});

  [[nodiscard]] bool ended() const { return stage_ == Stage::ended; }
  [[nodiscard]] bool lost() const { return stage_ == Stage::lost; }
  /// Where the next chunk, or whatever follows the last, starts.
  [[nodiscard]] std::uint64_t next_offset() const { return chunk_.offset + chunk_.length; }

 private:
  enum class Stage : std::uint8_t { header, data, crc, ended, lost };

  void read_header(Bytes& input);
  void read_data(Bytes& input);
  void read_crc(Bytes& input);
  void end_chunk(Crc crc);

  Reporter& reporter_;
  const Framing& framing_;
  ChunkSink& sink_;
  Stage stage_ = Stage::header;
  Location chunk_;
  std::uint32_t data_left_ = 0;
  bool has_crc_ = true;
  std::uint32_t crc_ = 0;
  Gather<kChunkHeaderSize> field_;
};

}  // namespace pngvet
