#include "huge_tasks.hpp"

#include <fmt/format.h>

#include "netpbm.hpp"
#include "writer/huge_picture.hpp"

namespace pngvet::suite {
namespace {

using corpus::HugePicture;
using reports::Cause;

/// Keeps the header and the first rows of a Netpbm image, and checks that the others repeat them.
class RowSieve {
 public:
  void drain(std::string& output) {
    if (!layout_ && output.size() < kLongestHeader) {
      return;
    }
    std::string_view rest = output;
    if (!layout_) {
      read_header(rest);
    }
    const std::size_t period = layout_->row_size * HugePicture::kPeriod;
    while (!rest.empty() && period > 0) {
      const std::size_t at = seen_ % period;
      const std::string_view piece = rest.substr(0, period - at);
      if (seen_ < period) {
        rows_ += piece;
      } else if (!first_wrong_ && piece != std::string_view(rows_).substr(at, piece.size())) {
        const auto same =
            std::ranges::mismatch(piece, std::string_view(rows_).substr(at)).in1 - piece.begin();
        first_wrong_ = seen_ + static_cast<std::size_t>(same);
      }
      seen_ += piece.size();
      rest.remove_prefix(piece.size());
    }
    output.clear();
  }

  Judgement judge(const HugePicture& picture, const Leeway& leeway, std::string rest) {
    if (drain(rest); !layout_ || layout_->row_size == 0) {
      return {Cause::bad_output, layout_ ? error_ : "the output ends before its first row"};
    }
    if (layout_->width != picture.width || layout_->height != picture.height) {
      return {Cause::wrong_size, fmt::format("{} x {} instead of {} x {}", layout_->width,
                                             layout_->height, picture.width, picture.height)};
    }
    if (seen_ != layout_->row_size * picture.height) {
      return {Cause::bad_output, fmt::format("{} bytes follow the header instead of {}", seen_,
                                             layout_->row_size * picture.height)};
    }
    const std::string top =
        fmt::format("P7\nWIDTH {}\nHEIGHT {}\nDEPTH {}\nMAXVAL {}\nENDHDR\n{}", picture.width,
                    HugePicture::kPeriod, layout_->depth, layout_->max, rows_);
    Judgement judgement = judge_netpbm(top, [&](const auto& actual, bool /*has_alpha*/) {
      return compare(corpus::pixels_of(picture.first_rows()), actual.front(), leeway);
    });
    if (!judgement.cause && first_wrong_) {
      return {Cause::wrong_pixels,
              fmt::format("row {} is the first that differs", *first_wrong_ / layout_->row_size)};
    }
    return judgement;
  }

 private:
  /// Far less than a row, so it has arrived before any image is complete.
  static constexpr std::size_t kLongestHeader = 4096;
  /// No row of these pictures is this long, so a false header cannot make the sieve grow.
  static constexpr std::size_t kLongestRow = 1 << 20;

  void read_header(std::string_view& rest) {
    try {
      layout_ = read_netpbm_header(rest);
      layout_->row_size = std::min<std::uint64_t>(layout_->row_size, kLongestRow);
    } catch (const std::invalid_argument& error) {
      layout_.emplace();
      error_ = error.what();
    }
  }

  std::optional<NetpbmLayout> layout_;
  std::string error_;
  std::string rows_;
  std::uint64_t seen_ = 0;
  std::optional<std::uint64_t> first_wrong_;
};

}  // namespace

std::vector<Task> huge_tasks(const Scope& scope) {
  std::vector<Task> tasks;
  for (const HugePicture& picture : corpus::kHugePictures) {
    Task outline{fmt::format("huge/{}-{}x{}", picture.kind.name(), picture.width, picture.height),
                 "Sizes and offsets overflow 32 bits", clause_about("IHDR", scope.edition), ""};
    outline.is_core = false;
    outline.is_resource = true;
    tasks.push_back(outline);
    tasks.back().load = [outline, picture, leeway = Leeway{scope.no_alpha, true}] {
      const auto sieve = std::make_shared<RowSieve>();
      Task task = outline;
      task.input = picture.png();
      task.sieve = [sieve](std::string& output) { sieve->drain(output); };
      task.judge = [=](std::string_view rest) {
        return sieve->judge(picture, leeway, std::string(rest));
      };
      return task;
    };
  }
  return tasks;
}

}  // namespace pngvet::suite
