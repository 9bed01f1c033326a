#include <algorithm>

#include "render.hpp"
#include "strings/quote.hpp"

namespace pngvet::reports {

std::string badge_svg(const Results& results) {
  const bool is_full = verdict_at_level(results, false) == "conforms";
  const bool is_core = verdict_at_level(results, true) == "conforms";
  const bool is_partial = std::ranges::any_of(
      results.scope, [](const std::string& limit) { return limit.starts_with("--only"); });
  std::string text =
      is_full   ? "full"
      : is_core ? "core"
      : results.stopped_early
          ? "fails"
          : std::string(counted(results.count_faults(results.core.total > 0), "fault").view());
  text += is_partial ? " (in part)" : "";
  const char* color = !is_full && !is_core ? "#b42318" : is_partial ? "#57606a" : "#1a7f37";
  const std::string label = "PNG " + results.role;
  const std::size_t left = 7 * label.size() + 10;
  const std::size_t right = 7 * text.size() + 10;
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2}\" height=\"20\" role=\"img\" "
      "font-family=\"Verdana,sans-serif\" font-size=\"11\" text-anchor=\"middle\">"
      "<title>{0}: {1}</title><rect width=\"{2}\" height=\"20\" rx=\"3\" fill=\"#444\"/>"
      "<rect x=\"{3}\" width=\"{4}\" height=\"20\" rx=\"3\" fill=\"{5}\"/><g fill=\"#fff\">"
      "<text x=\"{6}\" y=\"14\">{0}</text><text x=\"{7}\" y=\"14\">{1}</text></g></svg>\n",
      label, text, left + right, left, right, color, left / 2, left + right / 2);
}

}  // namespace pngvet::reports
