#include "repair/unwrapping.hpp"

#include "bytes/ascii.hpp"
#include "framing/leftover.hpp"
#include "strings/quote.hpp"
#include "wrapping/formats.hpp"
#include "wrapping/layers.hpp"

namespace pngvet {
namespace {

/// Quotes, a tag or a key take up to this much. More is dropped with a warning.
constexpr std::size_t kLongestDecoration = 80;

std::size_t size_without_blanks(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return c != 0 && !is_space(c); }));
}

bool holds_another_file(std::string_view text) {
  Leftover leftover;
  leftover.feed(as_bytes(text));
  return !leftover.other_file().view().empty() || text.find("iVBORw0K") != std::string_view::npos ||
         text.find("data:image") != std::string_view::npos ||
         (find_layer(text) && size_without_blanks(text) > kLongestDecoration);
}

/// Undoes one layer. The file stays as it is if the result is a refusal.
void peel(const FoundLayer& found, std::uint64_t most, Inflater& inflater, Unwrapped& result,
          ChangeLog& log) {
  const std::string_view name = found.layer->name;
  const std::string_view text = as_text(result.file);
  Buffer inner(text.size());
  Contents contents(inner, most, &inflater);
  const std::string_view after = found.layer->undo(text.substr(found.start), contents);
  const std::size_t around =
      size_without_blanks(text.substr(0, found.start)) + size_without_blanks(after);
  if (contents.is_over()) {
    result.is_too_large = true;
  } else if (contents.has_lost_bytes) {
    result.refusal =
        fmt::format("it was saved as text in {}, which replaced some of its bytes for good", name);
  } else if (contents.other_files > 0) {
    result.refusal = fmt::format("it is {} with {} files, and the others would be lost", name,
                                 1 + contents.other_files);
  } else if (around > kLayerWindow || holds_another_file(after)) {
    result.refusal =
        fmt::format("it holds more than one image in {}, and the rest would be lost", name);
  } else {
    // Only what is compressed can grow, and so needs a second reading.
    const bool has_grown = contents.size() > inner.size();
    inner.resize(as_size(contents.size()));
    if (Contents again(inner, most, &inflater); has_grown) {
      found.layer->undo(text.substr(found.start), again);
    }
    log.note(fmt::format("took the image out of {}", name));
    if (around > kLongestDecoration) {
      log.warn(fmt::format("{} of text around the image are dropped", counted(around, "byte")));
    }
    if (contents.other_fields > 0) {
      log.warn(
          fmt::format("dropped from the form: {}", counted(contents.other_fields, "other field")));
    }
    result.file = std::move(inner);
  }
}

}  // namespace

Unwrapped unwrap(Bytes file, std::uint64_t most, ChangeLog& log) {
  Unwrapped result{{file.begin(), file.end()}};
  const auto inflater = std::make_unique<Inflater>(std::size_t{64} * 1024);
  for (std::size_t depth = 0;
       const std::optional<FoundLayer> found = find_layer(as_text(result.file)); ++depth) {
    if (depth == kMostLayers) {
      result.refusal = fmt::format("it is wrapped more than {} times", kMostLayers);
    } else {
      peel(*found, most, *inflater, result, log);
    }
    if (result.is_too_large || !result.refusal.empty()) {
      return result;
    }
  }
  const std::string_view text = as_text(result.file);
  const std::size_t start = starts_like_png(text) ? 0 : text.find(kSignature.substr(0, 4));
  const std::string_view format = identify_format(as_bytes(text.substr(0, kLayerWindow)));
  if (start == std::string_view::npos ? !format.empty() : !may_precede_png(text.substr(0, start))) {
    ImageCounter images;
    images.feed(result.file);
    result.refusal = fmt::format(
        "it is {}, not a PNG{}", format.empty() ? "a file of an unknown format" : format,
        images.count() == 0 ? ""
                            : fmt::format("; it holds {}, and all else in it would be lost",
                                          counted(images.count(), "image")));
  } else if (start != std::string_view::npos && start > 0) {
    log.note(fmt::format("removed {} before the signature", counted(start, "byte")));
    result.file.erase(result.file.begin(),
                      result.file.begin() + static_cast<std::ptrdiff_t>(start));
  }
  return result;
}

bool restore_signature(Buffer& file, ChangeLog& log) {
  using namespace std::string_view_literals;
  if (as_text(file).starts_with(kSignature)) {
    return true;
  }
  const std::size_t header = as_text(file).substr(0, 3 * kSignature.size()).find("\0\0\0\rIHDR"sv);
  if (header == std::string_view::npos) {
    return false;
  }
  file.erase(file.begin(), file.begin() + static_cast<std::ptrdiff_t>(header));
  file.insert(file.begin(), kSignature.begin(), kSignature.end());
  log.note("restored the signature");
  return true;
}

}  // namespace pngvet
