#include "chunks/chunk_reader.hpp"

#include <utility>

#include "chunks/animation.hpp"
#include "session/admission.hpp"

namespace pngvet {

ChunkReader::ChunkReader(Session& session, const Format& format, const Parts& parts)
    : format_(format),
      framer_(session, format.framing, *this),
      stream_{session,
              parts.observer,
              Placement(session, format.table),
              ImageStream(session, parts.image, parts.observer),
              parts.metadata,
              parts.nested,
              {}} {}

void ChunkReader::start(std::uint64_t offset, Role role) {
  framer_.start(offset, role);
  stream_.placement.reset();
  stream_.image.reset();
  stream_.facts = {};
}

void ChunkReader::begin_chunk(const Location& where, std::uint32_t data_length) {
  Session& session = stream_.session;
  spec_ = find_spec(format_.table, where.chunk, session.edition());
  Location located = where;
  const bool is_frame_chunk = spec_ != nullptr && spec_->animation;
  if (where.role == Role::essential && where.chunk.is_ancillary() && !is_frame_chunk) {
    located.role = Role::ancillary;
  }
  if (stream_.observer != nullptr) {
    stream_.observer->on_chunk(located, data_length);
  }
  admit_chunk(session, located);
  const Placement::Standing standing = stream_.placement.admit(spec_, located);

  chunk_.emplace(stream_, tail_, located, data_length, standing == Placement::Standing::in_place);
  pending_checker_ = spec_ == nullptr ? format_.check_unknown : spec_->check;
  if (standing == Placement::Standing::duplicate) {
    pending_checker_ = nullptr;
  }
  head_size_ = spec_ == nullptr ? 0 : spec_->head_size;
  head_.clear();
  tail_.clear();
  session.findings().hold();
}

void ChunkReader::chunk_data(Bytes data) {
  if (pending_checker_ != nullptr) {
    if (!head_.fill(data, head_size_) || chunk_->length() <= head_size_) {
      return;
    }
    run_checker(*chunk_);
  }
  if (tail_.get() != nullptr) {
    tail_.get()->feed(*chunk_, data);
  }
}

void ChunkReader::run_checker(Chunk& chunk) {
  chunk.set_head(head_.bytes());
  std::exchange(pending_checker_, nullptr)(chunk);
  if (tail_.get() != nullptr && !chunk.head().rest().empty()) {
    tail_.get()->feed(chunk, chunk.head().rest());
  }
}

void ChunkReader::end_chunk(Crc crc) {
  Session& session = stream_.session;
  Chunk& chunk = *chunk_;
  if (crc.stored != crc.computed) {
    session.findings().discard();
    chunk.report("chunk.crc-mismatch", "{} has CRC {:08x}, but its bytes give {:08x}", chunk.name(),
                 crc.stored, crc.computed);
    distrust(chunk.where());
    return;
  }
  if (pending_checker_ != nullptr) {
    run_checker(chunk);
  }
  if (tail_.get() != nullptr) {
    tail_.get()->finish(chunk);
  }
  session.findings().release();
}

// Whatever builds on a damaged chunk would only repeat its fault in other words.
void ChunkReader::distrust(const Location& where) {
  stream_.session.leave_unchecked(where);
  const bool may_be_idat = where.chunk == "IDAT" || (spec_ == nullptr && where.chunk.is_critical());
  if (may_be_idat) {
    stream_.facts.static_image_begun = true;
    stream_.image.abandon();
  }
  if (may_be_idat || (spec_ != nullptr && spec_->animation)) {
    abandon_animation(stream_);
  }
}

void ChunkReader::end_datastream() {
  stream_.image.close();
  for (const ChunkSpec& spec : format_.table) {
    if (const Location* first = stream_.placement.first(spec);
        first != nullptr && spec.conclude != nullptr) {
      Chunk chunk(stream_, tail_, *first, 0, true);
      spec.conclude(chunk);
    }
  }
}

}  // namespace pngvet
