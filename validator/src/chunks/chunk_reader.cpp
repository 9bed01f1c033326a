#include "chunks/chunk_reader.hpp"

#include <utility>

#include "chunks/animation.hpp"
#include "chunks/damaged_type.hpp"
#include "session/admission.hpp"

namespace pngvet {
namespace {

/// `spec` is null for an unknown chunk.
bool carries_image(ChunkType type, const ChunkSpec* spec) {
  return type.is_critical() || (spec != nullptr && spec->animation);
}

}  // namespace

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
  if (where.role == Role::essential && !carries_image(where.chunk, spec_)) {
    located.role = Role::ancillary;
  }
  if (stream_.observer != nullptr) {
    stream_.observer->on_chunk(located, data_length);
  }
  admit_chunk(session, located);
  // An unknown chunk takes its place later, when its CRC has shown that its type is undamaged.
  const Standing standing =
      spec_ == nullptr ? Standing::in_place : stream_.placement.admit(spec_, located);
  is_duplicate_ = standing == Standing::duplicate;

  chunk_.emplace(stream_, tail_, located, data_length, standing == Standing::in_place);
  pending_checker_ = spec_ == nullptr ? format_.check_unknown : spec_->check;
  if (is_duplicate_ && !is_personal()) {
    pending_checker_ = nullptr;
  }
  head_size_ = spec_ == nullptr ? 0 : spec_->head_size;
  head_.clear();
  tail_.clear();
  session.findings().hold_from(where.offset);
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

ChunkType ChunkReader::end_chunk(Crc crc) {
  Chunk& chunk = *chunk_;
  const bool is_intact = crc.stored == crc.computed;
  if (is_intact || is_personal()) {
    finish_checker(chunk);
  }
  if (is_intact && !is_duplicate_) {
    stream_.session.findings().release();
  } else {
    stream_.session.findings().release_only(Impact::privacy);
  }

  const bool is_unknown = spec_ == nullptr;
  const Location where = is_intact ? chunk.where() : report_damage(chunk, crc);
  if (is_unknown) {
    stream_.placement.admit(spec_, where);
  }
  if (!is_intact) {
    distrust(where);
  }
  return where.chunk;
}

void ChunkReader::finish_checker(Chunk& chunk) {
  if (pending_checker_ != nullptr) {
    run_checker(chunk);
  }
  if (tail_.get() != nullptr) {
    tail_.get()->finish(chunk);
  }
}

Location ChunkReader::report_damage(Chunk& chunk, Crc crc) {
  Session& session = stream_.session;
  Location where = chunk.where();
  if (spec_ == nullptr) {
    spec_ = find_undamaged_spec(format_.table, session.edition(), where.chunk, chunk.length(), crc);
  }
  if (spec_ == nullptr || spec_->type == where.chunk) {
    chunk.report("chunk.crc-mismatch", "{} has CRC {:08x}, but its bytes give {:08x}", chunk.name(),
                 crc.stored, crc.computed);
    return where;
  }
  where.chunk = spec_->type;
  where.role = carries_image(where.chunk, spec_) ? Role::essential : where.role;
  session.report("chunk.crc-mismatch", where,
                 "{} has CRC {:08x}, which is right for {}: a letter of its type is damaged",
                 chunk.name(), crc.stored, where.chunk.name());
  return where;
}

// Whatever builds on a damaged chunk would only repeat its fault in other words.
void ChunkReader::distrust(const Location& where) {
  stream_.session.leave_unchecked(where);
  const bool may_be_anything = spec_ == nullptr && where.chunk.is_critical();
  if (where.chunk == "IDAT" || may_be_anything) {
    stream_.facts.static_image_begun = true;
    stream_.image.abandon();
  }
  if (may_be_anything) {
    abandon_animation(stream_);
  } else if (spec_ != nullptr && spec_->count == Count::many && carries_image(where.chunk, spec_)) {
    // Of the chunks that an image needs, those that repeat make up its frames.
    lose_frame(stream_, where.chunk);
  }
  if (spec_ != nullptr) {
    stream_.placement.note_damaged(*spec_);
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
