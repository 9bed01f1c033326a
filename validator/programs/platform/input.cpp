#include "platform/input.hpp"

#include <algorithm>

namespace pngvet::platform {

void FileReader::stream(const std::string& path, const std::function<bool(Bytes)>& consume) {
  const RegularFile file = path == "-" ? RegularFile() : opener_.open(path);
  const int descriptor = path == "-" ? kStandardInput : file.descriptor.get();
  for (std::uint64_t position = 0;;) {
    const std::size_t count = read_some(descriptor, *buffer_, path);
    position += count;
    // A short read that ends at the known size saves the call that would return nothing.
    if (count == 0 || !consume({buffer_->data(), count}) ||
        (count < buffer_->size() && position == file.size)) {
      return;
    }
  }
}

SeekableFile::SeekableFile(std::string path, std::uint64_t limit) : path_(std::move(path)) {
  if (path_ == "-") {
    copy_standard_input(limit);
  } else {
    file_ = FileOpener().open(path_).descriptor;
  }
}

void SeekableFile::copy_standard_input(std::uint64_t limit) {
  constexpr std::size_t kMostInMemory = std::size_t{1} << 20;
  std::uint64_t size = 0;
  FileReader().stream(path_, [&](Bytes piece) {
    size += piece.size();
    if (size <= kMostInMemory) {
      start_.append(as_text(piece));
    } else {
      if (file_.get() < 0) {
        file_ = nameless_file();
      }
      write_all(file_.get(), as_text(piece), "the copy of standard input");
    }
    return size <= limit;
  });
}

std::size_t SeekableFile::read(std::uint64_t offset, std::span<std::uint8_t> buffer) {
  Bytes held = as_bytes(start_);
  take(held, offset);
  held = take(held, buffer.size());
  std::ranges::copy(held, buffer.begin());
  std::size_t filled = held.size();
  while (filled < buffer.size() && file_.get() >= 0) {
    const std::size_t count =
        read_some(file_.get(), buffer.subspan(filled), path_, offset + filled - start_.size());
    if (count == 0) {
      break;
    }
    filled += count;
  }
  return filled;
}

std::string read_file(const std::string& path, std::uint64_t limit) {
  std::string content;
  FileReader().stream(path,
                      [&](Bytes piece) { return content.append(as_text(piece)).size() <= limit; });
  return content;
}

std::string read_file_or_pipe(const std::string& path) {
  const std::optional<Descriptor> pipe = open_pipe(path);
  if (!pipe) {
    return read_file(path);
  }
  std::string content;
  std::array<std::uint8_t, 4096> buffer{};
  while (const std::size_t count = read_some(pipe->get(), buffer, path)) {
    content += as_text({buffer.data(), count});
  }
  return content;
}

}  // namespace pngvet::platform
