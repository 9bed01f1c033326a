#include "clean/chunk_copier.hpp"

#include <memory>

#include "bytes/byte_reader.hpp"
#include "edit/stream_cut.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kSequenceNumberSize = 4;

/// Reads ahead through one frame's data, since a cut changes a block header that comes before it.
class CutSearch final : ChunkWalker {
 public:
  StreamCut find(Source& source, const Location& first, std::uint64_t needed) {
    stream_type_ = first.chunk;
    cutter_.start(needed);
    cut_.reset();
    walk(source, first.offset);
    // The parser has read this stream, so only a file that changed since has no cut.
    return cut_.value_or(StreamCut{});
  }

 private:
  void on_begin(const Location& where, std::uint32_t /*data_length*/) override {
    to_skip_ = where.chunk != stream_type_ ? UINT64_MAX
               : where.chunk == "fdAT"     ? kSequenceNumberSize
                                           : 0;
  }

  void on_data(Bytes data) override {
    to_skip_ -= take(data, to_skip_).size();
    if (!data.empty() && (cut_ = cutter_.feed(data))) {
      stop();
    }
  }

  ChunkType stream_type_;
  std::uint64_t to_skip_ = 0;
  StreamCutter cutter_;
  std::optional<StreamCut> cut_;
};

class ChunkCopier final : public ChunkWalker {
 public:
  ChunkCopier(Source& source, const Plan& plan, CheckedOutput& output)
      : source_(source), plan_(plan), output_(output), insertion_(plan.insertions.begin()) {}

 private:
  void on_begin(const Location& where, std::uint32_t data_length) override {
    const std::uint64_t number = chunks_++;
    for (; insertion_ != plan_.insertions.end() && insertion_->before == number; ++insertion_) {
      write_insertion(source_, *insertion_, output_);
    }
    type_ = where.chunk;
    if (plan_.cut_streams.contains(number)) {
      search_ = search_ ? std::move(search_) : std::make_unique<CutSearch>();
      cut_ = {type_, search_->find(source_, where,
                                   type_ == "IDAT" ? plan_.header.filtered_size(plan_.header.width,
                                                                                plan_.header.height)
                                                   : frame_size_)};
    } else if (type_ == "fcTL" && cut_ && cut_->type == "fdAT") {
      cut_.reset();
    }
    const bool is_numbered =
        (type_ == "fcTL" || type_ == "fdAT") && data_length >= kSequenceNumberSize;
    head_size_ = !is_numbered      ? 0
                 : type_ == "fcTL" ? std::min<std::size_t>(data_length, 12)
                                   : kSequenceNumberSize;
    head_.clear();
    left_ = type_ == "IEND" ? 0 : data_length - head_size_;
    is_written_ = !plan_.drops(number, type_);
    ends_stream_ = false;
    if (is_written_ && cut_ && cut_->type == type_) {
      const std::uint64_t to_keep = cut_->stream.kept - cut_->offset;
      is_written_ = !cut_->has_ended;
      ends_stream_ = is_written_ && left_ >= to_keep;
      cut_->has_ended = cut_->has_ended || ends_stream_;
      left_ = std::min(left_, to_keep);
      lost_numbers_ += !is_written_ && is_numbered ? 1 : 0;
    }
    if (is_written_) {
      output_.begin_chunk(type_,
                          head_size_ + left_ + (ends_stream_ ? cut_->stream.ending.size() : 0));
    }
  }

  void on_data(Bytes data) override {
    if (!is_written_) {
      return;
    }
    if (head_.size() < head_size_ && head_.fill(data, head_size_)) {
      write_head();
    }
    data = take(data, left_);
    left_ -= data.size();
    if (!cut_ || cut_->type != type_) {
      output_.write(data);
      return;
    }
    Buffer patched(data.begin(), data.end());
    cut_->stream.patch(patched, cut_->offset);
    cut_->offset += patched.size();
    output_.write(patched);
  }

  /// Closes the gaps that dropped chunks leave in the sequence, and notes the size of a frame.
  void write_head() {
    ByteReader fields(head_.bytes());
    Buffer head;
    append_u32(head, fields.u32() - lost_numbers_);
    append(head, fields.rest());
    output_.write(head);
    if (type_ == "fcTL") {
      const std::uint32_t width = fields.u32();
      frame_size_ = plan_.header.filtered_size(width, fields.u32());
    }
  }

  void on_end() override {
    if (ends_stream_) {
      output_.write(cut_->stream.ending);
    }
    if (is_written_) {
      output_.end_chunk();
    }
  }

  /// The stream that is being cut.
  struct Cutting {
    ChunkType type;
    StreamCut stream;
    std::uint64_t offset = 0;
    bool has_ended = false;
  };

  Source& source_;
  const Plan& plan_;
  CheckedOutput& output_;
  std::list<Insertion>::const_iterator insertion_;
  std::uint64_t frame_size_ = 0;  // By the latest fcTL.
  std::uint64_t chunks_ = 0;
  std::uint32_t lost_numbers_ = 0;
  std::unique_ptr<CutSearch> search_;
  std::optional<Cutting> cut_;

  // These describe the current chunk.
  ChunkType type_;
  bool is_written_ = false;
  bool ends_stream_ = false;
  std::size_t head_size_ = 0;
  Gather<12> head_;
  std::uint64_t left_ = 0;
};

}  // namespace

void copy_by_plan(Source& source, const Plan& plan, CheckedOutput& output) {
  ChunkCopier(source, plan, output).walk(source, kSignature.size());
}

}  // namespace pngvet
