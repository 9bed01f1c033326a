#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Finds the LFs in one chunk before which lost CRs give the stored CRC, without computing a CRC
/// for each guess.
///
/// A CRC is linear. A CR at one place changes it by a difference of its own, which each later CR
/// moves along by a byte. So the search tries places for all but the last CR, adds up their
/// differences, and looks up the place whose difference is still missing.
class ReturnSearch {
 public:
  using Places = std::vector<std::size_t>;

  /// `body` is the type and the data. With `feed_follows`, the stored CRC starts with LF.
  ReturnSearch(Bytes body, bool feed_follows);

  /// In how many ways the CRs could be placed. One in 2^32 of those fits by chance.
  [[nodiscard]] double choices(unsigned lost) const;
  /// Returns offsets in the body. Each guess takes one of `steps`.
  std::optional<Places> find(unsigned lost, std::uint32_t stored, std::uint64_t& steps) const;

 private:
  /// Goes to the next rising list of indices that leaves room for the last CR after it.
  bool choose_next(Places& chosen) const;

  std::uint32_t crc_ = 0;  // That of the body as it is.
  Places places_;
  std::vector<std::uint32_t> differences_;
  std::unordered_map<std::uint32_t, std::size_t> index_of_difference_;
};

}  // namespace pngvet
