#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators.hpp"
#include "inflate/decompressor.hpp"
#include "oracles/oracles.hpp"

namespace pngvet::test {
namespace {

// It goes through every fast loop that this processor can run.
RC_GTEST_PROP(Properties, InflateReturnsWhatZlibCompressed, ()) {
  const Data content = any_content(any_flag() ? 300 : 150'000);
  const auto pick = [](unsigned least, unsigned most) {
    return static_cast<int>(any_number(least, most));
  };
  constexpr std::array kFlushModes{0, 1, 2, 3, 5};
  const corpus::ZlibSettings settings{pick(0, 9), pick(0, 4),          pick(9, 15),
                                      pick(1, 9), any_of(kFlushModes), any_number(50, 50'000)};
  const Data stream = corpus::deflate_with_zlib(content, settings);

  for (const FastLoop loop : usable_fast_loops()) {
    Reporter reporter(Edition::png3, nullptr);
    Budget budget({}, reporter);
    const auto decompressor = std::make_unique<Decompressor>(reporter, budget, StreamKind::image,
                                                             any_number(1000, 40'000), loop);
    const std::size_t piece_size = std::size_t{1} << any_number(0, 17);
    Data inflated;
    decompressor->start(Wrapper::zlib);
    for (Bytes rest = as_bytes(stream); !rest.empty();) {
      const Bytes piece = take(rest, piece_size);
      const std::vector alone(piece.begin(), piece.end());
      RC_ASSERT(decompressor->feed(alone, {}, [&](Bytes output) { inflated += as_text(output); })
                    .empty());
    }
    RC_ASSERT(decompressor->finish({}, nullptr));
    RC_ASSERT(rules_of(reporter.result()) == Rules{});
    RC_ASSERT(inflated == content);
  }
}

}  // namespace
}  // namespace pngvet::test
