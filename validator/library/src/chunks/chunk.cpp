#include "chunks/chunk.hpp"

#include <limits>

#include "strings/unicode.hpp"

namespace pngvet {

bool Chunk::has_length(std::uint32_t expected) {
  if (length_ != expected) {
    report("chunk.wrong-length", "{} has {} (must be {})", name(), counted(length_, "byte"),
           expected);
  }
  return length_ == expected;
}

bool Chunk::has_room_for(std::uint32_t bytes, std::string_view field) {
  if (remaining() < bytes) {
    report("chunk.missing-field", "{} ends after {}, without its {}", name(),
           counted(length_, "byte"), field);
  }
  return remaining() >= bytes;
}

std::uint32_t Chunk::u31(std::string_view name) {
  const std::uint32_t value = u32(name);
  if (value > kMaxInteger) {
    report("chunk.integer-too-large", "{} {} is {} (at most 2147483647)", this->name(), name,
           value);
  }
  return value;
}

std::int32_t Chunk::i32(std::string_view name) {
  const std::int32_t value = show(name, static_cast<std::int32_t>(head_.u32()));
  if (value == std::numeric_limits<std::int32_t>::min()) {
    report("chunk.integer-too-small", "{} {} is {} (at least -2147483647 is portable)",
           this->name(), name, value);
  }
  return value;
}

unsigned Chunk::u8_up_to(unsigned most, std::string_view name, RuleId rule) {
  const unsigned value = u8(name);
  if (value > most && most == 0) {
    report(rule, "{} {} is {} (must be 0)", this->name(), name, value);
  } else if (value > most) {
    report(rule, "{} {} is {} (0 to {})", this->name(), name, value, most);
  }
  return value;
}

void Chunk::show_text(std::string_view name, Bytes text, Encoding encoding) const {
  if (!shows_text()) {
    return;
  }
  if (encoding == Encoding::utf8) {
    services().observer->on_field(name, as_text(text));
  } else {
    services().observer->on_field(name, latin1_to_utf8(as_text(text)));
  }
}

}  // namespace pngvet
