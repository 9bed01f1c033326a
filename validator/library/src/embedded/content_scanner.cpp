#include "embedded/content_scanner.hpp"

#include <algorithm>
#include <cstring>

namespace pngvet {
namespace {

/// How many positions have their whole lookahead within `size` bytes.
std::size_t ready_among(std::size_t size) {
  return size < kLookahead ? 0 : size - kLookahead + 1;
}

}  // namespace

void ContentScanner::reset() {
  tags_ = {};
  php_ = PhpSyntax(false);
  php_with_short_tags_ = PhpSyntax(true);
  next_ = 0;
  muted_until_ = {};
  unjudged_size_ = 0;
}

bool ContentScanner::may_run(Excuse excuse) const {
  return excuse == Excuse::none || (excuse == Excuse::php_error && php_.may_run()) ||
         (excuse != Excuse::smooth && php_with_short_tags_.may_run());
}

std::size_t ContentScanner::index_of(RuleId rule) {
  constexpr RuleId kFirst = rules::kEmbedded[0].id.data();
  return static_cast<std::size_t>(&rule.rule() - &kFirst.rule());
}

std::optional<Sighting> ContentScanner::feed(Bytes& input) {
  // The positions left over from earlier input are judged on a copy that joins the two.
  if (const std::size_t earlier = unjudged_size_; earlier > 0) {
    const Bytes added = input.first(std::min(input.size(), kLookahead - 1));
    std::ranges::copy(added, unjudged_.data() + earlier);
    const Bytes joined(unjudged_.data(), earlier + added.size());
    const std::uint64_t start = next_;
    std::optional<Sighting> sighting = scan(joined, ready_among(joined.size()));
    if (const std::size_t judged = as_size(next_ - start); sighting || judged < earlier) {
      const Bytes rest = joined.subspan(judged);
      keep_unjudged(rest);
      take(input, judged + unjudged_size_ - earlier);
      return sighting;
    }
  }
  const std::uint64_t start = next_;
  std::optional<Sighting> sighting = scan(input, ready_among(input.size()));
  take(input, next_ - start);
  keep_unjudged(input);
  take(input, unjudged_size_);
  return sighting;
}

std::optional<Sighting> ContentScanner::finish() {
  const Bytes rest(unjudged_.data(), unjudged_size_);
  const std::uint64_t start = next_;
  std::optional<Sighting> sighting = scan(rest, rest.size());
  keep_unjudged(rest.subspan(as_size(next_ - start)));
  if (!sighting) {
    php_.finish();
    php_with_short_tags_.finish();
  }
  return sighting;
}

void ContentScanner::keep_unjudged(Bytes bytes) {
  unjudged_size_ = std::min(bytes.size(), kLookahead - 1);
  if (unjudged_size_ > 0) {
    std::memmove(unjudged_.data(), bytes.data(), unjudged_size_);
  }
}

std::optional<Sighting> ContentScanner::scan(Bytes bytes, std::size_t count) {
  const std::uint64_t start = next_;
  // The search takes as long to start as these few bytes take without it.
  constexpr std::size_t kNearby = 4;
  std::size_t search_from = 0;
  for (std::size_t at = 0; at < count; ++at) {
    // Within a tag or PHP code every byte counts; outside, only triggers do.
    const bool is_in_php = php_.is_in_code() || php_with_short_tags_.is_in_code();
    if (!tags_.any_open() && !is_in_php && at >= search_from &&
        (at = search_(bytes, at, count)) == count) {
      break;
    }
    const bool starts_attribute = tags_.step(bytes[at]);
    const bool is_trigger = is_trigger_at(bytes, at);
    if (is_in_php || (is_trigger && bytes[at + 1] == '?')) {
      php_.step(as_text(bytes).substr(at, kLookahead));
      php_with_short_tags_.step(as_text(bytes).substr(at, kLookahead));
    }
    if (!starts_attribute && !is_trigger) {
      continue;
    }
    search_from = at + 1 + kNearby;
    const std::string_view text = as_text(bytes).substr(at, kLookahead);
    std::optional<Content> content;
    if (is_trigger) {
      tags_.open_if_tag(text);
      content = text[0] == '<' ? recognise_script(text) : recognise_container(text);
    }
    if (starts_attribute && !content) {
      content = recognise_scripted_attribute(text);
    }
    if (content && start + at >= muted_until_.at(index_of(content->rule))) {
      next_ = start + at + 1;
      return Sighting{*content, start + at};
    }
  }
  next_ = start + count;
  return std::nullopt;
}

}  // namespace pngvet
