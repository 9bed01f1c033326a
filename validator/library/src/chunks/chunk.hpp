#pragma once

#include <cstdint>
#include <string_view>

#include "bytes/byte_reader.hpp"
#include "chunks/commit.hpp"
#include "chunks/datastream.hpp"
#include "chunks/tail.hpp"

namespace pngvet {

enum class Encoding : std::uint8_t { latin1, utf8 };

/// What a checker sees: the head of a chunk, to be read field by field, and the file so far.
///
/// The checker of a long chunk runs before the CRC is known. So no checker can change the facts
/// itself: it describes the change to `commit`, and the reader applies it if the CRC matches.
class Chunk {
 public:
  Chunk(Datastream& stream, TailSlot& tail, const Location& where, std::uint32_t length,
        bool in_place)
      : stream_(stream), tail_(tail), where_(where), length_(length), in_place_(in_place) {}

  void set_head(Bytes head) {
    head_ = ByteReader(head);
    head_size_ = head.size();
  }

  template <class... Arguments>
  void report(RuleId rule, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    const bool is_error =
        reporter().report(rule, where_, format, std::forward<Arguments>(arguments)...);
    sound_ = sound_ && !is_error;
  }

  /// Reports any other length.
  bool has_length(std::uint32_t expected);
  /// Reports a chunk that ends before `bytes` more, which hold `field`.
  bool has_room_for(std::uint32_t bytes, std::string_view field);

  // Each reads the next field, and shows it to `inspect` under its name.
  unsigned u8(std::string_view name) { return show(name, head_.u8()); }
  std::uint16_t u16(std::string_view name) { return show(name, head_.u16()); }
  std::uint32_t u32(std::string_view name) { return show(name, head_.u32()); }
  /// Also reports a value above 2^31-1.
  std::uint32_t u31(std::string_view name);
  /// Also reports -2^31.
  std::int32_t i32(std::string_view name);
  /// Also reports a value above `most`.
  unsigned u8_up_to(unsigned most, std::string_view name, RuleId rule);

  template <class Integer>
  Integer show(std::string_view name, Integer value) const {
    if (shows_fields()) {
      services().observer->on_field(name, static_cast<std::int64_t>(value));
    }
    return value;
  }
  void show_text(std::string_view name, Bytes text, Encoding encoding = Encoding::latin1) const;

  /// `readers/causes.cpp` lists the names.
  void note_trait_if(bool has_it, std::string_view name) const {
    if (has_it && shows_fields()) {
      services().observer->on_trait(name);
    }
  }

  /// Has `change` called with the Datastream once the CRC has matched. A chunk has one change.
  /// Bytes of the head stay readable until then.
  template <class Change>
  void commit(const Change& change) {
    commit_.set(change);
  }
  /// For the reader, which knows the CRC.
  void apply_commit() { commit_.apply(stream_); }

  /// Hands the unread rest of the chunk to a new tail.
  template <class Kind, class... Arguments>
  void stream_rest(Arguments&&... arguments) {
    tail_.emplace<Kind>(std::forward<Arguments>(arguments)...);
  }

  /// From here on the chunk is only searched: its fault is known, and readers may overlook it.
  void stop_judging() { where_.role = Role::foreign; }

  /// Whether no error has been found in the chunk so far.
  [[nodiscard]] bool sound() const { return sound_; }
  /// Whether a decoder would act on the chunk.
  [[nodiscard]] bool takes_effect() const { return sound_ && in_place_; }

  [[nodiscard]] std::string_view name() const { return where_.chunk.name(); }
  [[nodiscard]] const Location& where() const { return where_; }
  [[nodiscard]] std::uint32_t length() const { return length_; }
  /// Unread bytes, in the head and beyond it.
  [[nodiscard]] std::uint64_t remaining() const {
    return length_ - (head_size_ - head_.rest().size());
  }
  [[nodiscard]] bool saw(ChunkType type) const { return stream_.placement.saw(type); }
  /// Null unless a sound header has come.
  [[nodiscard]] const Header* header() const {
    return stream_.facts.header ? &*stream_.facts.header : nullptr;
  }
  ByteReader& head() { return head_; }
  [[nodiscard]] const Services& services() const { return stream_.services; }
  [[nodiscard]] Reporter& reporter() const { return stream_.services.reporter; }
  [[nodiscard]] const Placement& placement() const { return stream_.placement; }
  [[nodiscard]] const Facts& facts() const { return stream_.facts; }
  [[nodiscard]] const Colors& colors() const { return stream_.facts.colors; }
  /// Image data cannot wait for the CRC. A damaged chunk's stream is given up instead.
  ImageStream& image() { return stream_.image; }

  [[nodiscard]] bool shows_text() const {
    return shows_fields() && services().observer->wants_text();
  }

 private:
  [[nodiscard]] bool shows_fields() const {
    return services().observer != nullptr && where_.role != Role::foreign;
  }

  Datastream& stream_;
  TailSlot& tail_;
  Location where_;
  std::uint32_t length_;
  bool in_place_;
  bool sound_ = true;
  ByteReader head_;
  std::size_t head_size_ = 0;
  Commit commit_;
};

}  // namespace pngvet
