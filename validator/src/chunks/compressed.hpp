#pragma once

#include <utility>

#include "chunks/chunk.hpp"
#include "framing/leftover.hpp"

namespace pngvet {

/// Inflates the rest of a chunk for the tail `Content`.
template <class Content>
class Compressed final : public Tail {
 public:
  template <class... Arguments>
  explicit Compressed(Chunk& chunk, Arguments&&... arguments)
      : content_(std::forward<Arguments>(arguments)...) {
    chunk.services().metadata.start(Wrapper::zlib);
  }

  void feed(Chunk& chunk, Bytes data) override {
    const auto consume = [&](Bytes inflated) { content_.feed(chunk, inflated); };
    leftover_.feed(chunk.services().metadata.feed(data, chunk.where(), consume));
  }

  void finish(Chunk& chunk) override {
    if (chunk.services().metadata.finish(chunk.where(), chunk.services().observer)) {
      content_.finish(chunk);
    }
    if (leftover_.size() > 0) {
      leftover_.report(chunk.reporter(), chunk.where(), "zlib.padding", "zlib.hidden-data",
                       message("in {} after the zlib stream", chunk.name()).view());
    }
  }

 private:
  Content content_;
  Leftover leftover_;
};

}  // namespace pngvet
