#include <algorithm>

#include "targets/targets.hpp"
#include "writer/compress.hpp"

namespace pngvet::fuzz {

Choices::Choices(Bytes input)
    : state_(corpus::crc_of(as_text(input))), is_draft7_(as_text(input).find("HEAD") == 8) {}

std::size_t Choices::below(std::size_t count) {
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;
  return (state_ >> 33) % count;
}

Edition Choices::edition() {
  if (below(4) == 0) {
    return kEditions.at(below(kEditions.size()));
  }
  return is_draft7_ ? Edition::draft7 : Edition::png3;
}

bool has_finding(const Report& report, std::string_view rule) {
  return std::ranges::any_of(report.findings,
                             [rule](const Finding& finding) { return finding.rule->id == rule; });
}

}  // namespace pngvet::fuzz
