#pragma once

#include <cstdint>

#include "bytes/gather.hpp"
#include "inflate/inflater.hpp"
#include "limits/budget.hpp"

namespace pngvet {

enum class Wrapper : std::uint8_t { zlib, none };

/// One compressed stream of a file: deflate in its zlib wrapper (RFC 1950), with faults reported.
class Decompressor {
 public:
  Decompressor(Reporter& reporter, Budget& budget, StreamKind kind, std::size_t batch,
               FastLoop loop = best_fast_loop())
      : reporter_(reporter), budget_(budget), kind_(kind), inflater_(batch, loop) {}

  void start(Wrapper wrapper);

  /// Hands all output of `input` to `consume`, and returns the bytes that lie beyond the stream.
  template <class Consume>
  Bytes feed(Bytes input, const Location& where, Consume&& consume) {
    bool more = true;
    while (more && running() && !reporter_.stopped()) {
      Inflater::Result result = advance(input);
      const std::size_t produced = result.output.size();
      consume(take(result.output, budget_.allowance(kind_)));
      budget_.spend(kind_, produced, where);
      report_problem(where);
      more = result.step != Step::starved;
    }
    const Bytes leftover = ended() ? input : Bytes{};
    summary_.leftover += leftover.size();
    return leftover;
  }

  /// Says that no more input will come. Returns whether the stream was read to its end.
  /// `observer` may be null.
  bool finish(const Location& where, Observer* observer);

  [[nodiscard]] bool ended() const { return stage_ == Stage::ended; }

  /// For a caller that has no stream open.
  Inflater& inflater() { return inflater_; }

 private:
  enum class Stage : std::uint8_t { header, blocks, checksum, ended, failed };

  [[nodiscard]] bool running() const { return stage_ < Stage::ended; }
  Inflater::Result advance(Bytes& input);
  Step read_header(Bytes& input);
  Step read_checksum(Bytes& input);
  void report_problem(const Location& where);

  Reporter& reporter_;
  Budget& budget_;
  StreamKind kind_;
  Wrapper wrapper_ = Wrapper::zlib;
  Stage stage_ = Stage::header;
  std::uint32_t adler_ = 1;
  StreamSummary summary_;
  Gather<4> field_;
  ProblemSlot problem_;
  Inflater inflater_;
};

}  // namespace pngvet
