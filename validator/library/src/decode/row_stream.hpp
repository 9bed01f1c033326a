#pragma once

#include <optional>

#include "decode/row_expander.hpp"
#include "limits/budget.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

/// Hands the rows of a static image that is not interlaced to a sink, one by one.
class RowStream {
 public:
  /// All arguments must outlive it.
  RowStream(RowSink& sink, Budget& budget, const Header& header, const Colors& colors,
            const DecodeOptions& options)
      : sink_(sink),
        budget_(budget),
        header_(header),
        colors_(colors),
        options_(options),
        expander_(header, colors) {}

  void add_row(const Row& row);

 private:
  /// Memory is taken only once a whole row has arrived to justify it.
  bool begin();

  RowSink& sink_;
  Budget& budget_;
  const Header& header_;
  const Colors& colors_;
  const DecodeOptions& options_;
  RowExpander expander_;
  std::optional<Image> decoded_;
  std::optional<Image> rendered_;
};

/// For an image that had to be held whole.
void deliver_rows(const Image& image, RowSink& sink);

}  // namespace pngvet
