#include <stdexcept>
#include <utility>

#include "decode/canvas.hpp"
#include "decode/pixels.hpp"
#include "decode/render.hpp"
#include "decode/row_stream.hpp"
#include "parser/parser.hpp"
#include "pngvet/decode.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {
namespace {

using Frames = DecodeOptions::Frames;

/// Beside its samples: the allocator's header, and a place in a list that doubles as it grows.
constexpr std::uint64_t kMemoryPerFrame = 32 + 3 * sizeof(Image);

void require_sense(const DecodeOptions& options) {
  if (options.depth && *options.depth != 8 && *options.depth != 16) {
    throw_or_abort<std::invalid_argument>("the depth must be 8 or 16");
  }
  if (options.display_gamma &&
      !(std::isnormal(*options.display_gamma) && *options.display_gamma > 0)) {
    throw_or_abort<std::invalid_argument>(
        "the display gamma must be a number above 0, such as 2.2");
  }
  if (options.pass && options.frames != Frames::static_image) {
    throw_or_abort<std::invalid_argument>(
        "a pass can be shown only of the static image, not of a frame");
  }
}

}  // namespace

class Decoder::State final : public Observer {
 public:
  /// `sink` may be null.
  State(const DecodeOptions& options, RowSink* sink)
      : options_(options), sink_(sink), parser_(options.limits, options.edition, this) {}

  bool feed(Bytes bytes) { return parser_.feed(bytes); }

  Decoded finish() {
    parser_.end_input();
    collect_last_image();
    Decoded decoded{Decoded::Status::ok, {}, parser_.finish({})};
    for (Finding& finding : decoded.report.findings) {
      finding.fails_policy = prevents_decoding(finding);
    }
    decoded.status = status();
    decoded.report.pass = decoded.status == Decoded::Status::ok;
    if (decoded.report.pass && sink_ != nullptr) {
      for (const Image& image : images_) {
        deliver_rows(image, *sink_);
      }
    } else if (decoded.report.pass) {
      decoded.images = std::move(images_);
    }
    return decoded;
  }

 private:
  // Each occurrence is judged, since folding can merge the findings of different chunk types.
  void on_finding(const Finding& finding) override {
    damaged_ = damaged_ || (finding.severity == Severity::error && prevents_decoding(finding));
  }

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    header_ = &header;
    colors_ = &colors;
    frame_ = frame;
    drawing_ = false;
    const bool plays = frame.index && !frame.is_foreign && options_.frames != Frames::static_image;
    const bool is_late = plays && options_.frames == Frames::one && *frame.index > options_.frame;
    if (damaged_ || is_late || (!frame.is_static && !plays)) {
      return false;
    }
    if (sink_ != nullptr && options_.frames == Frames::static_image && header.passes.size() == 1 &&
        !options_.pass) {
      // A second static image is a fault, which may not have been reported yet.
      const bool is_first = !stream_;
      if (is_first) {
        stream_.emplace(*sink_, budget(), header, colors, options_);
      }
      return is_first;
    }
    // The static image is drawn in any case: only the end shows whether there is an animation.
    if (!canvas_ || (plays && frame.index == 0U)) {
      Image blank{header.width, header.height, decoded_depth(header), {}};
      if (!canvas_ && !pay_for(blank, budget())) {
        return false;
      }
      canvas_.emplace(budget(), std::move(blank), header, colors, options_.pass);
    }
    if (!plays) {
      frame_ = {.width = header.width, .height = header.height};
    }
    drawing_ = canvas_->begin_frame(frame_);
    return drawing_;
  }

  void on_row(const Row& row) override { stream_ ? stream_->add_row(row) : canvas_->add_row(row); }

  void on_frame_end(const FilterCounts& /*filters*/) override {
    if (!drawing_ || damaged_ || parser_.stopped()) {
      return;
    }
    on_canvas_ = frame_.index.value_or(0);
    if (options_.frames == Frames::all && frame_.index &&
        budget().reserve_memory(kMemoryPerFrame, {}, "the decoded frames")) {
      const Image& shown = canvas_->image();
      if (auto copy = make_image(budget(), shown.width, shown.height, shown.depth)) {
        copy->samples = shown.samples;
        collect(std::move(*copy));
      }
    }
  }

  void collect_last_image() {
    const std::uint64_t wanted = options_.frames == Frames::one ? options_.frame : 0;
    if (images_.empty() && on_canvas_ == wanted && !damaged_ && !parser_.stopped()) {
      collect(std::move(canvas_->image()));
    }
  }

  void collect(Image image) {
    const unsigned depth = options_.depth.value_or(image.depth);
    if (depth != image.depth) {
      std::optional<Image> output = make_image(budget(), image.width, image.height, depth);
      if (!output) {
        return;
      }
      render(image, *output, *header_, *colors_, options_);
      budget().release_memory(image.samples.size());
      image = std::move(*output);
    } else if (needs_rendering(options_)) {
      render(image, image, *header_, *colors_, options_);
    }
    images_.push_back(std::move(image));
  }

  [[nodiscard]] bool prevents_decoding(const Finding& finding) const {
    if (finding.rule->basis == Basis::limit) {
      return true;
    }
    if (finding.severity != Severity::error || finding.impact != Impact::image ||
        is_rule(finding.rule, "image.index-out-of-range")) {
      return false;
    }
    // When the animation is faulty, a decoder is to fall back on the static image.
    const ChunkSpec* spec =
        find_spec(png_chunks(), ChunkType(as_bytes(finding.chunk.view())), options_.edition);
    const bool is_in_animation =
        spec != nullptr && spec->handling.use == Use::animation && !loses_the_file(*finding.rule);
    return !is_in_animation || options_.frames != Frames::static_image;
  }

  Decoded::Status status() {
    if (damaged_) {
      return Decoded::Status::damaged;
    }
    if (parser_.stopped()) {
      return Decoded::Status::over_limit;
    }
    if (images_.empty() && !stream_) {
      return Decoded::Status::no_such_frame;
    }
    const unsigned pass = options_.pass.value_or(1);
    return pass >= 1 && pass <= header_->passes.size() ? Decoded::Status::ok
                                                       : Decoded::Status::no_such_pass;
  }

  Budget& budget() { return parser_.budget(); }

  DecodeOptions options_;
  RowSink* sink_;
  const Header* header_ = nullptr;
  const Colors* colors_ = nullptr;
  Frame frame_;
  bool drawing_ = false;
  bool damaged_ = false;
  std::optional<RowStream> stream_;
  std::optional<Canvas> canvas_;
  std::optional<std::uint64_t> on_canvas_;  // The frame that was finished last.
  std::vector<Image> images_;
  Parser parser_;
};

Decoder::Decoder(const DecodeOptions& options) {
  require_sense(options);
  state_ = std::make_unique<State>(options, nullptr);
}

Decoder::Decoder(const DecodeOptions& options, RowSink& sink) {
  require_sense(options);
  state_ = std::make_unique<State>(options, &sink);
}

Decoder::Decoder(Decoder&& other) noexcept = default;
Decoder& Decoder::operator=(Decoder&& other) noexcept = default;
Decoder::~Decoder() = default;

bool Decoder::feed(std::span<const std::uint8_t> bytes) {
  return state_->feed(bytes);
}

Decoded Decoder::finish() && {
  return std::exchange(state_, nullptr)->finish();
}

Decoded decode(std::span<const std::uint8_t> file, const DecodeOptions& options) {
  Decoder decoder(options);
  decoder.feed(file);
  return std::move(decoder).finish();
}

}  // namespace pngvet
