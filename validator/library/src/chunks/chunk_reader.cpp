#include "chunks/chunk_reader.hpp"

#include <utility>

#include "chunks/damaged_type.hpp"

namespace pngvet {
namespace {

/// `spec` is null for an unknown chunk.
bool is_essential(ChunkType type, const ChunkSpec* spec) {
  return type.is_critical() || (spec != nullptr && spec->handling.use >= Use::animation);
}

}  // namespace

ChunkReader::ChunkReader(const Format& format, const Services& services)
    : format_(format),
      framer_(services.reporter, format.framing, *this),
      stream_{services,
              Placement(services.reporter, format.table),
              ImageStream(services.reporter, services.budget, services.image, format.image_wrapper,
                          services.observer),
              {}} {}

void ChunkReader::start(std::uint64_t offset, Role role) {
  framer_.start(offset, role);
  stream_.placement.reset();
  stream_.image.reset();
  stream_.facts = {};
  chunks_begun_ = 0;
}

const Location* ChunkReader::recent_chunk_at(std::uint64_t offset) const {
  for (const Location& chunk :
       std::span(recent_).first(std::min(as_size(chunks_begun_), recent_.size()))) {
    if (offset >= chunk.offset && offset - chunk.offset < chunk.length) {
      return &chunk;
    }
  }
  return nullptr;
}

Remains ChunkReader::remains() const {
  Remains remains = stream_.image.remains();
  const Header* header = stream_.facts.header ? &*stream_.facts.header : nullptr;
  const bool lacks_palette = header != nullptr && header->color_type == ColorType::indexed &&
                             stream_.facts.colors.palette_size == 0;
  const AnimationState& animation = stream_.facts.animation;
  remains.has_row = remains.has_row && !lacks_palette;
  remains.has_all_rows = remains.has_all_rows && remains.has_row &&
                         animation.stage() != AnimationState::Stage::awaiting_data &&
                         animation.frames() >= stream_.facts.declared_frames.value_or(0);
  return remains;
}

void ChunkReader::end_early() {
  framer_.finish(stream_.image.survivors().view());
}

void ChunkReader::begin_chunk(const Location& where, std::uint32_t data_length) {
  spec_ = find_spec(format_.table, where.chunk, reporter().edition());
  content_spec_ = spec_ != nullptr ? spec_ : find_foreign_spec(format_.table, where.chunk);
  where_ = where;
  if (where.role == Role::essential && !is_essential(where.chunk, spec_)) {
    where_.role = Role::ancillary;
  }
  recent_[chunks_begun_++ % recent_.size()] = where_;
  if (stream_.services.observer != nullptr) {
    stream_.services.observer->on_chunk(where_, data_length);
  }
  stream_.services.restrictions.check_type(where_);
  // An unknown chunk takes its place later, when its CRC has shown that its type is undamaged.
  const Position position =
      spec_ == nullptr ? Position::in_place : stream_.placement.add(spec_, where_);
  is_duplicate_ = position == Position::duplicate;

  Location content = where_;
  content.role = content_spec_ == spec_ ? where_.role : Role::foreign;
  chunk_.emplace(stream_, tail_, content, data_length, position == Position::in_place);
  const bool is_read = content_spec_ != nullptr && (!is_duplicate_ || is_searched());
  pending_checker_ = is_read ? content_spec_->check : nullptr;
  head_size_ = is_read ? content_spec_->parsing.head_size : 0;
  head_.clear();
  tail_.clear();
  reporter().findings().hold();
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
  if (is_intact || is_searched()) {
    finish_checker(chunk);
  }
  if (is_intact && !is_duplicate_) {
    reporter().findings().release();
    chunk.apply_commit();
  } else {
    reporter().findings().discard();
  }

  const bool is_unknown = spec_ == nullptr;
  if (!is_intact) {
    report_damage(chunk.length(), crc);
  } else if (is_unknown) {
    Chunk unknown(stream_, tail_, where_, chunk.length(), true);
    format_.check_unknown(unknown);
  }
  if (is_unknown) {
    stream_.placement.add(spec_, where_);
  }
  if (!is_intact) {
    give_up_what_builds_on_it();
  }
  stream_.services.restrictions.count_frames(where_);
  return where_.chunk;
}

void ChunkReader::finish_checker(Chunk& chunk) {
  if (pending_checker_ != nullptr) {
    run_checker(chunk);
  }
  if (tail_.get() != nullptr) {
    tail_.get()->finish(chunk);
  }
}

void ChunkReader::report_damage(std::uint32_t data_length, Crc crc) {
  const ChunkType stored = where_.chunk;
  if (spec_ == nullptr) {
    spec_ = find_undamaged_spec(format_.table, reporter().edition(), stored, data_length, crc);
  }
  if (spec_ == nullptr || spec_->type == stored) {
    reporter().report("chunk.crc-mismatch", where_, "{} has CRC {:08x}, but its bytes give {:08x}",
                      stored.name(), crc.stored, crc.computed);
    return;
  }
  where_.chunk = spec_->type;
  where_.role = is_essential(where_.chunk, spec_) ? Role::essential : where_.role;
  reporter().report("chunk.crc-mismatch", where_,
                    "{} has CRC {:08x}, which is right for {}: a letter of its type is damaged",
                    stored.name(), crc.stored, where_.chunk.name());
}

void ChunkReader::give_up_what_builds_on_it() {
  reporter().leave_unchecked(where_);
  if (spec_ != nullptr) {
    stream_.placement.note_damaged(*spec_);
  }
  const ChunkSpec* spec = spec_ != nullptr ? spec_ : content_spec_;
  const DamageHandler handler =
      spec == nullptr ? format_.after_unknown_damage : spec->parsing.after_damage;
  if (handler != nullptr) {
    handler(stream_, where_);
  }
}

void ChunkReader::end_datastream() {
  stream_.image.close();
  for (const ChunkSpec& spec : format_.table) {
    if (const Location* first = stream_.placement.first(spec);
        first != nullptr && spec.check_at_end != nullptr) {
      Chunk chunk(stream_, tail_, *first, 0, true);
      spec.check_at_end(chunk);
    }
  }
}

}  // namespace pngvet
