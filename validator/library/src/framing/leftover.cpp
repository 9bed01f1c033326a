#include "framing/leftover.hpp"

#include <algorithm>

#include "bytes/byte_reader.hpp"
#include "wrapping/formats.hpp"

namespace pngvet {

void Leftover::clear() {
  size_ = 0;
  start_.clear();
  end_.fill(0);
  images_ = {};
}

void Leftover::feed(Bytes bytes) {
  if (bytes.empty()) {
    return;
  }
  size_ += bytes.size();
  images_.feed(bytes);
  const Bytes last = bytes.last(std::min(bytes.size(), end_.size()));
  std::ranges::copy(last, std::shift_left(end_.begin(), end_.end(), std::ssize(last)));
  if (start_.size() == 0) {
    const auto is_padding = [](std::uint8_t byte) { return byte == 0 || is_space(byte); };
    bytes = {std::ranges::find_if_not(bytes, is_padding), bytes.end()};
  }
  start_.keep(bytes);
}

void Leftover::report(Reporter& reporter, Budget& budget, const Location& where, RuleId if_padding,
                      RuleId otherwise, std::string_view place) const {
  if (size_ == 0) {
    return;
  }
  if (start_.size() == 0 && budget.take_padding(size_)) {
    reporter.report(if_padding, where, "{} of padding {}", counted(size_, "byte"), place);
  } else {
    reporter.report(otherwise, where, "{} {}: {}", counted(size_, "byte"), place, describe());
  }
}

bool Leftover::starts_stream() const {
  const unsigned header = ByteReader(start_.bytes()).u16();
  return header % 31 == 0 && (header & 0x8F20U) == 0x0800;
}

Message Leftover::other_file() const {
  const Bytes start = start_.bytes();
  if (as_text(start).starts_with(kSignature)) {
    return Message("a second PNG");
  }
  // Markup is what a server prints after an image, and two bytes can be a magic number by chance.
  const bool is_file = !is_markup(start) &&
                       identify_format(start.first(std::min<std::size_t>(start.size(), 2))).empty();
  const std::string_view format = is_file ? identify_format(start) : "";
  return Message(format.empty() && images_.count() > 0 ? "data with a further image" : format);
}

bool Leftover::has_picture() const {
  return images_.count() > 0 || is_picture(start_.bytes());
}

Message Leftover::describe() const {
  constexpr std::string_view kLastChunk = "IEND\xAE\x42\x60\x82";
  const std::string_view start = as_text(start_.bytes());
  if (start.empty()) {
    return message("NUL or white space, but more than the {} bytes that count as padding in a file",
                   Budget::kMaxPadding);
  }
  if (images_.count() > 0) {
    return message("{}, so the file holds {} images", other_file(), 1 + images_.count());
  }
  if (start == kLastChunk) {
    return Message("a second IEND chunk");
  }
  if (as_text(end_).ends_with("SEFT")) {
    return Message(
        "Samsung's trailer, which can hold the time, the place and the unedited picture");
  }
  // Compressed data can resemble a short magic number, so this stronger sign goes first.
  if (as_text(end_).ends_with(kLastChunk)) {
    return Message("further chunks or the remains of an earlier image, ending in another IEND");
  }
  for (const std::string_view format :
       {identify_format(start_.bytes()), find_embedded_format(start_.bytes()),
        find_embedded_format(end_)}) {
    if (!format.empty()) {
      return Message(format);
    }
  }
  if (starts_stream()) {
    return Message("another zlib stream, as from an encoder that compresses each strip alone");
  }
  return message("unrecognised data that starts {}", quote(start_.bytes()));
}

}  // namespace pngvet
