#include "framing/leftover.hpp"

#include <algorithm>

#include "framing/formats.hpp"

namespace pngvet {

void Leftover::clear() {
  size_ = 0;
  start_.clear();
  end_.fill(0);
}

void Leftover::feed(Bytes bytes) {
  if (bytes.empty()) {
    return;
  }
  size_ += bytes.size();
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

Message Leftover::describe() const {
  constexpr std::string_view kLastChunk = "IEND\xAE\x42\x60\x82";
  const std::string_view start = as_text(start_.bytes());
  if (start.empty()) {
    return message("NUL or white space, but more than the {} bytes that count as padding in a file",
                   Budget::kMaxPadding);
  }
  if (start.starts_with(kSignature)) {
    return Message("a second PNG");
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
  return message("unrecognised data that starts {}", quote(start_.bytes()));
}

}  // namespace pngvet
