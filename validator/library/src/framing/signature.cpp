#include "framing/signature.hpp"

#include <algorithm>

#include "framing/formats.hpp"

namespace pngvet {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kAbsent = std::string_view::npos;

/// What a text-mode transfer did, told from the four bytes after "PNG".
std::string_view line_ending_damage(std::string_view text) {
  if (!text.starts_with("\x89PNG")) {
    return {};
  }
  text.remove_prefix(4);
  if (text.starts_with("\n\x1A\n")) {
    return "CR LF to LF";
  }
  if (text.starts_with("\r\r\n\x1A") || text.starts_with("\r\n\x1A\r\n")) {
    return "LF to CR LF";
  }
  if (text.starts_with("\r\r\x1A\r") || text.starts_with("\r\x1A\r")) {
    return "LF to CR";
  }
  if (text.starts_with("\n\n\x1A\n")) {
    return "CR to LF";
  }
  const std::size_t first_other = text.find_first_not_of("\r\n");
  const bool keeps_shape = first_other != kAbsent && text[first_other] == '\x1A';
  return keeps_shape && first_other != 2 ? "CR and LF bytes added or removed" : "";
}

/// The encoding that the first byte, 0x89, was saved in after being read as a character.
std::string_view text_encoding(std::string_view text) {
  if (text.substr(0, 12).find("P\0N\0G"sv) != kAbsent) {
    return "UTF-16";
  }
  if (text.starts_with("\xEF\xBB\xBF")) {
    text.remove_prefix(3);
  }
  const std::size_t name = text.substr(0, 6).find("PNG");
  const bool multibyte = (name == 2 || name == 3) && static_cast<std::uint8_t>(text[0]) >= 0xC2;
  return multibyte ? "UTF-8" : "";
}

bool is_lfs_line(std::string_view line) {
  const auto is_only = [](std::string_view text, std::string_view allowed) {
    return !text.empty() && text.find_first_not_of(allowed) == kAbsent;
  };
  const std::string_view key = line.substr(0, line.find(' '));
  const std::string_view value = line.substr(std::min(key.size() + 1, line.size()));
  if (key == "size") {
    return is_only(value, "0123456789");
  }
  const bool is_extension =
      key.starts_with("ext-") && is_only(key, "abcdefghijklmnopqrstuvwxyz0123456789.-");
  return (key == "oid" || is_extension) && value.starts_with("sha256:") && value.size() == 7 + 64 &&
         is_only(value.substr(7), "0123456789abcdef");
}

/// A policy can let a pointer pass, so every byte must be accounted for.
bool is_lfs_pointer(std::string_view text) {
  constexpr std::size_t kLongestPointer = 1024;
  const bool has_fields = text.find("\noid ") != kAbsent && text.find("\nsize ") != kAbsent;
  bool is_pointer = has_fields && text.size() < kLongestPointer;
  for (bool is_first = true; is_pointer && !text.empty(); is_first = false) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    is_pointer =
        is_first ? line == "version https://git-lfs.github.com/spec/v1" : is_lfs_line(line);
  }
  return is_pointer;
}

bool explain_as_text(Reporter& reporter, const Location& where, std::string_view text) {
  const std::size_t first = text.find_first_not_of("\xEF\xBB\xBF \t\r\n\"'");
  text.remove_prefix(std::min(first, text.size()));
  if (text.starts_with("version https://git-lfs")) {
    return reporter.report("signature.mismatch", where,
                           "this starts like a Git LFS pointer, but is not a well-formed one");
  }
  if (text.starts_with("data:")) {
    return reporter.report("signature.base64", where, "this is a data URI; decode its base64 text");
  }
  return text.starts_with("iVBORw0KGg") &&
         reporter.report("signature.base64", where, "this is a PNG as base64 text; decode it");
}

bool explain_as_damage(Reporter& reporter, const Location& where, std::string_view text) {
  if (const std::string_view damage = line_ending_damage(text); !damage.empty()) {
    return reporter.report("signature.converted-line-endings", where,
                           "a text-mode transfer converted the line endings ({})", damage);
  }
  if (text.starts_with("\x09PNG")) {
    return reporter.report("signature.high-bit-stripped", where,
                           "the first byte is 09, not 89: a 7-bit transfer stripped the high bit");
  }
  const std::string_view encoding = text_encoding(text);
  return !encoding.empty() &&
         reporter.report("signature.re-encoded", where,
                         "the file was read as text and re-encoded as {}", encoding);
}

}  // namespace

void FileStart::clear() {
  start_.clear();
  searched_ = 0;
  latest_eight_ = 0;
  later_signature_.reset();
  has_nul_before_it_ = false;
}

bool FileStart::read_more(Bytes& input) {
  if (searched_ == 0) {
    search(start_.bytes());
  }
  const Bytes more = take(input, kReach - searched_);
  start_.keep(more);
  search(more);
  return searched_ == kReach;
}

void FileStart::search(Bytes bytes) {
  constexpr std::uint64_t kSignatureBits = 0x8950'4E47'0D0A'1A0A;
  for (const std::uint8_t byte : bytes) {
    ++searched_;
    latest_eight_ = latest_eight_ << 8 | byte;
    if (!later_signature_) {
      has_nul_before_it_ = has_nul_before_it_ || byte == 0;
      later_signature_ = latest_eight_ == kSignatureBits
                             ? std::optional(searched_ - kSignature.size())
                             : std::nullopt;
    }
  }
}

void FileStart::explain(Reporter& reporter) const {
  const Bytes start = start_.bytes();
  const std::string_view text = as_text(start);
  const Location where{0, std::min(text.size(), kSignature.size())};
  reporter.leave_unchecked(where);
  if (text.empty()) {
    reporter.report("signature.empty", where, "the file is empty");
    return;
  }
  if (kSignature.starts_with(text)) {
    reporter.report("file.truncated", where,
                    "the file is truncated after {} of the signature's 8 bytes", text.size());
    return;
  }
  if (is_lfs_pointer(text)) {
    reporter.report("signature.lfs-pointer", where,
                    "this is a Git LFS pointer, not the image that it stands for");
    return;
  }
  if (explain_as_text(reporter, where, text) || explain_as_damage(reporter, where, text)) {
    return;
  }
  // An icon or an archive may well hold a PNG; a script's output before one is an accident.
  const std::string_view format = identify_format(start);
  if (later_signature_ && (format.empty() || !has_nul_before_it_)) {
    const std::size_t signature = *later_signature_;
    reporter.report("signature.leading-data", {0, signature},
                    "{} of text or other data before the PNG signature: {}",
                    counted(signature, "byte"), quote(as_bytes(text.substr(0, signature))));
  } else if (!format.empty()) {
    reporter.report("signature.other-format", where, "this is {}, not a PNG", format);
  } else {
    reporter.report("signature.mismatch", where,
                    R"(the file starts with {}, not the signature "\x89PNG\x0d\x0a\x1a\x0a")",
                    quote(start.first(as_size(where.length))));
  }
}

}  // namespace pngvet
