#include "cli/baseline.hpp"

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "checksums/sha256.hpp"
#include "platform/input.hpp"
#include "user_input/text_file.hpp"

namespace pngvet::cli {
namespace {

constexpr std::size_t kDigestSize = 64;
constexpr std::string_view kEscaped = "\\\n\r";
constexpr std::string_view kEscapes = "\\nr";

/// Empty if an escape is unknown.
std::string unescaped(std::string_view text) {
  std::string path(take_until(text, "\\"));
  while (!text.empty()) {
    const std::size_t escape = kEscapes.find(text[0]);
    if (escape == std::string_view::npos) {
      return {};
    }
    text.remove_prefix(1);
    path.append(1, kEscaped[escape]).append(take_until(text, "\\"));
  }
  return path;
}

}  // namespace

Baseline Baseline::parse(std::string_view text, std::string_view name) {
  unsigned number = 1;
  const auto mistake = [&](std::string_view what) {
    return std::invalid_argument(fmt::format("{}:{}: {}", name, number, what));
  };
  const Outcome<std::string> decoded = decode_text_file(text);
  if (!decoded) {
    throw mistake(decoded.mistake().reason);
  }
  Baseline baseline;
  bool has_version = false;
  for (std::string_view rest = *decoded; !rest.empty(); ++number) {
    std::string_view line = take_while(rest, [](char c) { return c != '\n' && c != '\r'; });
    if (!take_prefix(rest, "\r\n")) {
      rest.remove_prefix(rest.empty() ? 0 : 1);
    }
    const std::string_view trimmed = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (trimmed.empty() || line.starts_with('#')) {
      continue;
    }
    if (!std::exchange(has_version, true)) {
      if (trimmed != "version 1") {
        throw mistake(line.starts_with("version ")
                          ? "this version of baseline is not supported (this release reads 1)"
                          : "a baseline starts with: version 1");
      }
      continue;
    }
    // Only a name in the escaped form can end in a space, since editors add and remove those.
    const bool is_escaped = take_prefix(line, "\\");
    line = is_escaped ? line : trimmed;
    const std::string_view digest =
        take_while(line, [](char c) { return is_digit(c) || (c >= 'a' && c <= 'f'); });
    const std::string path = !take_prefix(line, "  ") ? ""
                             : is_escaped             ? unescaped(line)
                                                      : std::string(line);
    if (digest.size() != kDigestSize || path.empty()) {
      throw mistake(
          "expected a SHA-256, two spaces and a path; --write-baseline writes the file again");
    }
    baseline.digests[path] = digest;
  }
  if (!has_version) {
    number = 1;
    throw mistake("a baseline starts with: version 1");
  }
  return baseline;
}

std::string Baseline::text() const {
  std::string text = "version 1\n";
  for (const auto& [path, digest] : digests) {
    std::string name;
    for (const char c : path) {
      const std::size_t escape = kEscaped.find(c);
      name +=
          escape == std::string_view::npos ? std::string{c} : std::string{'\\', kEscapes[escape]};
    }
    text +=
        fmt::format("{}{}  {}\n", name == path && !is_space(path.back()) ? "" : "\\", digest, name);
  }
  return text;
}

std::string digest_of(const std::string& path) {
  Sha256 digest;
  platform::FileReader().stream(path, [&](Bytes piece) {
    digest.feed(piece);
    return true;
  });
  return digest.finish();
}

}  // namespace pngvet::cli
