// Writes each awkward shape to a folder in two sizes, one ten times the other, for benchmarks.

#include "writer/shapes.hpp"

#include <exception>

#include <fmt/format.h>

#include "io/console.hpp"
#include "io/files.hpp"

int main(int argc, char** argv) {
  using namespace pngvet::io;
  try {
    if (argc != 2) {
      throw std::invalid_argument("usage: pngvet-shapes DIR");
    }
    create_folder(argv[1]);
    for (const corpus::Shape& shape : corpus::shapes()) {
      write_file(fmt::format("{}/{}.small.png", argv[1], shape.name), {shape.make(shape.many / 10)},
                 Durability::buffered);
      write_file(fmt::format("{}/{}.large.png", argv[1], shape.name), {shape.make(shape.many)},
                 Durability::buffered);
    }
  } catch (const std::exception& error) {
    print_error(error.what());
    return 2;
  }
  return 0;
}
