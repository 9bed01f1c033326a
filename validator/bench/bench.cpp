// Usage: pngvet-bench [benchmark options] FOLDER...

#include <deque>
#include <exception>

#include <benchmark/benchmark.h>

#include "cli/inputs.hpp"
#include "peers.hpp"
#include "platform/descriptor.hpp"
#include "platform/input.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"

namespace pngvet::bench {
namespace {

using Run = bool (*)(const BenchFile&);

constexpr auto kContestants = std::to_array<std::pair<const char*, Run>>({
    {"floor", run_floor},
    {"pngvet", run_pngvet},
    {"zlib", run_zlib},
    {"libpng", run_libpng},
    {"libspng", run_libspng},
    {"scanner", run_scanner},
    {"pngvet-rgba", decode_with_pngvet},
    {"libpng-rgba", decode_with_libpng},
    {"libspng-rgba", decode_with_libspng},
});

/// The files on which every contestant can do its whole job.
std::vector<BenchFile> load(const std::string& folder) {
  std::vector<BenchFile> files;
  cli::search_folder(folder, [&](const cli::Input& input) {
    std::string bytes = platform::read_file(input.path);
    const bool is_valid = check(as_bytes(bytes)).verdict == Verdict::valid;
    const BenchFile file(is_valid ? std::move(bytes) : "");
    if (is_valid &&
        std::ranges::all_of(kContestants, [&](const auto& one) { return one.second(file); })) {
      files.push_back(file);
    } else {
      platform::print_error("left out: " + input.path);
    }
  });
  if (files.empty()) {
    throw platform::FileError(folder, "no file to measure");
  }
  return files;
}

void measure(benchmark::State& state, const std::vector<BenchFile>* files, Run run) {
  while (state.KeepRunning()) {
    for (const BenchFile& file : *files) {
      benchmark::DoNotOptimize(run(file));
    }
  }
}

}  // namespace
}  // namespace pngvet::bench

int main(int argc, char** argv) {
  using namespace pngvet::bench;
  benchmark::Initialize(&argc, argv);
  std::deque<std::vector<BenchFile>> sets;
  try {
    if (argc < 2) {
      throw std::invalid_argument("name the folders to measure, as in: pngvet-bench photos icons");
    }
    for (const std::string folder : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
      sets.push_back(load(folder));
      for (const auto& [name, run] : kContestants) {
        benchmark::RegisterBenchmark((folder + ':' + name).c_str(), measure, &sets.back(), run)
            ->Unit(benchmark::kMillisecond);
      }
    }
  } catch (const std::exception& error) {
    pngvet::platform::print_error(error.what());
    return 2;
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
