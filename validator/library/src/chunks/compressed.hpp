#pragma once

#include <utility>

#include "chunks/chunk.hpp"
#include "framing/leftover.hpp"

namespace pngvet {

/// Inflates the rest of a chunk for the tail `Body`.
template <class Body>
class Compressed final : public Tail {
 public:
  template <class... Arguments>
  explicit Compressed(Chunk& chunk, Arguments&&... arguments)
      : body_(std::forward<Arguments>(arguments)...) {
    chunk.services().metadata.start(Wrapper::zlib);
    chunk.services().search.start_inflated();
  }

  void feed(Chunk& chunk, Bytes data) override {
    const auto consume = [&](Bytes inflated) {
      chunk.services().search.scan_inflated(chunk, inflated);
      body_.feed(chunk, inflated);
    };
    leftover_.feed(chunk.services().metadata.feed(data, chunk.where(), consume));
  }

  void finish(Chunk& chunk) override {
    chunk.services().search.finish_inflated(chunk);
    if (chunk.services().metadata.finish(chunk.where(), chunk.services().observer)) {
      body_.finish(chunk);
    } else {
      // Lenient readers use as much as inflates.
      chunk.services().search.finish(chunk);
    }
    if (leftover_.size() > 0) {
      leftover_.report(chunk.reporter(), chunk.services().budget, chunk.where(), "zlib.padding",
                       "zlib.hidden-data",
                       message("in {} after the zlib stream", chunk.name()).view());
    }
  }

 private:
  Body body_;
  Leftover leftover_;
};

}  // namespace pngvet
