#include <optional>

#include "chunks/checkers.hpp"
#include "chunks/compressed.hpp"
#include "chunks/keyword.hpp"
#include "text/date.hpp"
#include "text/language_tag.hpp"
#include "text/text_scan.hpp"

namespace pngvet {
namespace {

/// The keywords whose text has a recommended form.
enum class Subject : std::uint8_t { other, creation_time, xmp };

Subject start_text(Chunk& chunk, Bytes keyword) {
  chunk.services().search.start_text(keyword);
  if (as_text(keyword) == "Creation Time") {
    return Subject::creation_time;
  }
  return as_text(keyword) == "XML:com.adobe.xmp" ? Subject::xmp : Subject::other;
}

void report_xmp_layout(Chunk& chunk) {
  chunk.report("text.bad-xmp-layout",
               "XMP is best kept in uncompressed iTXt with no language fields");
}

void report_control(Chunk& chunk, std::string_view field, const std::optional<TextScan::Hit>& hit) {
  if (hit) {
    chunk.report("text.control-character", "{} {} has control character {:#04x} at byte {}",
                 chunk.name(), field, hit->value, hit->position);
  }
}

/// Returns whether the text is UTF-8.
bool check_utf8(Chunk& chunk, std::string_view field, const TextScan& scan) {
  if (scan.not_utf8) {
    chunk.report("itxt.bad-utf8", "iTXt {} is not UTF-8 from byte {}, which is {:#04x}", field,
                 scan.not_utf8->position, scan.not_utf8->value);
  }
  return !scan.not_utf8;
}

class Text final : public Tail {
 public:
  Text(Encoding encoding, Subject subject) : encoding_(encoding), subject_(subject) {}

  void feed(Chunk& chunk, Bytes data) override {
    scan_.feed(data);
    chunk.services().search.feed(chunk, data);
  }

  void finish(Chunk& chunk) override {
    scan_.finish();
    chunk.show_text("text", scan_.start(), encoding_);
    chunk.show("text bytes", scan_.size());
    if (scan_.nul) {
      chunk.report("text.nul", "{} text has a NUL at byte {}", chunk.name(), scan_.nul->position);
    }
    const bool reads_as_utf8 =
        encoding_ == Encoding::utf8 ? check_utf8(chunk, "text", scan_) : !scan_.not_utf8;
    if (encoding_ == Encoding::latin1 && reads_as_utf8 && scan_.not_ascii) {
      chunk.report("text.utf8-in-latin1", "{} holds UTF-8 but is read as Latin-1; use iTXt",
                   chunk.name());
    }
    const auto& high_control =
        reads_as_utf8 || encoding_ == Encoding::utf8 ? scan_.utf8_control : scan_.latin1_control;
    report_control(chunk, "text", scan_.ascii_control ? scan_.ascii_control : high_control);
    if (subject_ == Subject::creation_time && !scan_.nul &&
        !is_standard_date(as_text(scan_.start()))) {
      chunk.report("text.bad-creation-time",
                   "Creation Time {} is not a real time in RFC 3339 or RFC 1123 form",
                   quote(scan_.start()));
    }
    if (subject_ == Subject::xmp && encoding_ == Encoding::latin1) {
      report_xmp_layout(chunk);
    }
    chunk.services().search.finish(chunk);
  }

