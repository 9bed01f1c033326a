#include "pngvet/decode.hpp"

#include <charconv>
#include <stdexcept>

#include "cli/commands.hpp"
#include "cli/formats/formatter.hpp"
#include "platform/descriptor.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "platform/streams.hpp"
#include "strings/quote.hpp"

namespace pngvet::cli {
namespace {

template <class Integer>
bool parse_integer(std::string_view text, Integer& value, int base) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc{} && end == text.data() + text.size();
}

DecodeOptions options_of(const DecodeArguments& arguments) {
  DecodeOptions options;
  options.edition = arguments.edition;
  options.limits = arguments.limits.over();
  options.pass = arguments.pass;
  options.display_gamma = arguments.display_gamma;
  options.depth = arguments.depth;
  options.file_background = arguments.background == "file";
  if (arguments.background && !options.file_background) {
    options.background = parse_color(*arguments.background);
    if (!options.background) {
      throw std::invalid_argument(
          fmt::format("--background takes #rrggbb, #rgb, white, black, grey or file, not '{}'",
                      *arguments.background));
    }
  }
  if (arguments.frame == "all") {
    options.frames = DecodeOptions::Frames::all;
  } else if (arguments.frame) {
    options.frames = DecodeOptions::Frames::one;
    if (!parse_integer(*arguments.frame, options.frame, 10)) {
      throw std::invalid_argument(
          fmt::format("--frame takes a number from 0, or all, not '{}'", *arguments.frame));
    }
  }
  return options;
}

/// To a decoder, a fault that it recovers from is a warning.
void print_findings(const std::string& path, const Report& report) {
  for (Finding finding : report.findings) {
    finding.severity = level_in_ci(finding);
    if (finding.severity != Severity::note) {
      platform::print_error(plain_line(path, finding, report.edition));
    }
  }
}

/// Writes the rows as PAM. What has gone down a pipe cannot be called back, so the latest bytes
/// wait: a damaged file gives no output if it is small, and never a whole image.
class PamWriter final : public RowSink {
 public:
  explicit PamWriter(std::string path) : path_(std::move(path)) {}

  void begin(const Image& shape) override { add(pam_header(shape)); }
  void row(Bytes samples) override { add(as_text(samples)); }

  void finish() {
    write_waiting();
    file_->finish(platform::Durability::buffered);
  }

 private:
  static constexpr std::size_t kMostWaiting = std::size_t{1} << 20;

  void add(std::string_view bytes) {
    if (waiting_.size() >= kMostWaiting) {
      write_waiting();
    }
    waiting_ += bytes;
  }

  void write_waiting() {
    (file_ ? *file_ : file_.emplace(path_)).write(waiting_);
    waiting_.clear();
  }

  std::string path_;
  std::string waiting_;
  std::optional<platform::OutputFile> file_;
};

}  // namespace

int run_decode(const DecodeArguments& arguments) {
  platform::require_apart(arguments.path, arguments.output);
  PamWriter writer(arguments.output);
  Decoder decoder(options_of(arguments), writer);
  platform::FileReader().stream(arguments.path, [&](Bytes piece) { return decoder.feed(piece); });
  const Decoded decoded = std::move(decoder).finish();
  print_findings(arguments.path, decoded.report);
  switch (decoded.status) {
    case Decoded::Status::ok:
      break;
    case Decoded::Status::damaged:
      return kExitFail;
    case Decoded::Status::over_limit:
      return kExitUndecided;
    case Decoded::Status::no_such_frame:
      throw platform::FileError(
          arguments.path,
          fmt::format("there is no frame {}: the file has {}, counted from 0", *arguments.frame,
                      counted(decoded.report.image->frames, "frame")));
    case Decoded::Status::no_such_pass:
      throw platform::FileError(
          arguments.path,
          fmt::format("there is no pass {}: {}", *arguments.pass,
                      decoded.report.image->interlaced ? "passes run from 1 to 7 (to 4 in draft 7)"
                                                       : "the image is not interlaced"));
  }
  writer.finish();
  return kExitPass;
}

}  // namespace pngvet::cli
