// Prints the causes that the library finds in each file, for measure.py.

#include "readers/causes.hpp"

#include <fmt/format.h>

#include "chunks/chunk_spec.hpp"
#include "parser/parser.hpp"
#include "platform/input.hpp"

namespace {

using namespace pngvet;

class CausePrinter final : public CauseFinder {
 public:
  CausePrinter() : CauseFinder(nullptr) {}

 private:
  void on_cause(const Cause& cause) override {
    const ChunkType type = cause.where.chunk;
    fmt::print(" {},{},{},{:d},{}", cause.name, defines(Edition::png4, type) ? type.name() : "?",
               cause.amount, cause.is_late, cause.format);
  }
};

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  for (const char* path : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    CausePrinter printer;
    parse_whole(as_bytes(platform::read_file(path)), {}, Edition::png3, &printer);
    fmt::print("\n");
  }
}