 private:
  Encoding encoding_;
  Subject subject_;
  TextScan scan_;
};

void check_language(Chunk& chunk, LanguageTag& tag) {
  chunk.show_text("language", tag.start());
  switch (tag.finish()) {
    case LanguageTag::Form::registered:
      break;
    case LanguageTag::Form::unregistered:
      chunk.report("itxt.unregistered-subtag",
                   "iTXt language tag {} has the subtag \"{}\", which IANA does not list",
                   quote(tag.start()), tag.unregistered_subtag());
      break;
    case LanguageTag::Form::not_bcp47:
      chunk.report("itxt.language-tag-not-bcp47", "iTXt language tag {} is not well-formed BCP 47",
                   quote(tag.start()));
      break;
    case LanguageTag::Form::not_words:
      chunk.report("itxt.bad-language-tag",
                   "iTXt language tag {} is not words of 1 to 8 letters or digits between hyphens",
                   quote(tag.start()));
      break;
  }
}

void check_translated_keyword(Chunk& chunk, TextScan& scan) {
  constexpr std::string_view kField = "translated keyword";
  scan.finish();
  chunk.show_text(kField, scan.start(), Encoding::utf8);
  check_utf8(chunk, kField, scan);
  const auto& ascii_control = scan.line_feed ? scan.line_feed : scan.ascii_control;
  report_control(chunk, kField, ascii_control ? ascii_control : scan.utf8_control);
}

/// The three fields of iTXt that have no bound: language, translated keyword and `Body`.
template <class Body>
class International final : public Tail {
 public:
  template <class... Arguments>
  explicit International(bool must_be_plain, Arguments&&... arguments)
      : must_be_plain_(must_be_plain), body_(std::forward<Arguments>(arguments)...) {}

  void feed(Chunk& chunk, Bytes data) override {
    while (separators_ < 2 && !data.empty()) {
      const Field piece = take_field(data);
      if (separators_ == 0) {
        language_.feed(piece.bytes);
      } else {
        translation_.feed(piece.bytes);
      }
      separators_ += piece.terminated ? 1 : 0;
    }
    if (!data.empty()) {
      body_.feed(chunk, data);
    }
  }

  void finish(Chunk& chunk) override {
    if (separators_ < 2) {
      chunk.report("chunk.missing-field", "iTXt ends without the NUL after its {}",
                   separators_ == 0 ? "language tag" : "translated keyword");
      return;
    }
    check_language(chunk, language_);
    check_translated_keyword(chunk, translation_);
    const bool is_plain =
        std::is_same_v<Body, Text> && language_.start().empty() && translation_.size() == 0;
    if (must_be_plain_ && !is_plain) {
      report_xmp_layout(chunk);
    }
    body_.finish(chunk);
  }

 private:
  bool must_be_plain_;
  unsigned separators_ = 0;
  LanguageTag language_;
  TextScan translation_;
  Body body_;
};

}  // namespace

// Clause: Third Edition, "tEXt Textual data".
void check_text(Chunk& chunk) {
  if (const std::optional<Bytes> keyword = read_keyword(chunk, "keyword")) {
    chunk.stream_rest<Text>(Encoding::latin1, start_text(chunk, *keyword));
  }
}

// Clause: Third Edition, "zTXt Compressed textual data".
void check_ztxt(Chunk& chunk) {
  const std::optional<Bytes> keyword = read_keyword(chunk, "keyword");
  if (!keyword || !read_compression_method(chunk)) {
    return;
  }
  const Bytes start = ByteReader(chunk.head()).bytes(8);
  if (!is_left_uncompressed(chunk, start.size() == 8 && std::ranges::all_of(start, is_printable),
                            "text")) {
    chunk.stream_rest<Compressed<Text>>(chunk, Encoding::latin1, start_text(chunk, *keyword));
  }
}

// Clause: Third Edition, "iTXt International textual data".
void check_itxt(Chunk& chunk) {
  const std::optional<Bytes> keyword = read_keyword(chunk, "keyword");
  if (!keyword || !chunk.has_room_for(1, "compression flag")) {
    return;
  }
  const unsigned flag = chunk.u8_up_to(1, "compression flag", "itxt.bad-compression-flag");
  if (flag > 1 || !chunk.has_room_for(1, "compression method")) {
    return;
  }
  // Plain text can be read whatever the method says.
  if (!read_compression_method(chunk) && flag == 1) {
    chunk.note_trait_if(true, "unknown-compression");
    return;
  }
  const Subject subject = start_text(chunk, *keyword);
  const bool is_xmp = subject == Subject::xmp;
  if (flag == 1) {
    chunk.stream_rest<International<Compressed<Text>>>(is_xmp, chunk, Encoding::utf8, subject);
  } else {
    chunk.stream_rest<International<Text>>(is_xmp, Encoding::utf8, subject);
  }
}

}  // namespace pngvet
