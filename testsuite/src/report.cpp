#include "report.hpp"

#include "platform/descriptor.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "render.hpp"

namespace pngvet::suite {

void write_matrix(const std::vector<std::string>& folders, const std::string& output) {
  constexpr std::string_view kAdvice = "; give a folder that certify wrote";
  std::vector<reports::Results> runs;
  for (const std::string& folder : folders) {
    const std::string path = std::filesystem::is_directory(folder)
                                 ? (std::filesystem::path(folder) / "results.json").string()
                                 : folder;
    platform::require_apart(path, output);
    try {
      runs.push_back(reports::parse_results(platform::read_file(path)));
    } catch (const std::invalid_argument& error) {
      throw platform::FileError(path, error.what() + std::string(kAdvice));
    } catch (const platform::FileError& error) {
      throw platform::FileError(path, error.cause() + std::string(kAdvice));
    }
  }
  platform::write_file(output, {output.ends_with(".md") ? reports::matrix_markdown(runs)
                                                        : reports::matrix_html(runs)});
}

}  // namespace pngvet::suite
