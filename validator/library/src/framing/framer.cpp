#include "framing/framer.hpp"

#include <utility>

#include "bytes/byte_reader.hpp"
#include "checksums/checksums.hpp"

namespace pngvet {

void Framer::start(std::uint64_t offset, Role role) {
  stage_ = Stage::header;
  chunk_ = {.offset = offset, .role = role};
  crc_ = 0;
  field_.clear();
}

void Framer::feed(Bytes& input) {
  while (!input.empty() && stage_ < Stage::ended && !reporter_.stopped()) {
    if (stage_ == Stage::header) {
      read_header(input);
    } else if (stage_ == Stage::data) {
      read_data(input);
    } else {
      read_crc(input);
    }
  }
}

void Framer::read_header(Bytes& input) {
  const std::optional<Bytes> bytes = field_.record(input);
  if (!bytes) {
    return;
  }
  chunk_ = {.offset = next_offset(), .length = kChunkHeaderSize, .role = chunk_.role};
  const std::optional<ChunkHeader> header = framing_.read_header(reporter_, *bytes, chunk_);
  if (!header) {
    reporter_.leave_unchecked(chunk_);
    stage_ = Stage::lost;
    return;
  }
  has_crc_ = header->has_crc;
  data_left_ = header->data_length;
  chunk_.chunk = header->type;
  chunk_.length += std::uint64_t{data_left_} + (has_crc_ ? kCrcSize : 0);
  crc_ = crc_of(header->under_crc, header->continues_crc ? crc_ : 0);
  sink_.begin_chunk(chunk_, data_left_);
  stage_ = Stage::data;
  read_data(input);
}

void Framer::read_data(Bytes& input) {
  const Bytes data = take(input, data_left_);
  if (!data.empty()) {
    data_left_ -= static_cast<std::uint32_t>(data.size());
    crc_ = crc_of(data, crc_);
    sink_.chunk_data(data);
  }
  if (data_left_ == 0 && has_crc_) {
    stage_ = Stage::crc;
  } else if (data_left_ == 0) {
    end_chunk({});
  }
}

void Framer::read_crc(Bytes& input) {
  if (const std::optional<Bytes> bytes = field_.record(input, kCrcSize)) {
    end_chunk({ByteReader(*bytes).u32(), std::exchange(crc_, 0)});
  }
}

void Framer::end_chunk(Crc crc) {
  stage_ = sink_.end_chunk(crc) == framing_.last_type ? Stage::ended : Stage::header;
  if (ended()) {
    sink_.end_datastream();
  }
}

void Framer::finish(std::string_view survivors) {
  if (stage_ >= Stage::ended) {
    return;
  }
  const Location next{.offset = next_offset(), .length = field_.size(), .role = chunk_.role};
  reporter_.leave_unchecked(next);
  if (stage_ != Stage::header) {
    const std::uint64_t missing =
        std::uint64_t{data_left_} + (has_crc_ ? kCrcSize : 0) - field_.size();
    reporter_.report("file.truncated", chunk_, "{} is truncated {} before the end of {}{}",
                     whole_of(next), counted(missing, "byte"), quote(as_bytes(chunk_.chunk.name())),
                     survivors);
  } else if (field_.size() > 0) {
    reporter_.report("file.truncated", next,
                     "{} is truncated after {} of a chunk header's 8 bytes{}", whole_of(next),
                     field_.size(), survivors);
  } else {
    reporter_.report("iend.missing", next, "{} ends without {}, and may be truncated{}",
                     whole_of(next), framing_.last_type.name(), survivors);
  }
}

}  // namespace pngvet
