#pragma once

#include <string>
#include <vector>

#include "results.hpp"

namespace pngvet::reports {

/// The certificate of one run.
std::string report_html(const Results& results);

/// The few lines that a terminal gets.
std::string report_text(const Results& results);

/// A badge with the highest level that the subject reaches.
std::string badge_svg(const Results& results);

/// Several runs side by side.
std::string matrix_html(const std::vector<Results>& runs);
std::string matrix_markdown(const std::vector<Results>& runs);

}  // namespace pngvet::reports
