#pragma once

#include <string>
#include <vector>

#include "results.hpp"

namespace pngvet::reports {

inline constexpr std::string_view kReportStyle = R"(
.verdict{font-size:1.3rem;font-weight:600;margin:.2rem 0 1rem}
.scores{display:flex;flex-wrap:wrap;gap:.8rem}
.scores div{flex:1 1 13rem;background:var(--soft);border-radius:6px;padding:.6rem .9rem}
.scores b{font-size:1.4rem;display:block}progress{width:100%;accent-color:var(--dim)}
details{border-bottom:1px solid var(--line);padding:.45rem 0}summary{cursor:pointer}
article{margin:.7rem 0 .7rem .3rem;padding-left:.8rem;border-left:3px solid var(--line)}
article p{margin:.15rem 0}pre{white-space:pre-wrap}
figure{display:inline-block;margin:.3rem .6rem .3rem 0;font-size:.8rem}
figure img{display:block;width:88px;height:88px;object-fit:fill}
)";

/// One failure, as a part of a page with that style.
std::string failure_html(const Failure& failure);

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
