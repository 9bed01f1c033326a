#include <memory>

#include "inflate/decompressor.hpp"
#include "mutator/mutator.hpp"
#include "oracles/oracles.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

struct Inflated {
  std::string content;
  std::size_t leftover = 0;
  Report report;

  bool operator==(const Inflated&) const = default;
};

/// The image data of a PNG file, so that the corpus and the mutator serve here too.
std::string stream_in(Bytes input) {
  if (!as_text(input).starts_with(corpus::kSignature)) {
    return std::string(as_text(input));
  }
  std::string stream;
  for (const corpus::Chunk& chunk : parse_loosely(as_text(input)).chunks) {
    stream += chunk.type == "IDAT" ? chunk.data : "";
  }
  return stream;
}

Inflated run_ours(Bytes stream, FastLoop loop, std::size_t batch, std::size_t piece_size) {
  Reporter reporter(Edition::png3, nullptr);
  Budget budget(kFuzzLimits, reporter);
  const auto decompressor =
      std::make_unique<Decompressor>(reporter, budget, StreamKind::image, batch, loop);
  Inflated result;
  decompressor->start(Wrapper::zlib);
  while (!stream.empty()) {
    const Bytes piece = take(stream, piece_size);
    const std::vector copy(piece.begin(), piece.end());
    result.leftover +=
        decompressor->feed(copy, {}, [&](Bytes output) { result.content += as_text(output); })
            .size();
  }
  decompressor->finish({}, nullptr);
  result.report = reporter.result();
  result.leftover = reporter.stopped() ? 0 : result.leftover;
  return result;
}

}  // namespace

void inflate(Bytes input) {
  Choices choices(input);
  const std::string stream = stream_in(input);
  const Inflated ours =
      run_ours(as_bytes(stream), best_fast_loop(), 1 + choices.below(4096), stream.size());
  const std::size_t piece_size = 1 + choices.below(std::size_t{1} << choices.below(14));
  require(run_ours(as_bytes(stream), usable_fast_loops()[choices.below(usable_fast_loops().size())],
                   1 + choices.below(4096), piece_size) == ours,
          "the result depends neither on the split nor on the processor");
  if (has_finding(ours.report, "limit.inflated")) {
    return;
  }

  const corpus::ZlibResult theirs = corpus::inflate_with_zlib(stream, kFuzzLimits.max_inflated);
  // The two intended differences: zlib refuses 31 and 32 distance codes, which RFC 1951 allows,
  // and it does not hold distances against the declared window.
  if (has_finding(ours.report, "deflate.many-distance-codes")) {
    require(!theirs.ended && ours.content.starts_with(theirs.content),
            "zlib refuses many distance codes");
    return;
  }
  bool accepted = true;
  for (const Finding& finding : ours.report.findings) {
    accepted = accepted && (finding.severity != Severity::error ||
                            finding.rule->id == "deflate.distance-beyond-window");
  }
  require(accepted == theirs.ended, "the verdict is zlib's");
  require(ours.content == theirs.content, "the bytes are zlib's");
  require(!accepted || stream.size() - ours.leftover == theirs.consumed,
          "the stream ends where zlib's does");
}

}  // namespace pngvet::fuzz
