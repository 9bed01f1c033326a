#include "framing/signature.hpp"

#include <algorithm>

#include "bytes/ascii.hpp"
#include "wrapping/formats.hpp"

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

/// Where links are not allowed, as on Windows, Git writes a link's target into a plain file.
bool is_link_target(std::string_view text) {
  constexpr std::size_t kLongestPath = 1024;
  std::string_view extension = text.substr(std::min(text.rfind('.'), text.size()));
  return text.size() < kLongestPath && is_text(text) && text.find_first_of("\r\n:<\"") == kAbsent &&
         (equals_in_any_case(extension, ".png") || equals_in_any_case(extension, ".apng"));
}

/// For a text that stands in the place of the image.
bool explain_as_stand_in(Reporter& reporter, const Location& where, std::string_view text) {
  if (is_lfs_pointer(text)) {
    return reporter.report("signature.lfs-pointer", where,
                           "this is a Git LFS pointer, not the image that it stands for");
  }
  if (is_link_target(text)) {
    return reporter.report(
        "signature.git-link", where,
        "this is a symbolic link to {} that Git has checked out as text, not a PNG",
        quote(as_bytes(text)));
  }
  text.remove_prefix(std::min(text.find_first_not_of("\xEF\xBB\xBF \t\r\n\"'"), text.size()));
  return text.starts_with("version https://git-lfs") &&
         reporter.report("signature.mismatch", where,
                         "this starts like a Git LFS pointer, but is not a well-formed one");
}

/// For damage that nothing can undo.
bool explain_as_loss(Reporter& reporter, const Location& where, std::string_view text) {
  const bool is_ascii =
      std::ranges::all_of(as_bytes(text), [](std::uint8_t byte) { return byte < 0x80; });
  if (text.starts_with("\x09PNG")) {
    return reporter.report("signature.high-bit-stripped", where,
                           "the first byte is 09, not 89: a 7-bit transfer stripped the high bit");
  }
  return is_ascii && text.starts_with("?PNG") &&
         reporter.report("signature.re-encoded", where,
                         "the file was saved as ASCII, which replaced half of its bytes for good");
}

}  // namespace

void FileStart::clear() {
  start_.clear();
  searched_ = 0;
  latest_eight_ = 0;
  later_signature_.reset();
  images_ = {};
  is_container_ = false;
  is_form_ = false;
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
  images_.feed(bytes);
  for (const std::uint8_t byte : bytes) {
    ++searched_;
    latest_eight_ = latest_eight_ << 8 | byte;
    if (!later_signature_ && latest_eight_ == kSignatureBits) {
      later_signature_ = searched_ - kSignature.size();
    }
  }
}

void FileStart::explain(Reporter& reporter, Inflater& inflater) {
  const Location where{0, std::min(start_.size(), kSignature.size())};
  reporter.leave_unchecked(where);
  const Recovery recovery = report_cause(reporter, where, inflater);
  for (Finding& finding : reporter.result().findings) {
    finding.recovery = recovery;
  }
}

Recovery FileStart::report_cause(Reporter& reporter, const Location& where, Inflater& inflater) {
  const Bytes start = start_.bytes();
  const std::string_view text = as_text(start);
  if (text.empty()) {
    reporter.report("signature.empty", where, "the file is empty");
    return Recovery::none;
  }
  if (kSignature.starts_with(text)) {
    reporter.report("file.truncated", where,
                    "the file is truncated after {} of the signature's 8 bytes", text.size());
    return Recovery::none;
  }
  if (const std::string_view damage = line_ending_damage(text); !damage.empty()) {
    reporter.report("signature.converted-line-endings", where,
                    "a text-mode transfer converted the line endings ({})", damage);
    // Where CR and LF have become the same byte, there are too many places to search.
    return damage.find("CR LF") == kAbsent ? Recovery::none : Recovery::repair;
  }
  if (explain_as_stand_in(reporter, where, text) || explain_as_loss(reporter, where, text)) {
    return Recovery::none;
  }
  const Glimpse glimpse = glimpse_through_layers(text, inflater);
  // The head of an HTTP message says most if it is quoted, as other leading text is.
  const bool is_only_text =
      glimpse.depth == 1 && glimpse.outermost->fits == fits_http_head && glimpse.holds_png;
  if (glimpse.depth > 0 && !is_only_text &&
      (glimpse.holds_png || glimpse.is_form || !glimpse.other_format.empty())) {
    return report_layers(reporter, where, glimpse);
  }
  if (later_signature_ && may_precede_png(text.substr(0, *later_signature_))) {
    reporter.report("signature.leading-data", {0, *later_signature_},
                    "{} of text or other data before the PNG signature: {}",
                    counted(*later_signature_, "byte"),
                    quote(as_bytes(text.substr(0, *later_signature_))));
    return Recovery::repair;
  }
  if (const std::string_view format = identify_format(start); !format.empty()) {
    reporter.report("signature.other-format", where, "this is {}, not a PNG", format);
    is_container_ = !is_picture(start) && !is_markup(start);
  } else if (later_signature_) {
    reporter.report("signature.leading-data", {0, *later_signature_},
                    "this is a file of an unknown format, with a PNG at byte {}",
                    *later_signature_);
    is_container_ = true;
  } else {
    reporter.report("signature.mismatch", where,
                    R"(the file starts with {}, not the signature "\x89PNG\x0d\x0a\x1a\x0a")",
                    quote(start.first(as_size(where.length))));
  }
  const bool has_header = text.substr(0, 3 * kSignature.size()).find("\0\0\0\rIHDR"sv) != kAbsent;
  return has_header && !is_container_ ? Recovery::repair : Recovery::none;
}

Recovery FileStart::report_layers(Reporter& reporter, const Location& where,
                                  const Glimpse& glimpse) {
  is_container_ = is_form_ = glimpse.is_form;
  if (!glimpse.holds_png && !glimpse.other_format.empty()) {
    reporter.report("signature.other-format", where, "this is {} {}, not a PNG",
                    glimpse.other_format, glimpse.layers);
    return Recovery::none;
  }
  const RuleId rule = glimpse.outermost->rule;
  const std::string_view remark =
      glimpse.has_lost_bytes    ? ", and some of its bytes were replaced for good"
      : glimpse.has_other_files ? ", with other files beside it"
      : is_rule(&rule.rule(), "signature.re-encoded") ? ": the file was read as text and re-encoded"
                                                      : "";
  reporter.report(rule, where, "this is {} {}{}", glimpse.holds_png ? "a PNG" : "some file",
                  glimpse.layers, remark);
  const bool is_hopeless = glimpse.has_lost_bytes || glimpse.has_other_files ||
                           (!glimpse.has_image_data && searched_ <= kLayerWindow);
  return is_hopeless ? Recovery::none : Recovery::repair;
}

void FileStart::add_count(Finding& finding) const {
  if (const std::uint64_t count = images_.count(); count > (is_form_ ? 1 : 0)) {
    finding.message.append(message("; it holds {}", counted(count, "image")).view());
    finding.recovery = Recovery::none;
  }
}

}  // namespace pngvet
