// Writes each awkward shape, or those named, to a folder in two sizes, one ten times the other.

#include "writer/shapes.hpp"

#include <algorithm>
#include <exception>

#include <fmt/format.h>

#include "platform/folders.hpp"
#include "platform/output.hpp"
#include "platform/streams.hpp"

int main(int argc, char** argv) {
  using namespace pngvet::platform;
  try {
    if (argc < 2) {
      throw std::invalid_argument("usage: pngvet-shapes DIR [NAME]...");
    }
    create_folder(argv[1]);
    for (const corpus::Shape& shape : corpus::shapes()) {
      if (argc > 2 && std::find(argv + 2, argv + argc, shape.name) == argv + argc) {
        continue;
      }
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
