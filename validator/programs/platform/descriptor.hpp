#pragma once

// The platform layer makes all of the programs' system calls. The library makes none.

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace pngvet::platform {

class FileError : public std::runtime_error {
 public:
  FileError(std::string_view path, std::string cause);

  /// Without the path, as in "cannot open: Permission denied".
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

/// `action`, followed by the text of `errno`.
std::string with_errno(std::string_view action);

/// `name` is for the error.
void write_all(int descriptor, std::string_view bytes, std::string_view name);

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

}  // namespace pngvet::platform
