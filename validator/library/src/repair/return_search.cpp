#include "repair/return_search.hpp"

#include <numeric>

#include "checksums/crc_algebra.hpp"

namespace pngvet {

ReturnSearch::ReturnSearch(Bytes body, bool feed_follows) {
  std::size_t done = 0;
  for (std::size_t at = 0; at <= body.size(); ++at) {
    if (at < body.size() ? body[at] == '\n' : feed_follows) {
      crc_ = crc_of(body.subspan(done, at - done), crc_);
      done = at;
      index_of_difference_.emplace(differences_.emplace_back(crc_advance(
                                       crc_ ^ crc_of(as_bytes("\r"), crc_), body.size() - at)),
                                   places_.size());
      places_.push_back(at);
    }
  }
  crc_ = crc_of(body.subspan(done), crc_);
}

double ReturnSearch::choices(unsigned lost) const {
  double choices = 1;
  for (unsigned taken = 0; taken < lost; ++taken) {
    choices *= (static_cast<double>(places_.size()) - taken) / (taken + 1);
  }
  return choices;
}

std::optional<ReturnSearch::Places> ReturnSearch::find(unsigned lost, std::uint32_t stored,
                                                       std::uint64_t& steps) const {
  if (lost > places_.size()) {
    return std::nullopt;
  }
  // Each row has the differences of one CR, moved along by the CRs that come after it.
  std::vector<std::vector<std::uint32_t>> moved(lost - 1, differences_);
  for (unsigned row = 0; row < moved.size(); ++row) {
    for (std::uint32_t& difference : moved[row]) {
      difference = crc_advance(difference, lost - 1 - row);
    }
  }
  Places chosen(lost - 1);
  std::iota(chosen.begin(), chosen.end(), 0);
  do {
    std::uint32_t missing = stored ^ crc_;
    for (std::size_t row = 0; row < chosen.size(); ++row) {
      missing ^= moved[row][chosen[row]];
    }
    const auto last = index_of_difference_.find(missing);
    if (last != index_of_difference_.end() && (chosen.empty() || last->second > chosen.back())) {
      chosen.push_back(last->second);
      std::ranges::transform(chosen, chosen.begin(), [&](std::size_t i) { return places_[i]; });
      return chosen;
    }
  } while (steps > 0 && --steps > 0 && choose_next(chosen));
  return std::nullopt;
}

bool ReturnSearch::choose_next(Places& chosen) const {
  for (std::size_t row = chosen.size(); row-- > 0;) {
    if (++chosen[row] + (chosen.size() - row) < places_.size()) {
      std::iota(chosen.begin() + static_cast<std::ptrdiff_t>(row), chosen.end(), chosen[row]);
      return true;
    }
  }
  return false;
}

}  // namespace pngvet
