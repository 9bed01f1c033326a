#include "parser/prospects.hpp"

#include "chunks/chunk_spec.hpp"
#include "rules/registry.hpp"

namespace pngvet {
namespace {

struct Prospect {
  Recovery recovery = Recovery::none;
  bool is_certain = false;
};

bool spoils_image(const Finding& finding) {
  return finding.severity == Severity::error && finding.impact == Impact::image;
}

Prospect salvage_if_any_row(const Remains& remains) {
  return remains.has_row ? Prospect{Recovery::salvage, true} : Prospect{};
}

Prospect prospect_of(const Finding& finding, const Report& report, const Circumstances& file) {
  const Remains& remains = file.remains;
  switch (finding.rule->evidence) {
    case Evidence::cut:
      // A file that has its last chunk is not cut, but has a damaged length.
      if (file.ends_in_iend) {
        return {Recovery::repair};
      }
      return remains.has_all_rows && remains.has_all_ends ? Prospect{Recovery::repair, true}
                                                          : salvage_if_any_row(remains);
    case Evidence::unfinished_stream:
      return remains.has_all_rows ? Prospect{Recovery::repair, true} : salvage_if_any_row(remains);
    case Evidence::short_stream:
      return remains.has_further_stream ? Prospect{Recovery::repair} : salvage_if_any_row(remains);
    case Evidence::broken_stream:
      return salvage_if_any_row(remains);
    case Evidence::whole_file:
      // Without another fault, this one has left a part of the image unchecked, and is no mere
      // count.
      return report.complete || std::ranges::count_if(report.findings, spoils_image) > 1
                 ? Prospect{finding.rule->recovery, report.complete}
                 : Prospect{};
    case Evidence::search:
      break;
  }
  return {finding.rule->recovery};
}

/// An edit that holds the file or its pixels in memory may stop at the limit.
bool fits_in_memory(const Report& report, std::uint64_t size, const Limits& limits) {
  constexpr std::uint64_t kCopiesOfFile = 5;
  const ImageInfo image = report.image.value_or(ImageInfo{});
  const Header header{image.width, image.height, image.bit_depth,
                      static_cast<ColorType>(image.color_type)};
  return size <= limits.max_memory / kCopiesOfFile &&
         header.row_bytes(image.width) <= limits.max_memory / 2 / (std::uint64_t{image.height} + 5);
}

}  // namespace

void settle_cures(Report& report, const Circumstances& file, const Limits& limits) {
  for (Finding& finding : report.findings) {
    if (finding.impact != Impact::image) {
      // What a reader minds, or a chunk that the picture needs, may be more than an edit can
      // remove.
      const ChunkType type(as_bytes(finding.chunk.view()));
      finding.is_cure_certain =
          !finding.recovery && (finding.rule->basis != Basis::policy ||
                                (type.is_ancillary() && handling_of(type).use < Use::alpha));
    } else if (!file.can_be_edited || (file.has_other_file && spoils_image(finding))) {
      finding.recovery = Recovery::none;
    } else if (!finding.recovery) {
      const Prospect prospect = prospect_of(finding, report, file);
      finding.recovery = prospect.recovery;
      finding.is_cure_certain = prospect.is_certain && fits_in_memory(report, file.size, limits);
    }
  }
}

}  // namespace pngvet
