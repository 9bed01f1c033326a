#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "embedded/content.hpp"
#include "embedded/html_tags.hpp"
#include "embedded/php_syntax.hpp"
#include "embedded/triggers.hpp"

namespace pngvet {

struct Sighting {
  Content content;
  std::uint64_t offset = 0;  ///< In the stream.
};

/// Finds embedded content in a stream, in one pass and fixed memory.
///
/// A position is judged when exactly `kLookahead` bytes from it have been taken, or at the end. So
/// neither what is found nor when depends on how the stream is split.
class ContentScanner {
 public:
  explicit ContentScanner(TriggerSearch search = best_trigger_search()) : search_(search) {}

  void reset();

  /// Takes bytes off `input`: all of them, or those that complete the next sighting.
  std::optional<Sighting> feed(Bytes& input);

  /// Ends the stream. Call it until it finds nothing.
  std::optional<Sighting> finish();

  /// Whether the stream so far leaves content with this excuse able to run.
  [[nodiscard]] bool may_run(Excuse excuse) const;

  /// Passes over further content of this rule that starts before `end`.
  void mute(RuleId rule, std::uint64_t end) { muted_until_.at(index_of(rule)) = end; }

 private:
  static std::size_t index_of(RuleId rule);

  /// Judges the first `count` positions of `bytes`, which starts at `next_`, up to a sighting.
  std::optional<Sighting> scan(Bytes bytes, std::size_t count);
  void keep_unjudged(Bytes bytes);

  TriggerSearch search_;
  HtmlTags tags_;
  PhpSyntax php_{false};
  PhpSyntax php_with_short_tags_{true};
  std::uint64_t next_ = 0;  // The first position that has not been judged.
  std::array<std::uint64_t, rules::kEmbedded.size()> muted_until_{};
  std::size_t unjudged_size_ = 0;  // Always below kLookahead.
  std::array<std::uint8_t, 2 * kLookahead> unjudged_;
};

}  // namespace pngvet
