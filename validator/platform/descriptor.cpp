#include "platform/descriptor.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

#include "bytes/escape.hpp"

namespace pngvet::platform {

FileError::FileError(std::string_view path, std::string cause)
    : std::runtime_error(fmt::format("{}: {}", visible(path), cause)), cause_(std::move(cause)) {}

std::string with_errno(std::string_view action) {
  return fmt::format("{}: {}", action, std::generic_category().message(errno));
}

void write_all(int descriptor, std::string_view bytes, std::string_view name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      throw FileError(name, with_errno("cannot write"));
    }
    bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
  }
}

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    ::close(number_);
  }
}

}  // namespace pngvet::platform
