// The files that an edit reads and writes.

#pragma once

#include <mutex>

#include "cli/inputs.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "pngvet/clean.hpp"

namespace pngvet::cli {

class FileSource final : public Source {
 public:
  FileSource(const std::string& path, const Limits& limits)
      : path_(path), file_(path, limits.max_file_size) {}

  std::size_t read(std::uint64_t offset, std::span<std::uint8_t> buffer) override {
    const std::scoped_lock lock(mutex_);
    return file_.read(offset, buffer);
  }

  void close() { file_.close(); }
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
  std::mutex mutex_;
  platform::SeekableFile file_;
};

/// Creates its file with the first bytes. Without a path, it drops them.
class FileSink final : public Sink {
 public:
  FileSink() = default;
  FileSink(std::optional<std::string> path, bool wants_unchanged, bool preserves_time)
      : path_(std::move(path)),
        wants_unchanged_(wants_unchanged),
        preserves_time_(preserves_time) {}

  void write(Bytes bytes) override {
    if (path_ && !file_ && platform::is_replaced_atomically(*path_) &&
        links_into_version_control(*path_)) {
      throw platform::FileError(
          *path_, "not writing through a link into a version-control folder; name its target");
    }
    if (path_) {
      (file_ ? *file_ : file_.emplace(*path_)).write(as_text(bytes));
    }
  }

  [[nodiscard]] bool wants_unchanged() const override { return wants_unchanged_; }

  void finish(FileSource& source) {
    if (file_) {
      source.close();
      file_->finish(platform::Durability::synced,
                    preserves_time_ && source.path() != "-" ? source.path() : "");
    }
  }

 private:
  std::optional<std::string> path_;
  bool wants_unchanged_ = false;
  bool preserves_time_ = false;
  std::optional<platform::OutputFile> file_;
};

}  // namespace pngvet::cli
