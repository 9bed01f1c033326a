#include "clean/chunk_copier.hpp"

#include "edit/chunk_cursor.hpp"
#include "edit/stream_cut.hpp"

namespace pngvet {
namespace {

class ChunkCopier {
 public:
  ChunkCopier(Source& source, const Plan& plan, CheckedOutput& output)
      : source_(source), plan_(plan), output_(output), chunk_(source) {}

  void run() {
    auto insertion = plan_.insertions.begin();
    for (std::uint64_t number = 0; chunk_.next(); ++number) {
      for (; insertion != plan_.insertions.end() && insertion->before == number; ++insertion) {
        write_insertion(source_, *insertion, output_);
      }
      if (plan_.cut_streams.contains(number)) {
        find_cut();
      }
      if (!plan_.drops(number, chunk_.type())) {
        copy_chunk();
      }
    }
  }

 private:
  enum class Stream : std::uint8_t {
    whole,    ///< The current frame's data is copied as it is.
    cutting,  ///< It is copied with the cut's patches, as far as the cut keeps it.
    ended,    ///< The cut's ending is written, and the frame's remaining chunks are left out.
  };

  /// This reads ahead through the frame, since a cut changes a block header that comes before it.
  void find_cut() {
    const Header& header = plan_.header;
    const std::size_t number_size = handling_of(chunk_.type()).number_size();
    cutter_ = cutter_ ? std::move(cutter_) : std::make_unique<StreamCutter>();
    cutter_->start(number_size == 0 ? header.filtered_size(header.width, header.height)
                                    : frame_size_);
    std::optional<StreamCut> cut;
    for (ChunkCursor ahead(source_, chunk_.where().offset); !cut && ahead.next();) {
      ahead.read_all(number_size);
      for (Bytes piece; !cut && ahead.type() == chunk_.type() && !(piece = ahead.read()).empty();) {
        cut = cutter_->feed(piece);
      }
    }
    // The parser has read this stream, so only a file that changed since has no cut.
    cut_ = cut.value_or(StreamCut{});
    cut_type_ = chunk_.type();
    cut_offset_ = 0;
    stream_ = Stream::cutting;
  }

  void copy_chunk() {
    const Stream stream = chunk_.type() == cut_type_ ? stream_ : Stream::whole;
    const Buffer head = read_head(handling_of(chunk_.type()));
    if (stream == Stream::ended) {
      lost_numbers_ += head.empty() ? 0U : 1U;
      return;
    }
    std::uint64_t size = chunk_.type() == kPngFraming.last_type ? 0 : chunk_.left();
    Bytes ending;
    if (stream == Stream::cutting && size >= cut_.kept - cut_offset_) {
      size = cut_.kept - cut_offset_;
      ending = cut_.ending;
      stream_ = Stream::ended;
    }
    output_.begin_chunk(chunk_.type(), head.size() + size + ending.size());
    output_.write(head);
    for (Bytes piece; size > 0 && !(piece = chunk_.read(size)).empty(); size -= piece.size()) {
      stream == Stream::whole ? output_.write(piece) : write_patched({piece.begin(), piece.end()});
    }
    output_.write(ending);
    output_.end_chunk();
  }

  /// Returns the chunk's new sequence number, and after it the size of a frame that starts here.
  Buffer read_head(const Handling& handling) {
    Buffer head;
    if (handling.is_numbered && chunk_.left() >= handling.number_size()) {
      append_u32(head, ByteReader(chunk_.read_all(handling.number_size())).u32() - lost_numbers_);
    }
    if (handling.starts_frame()) {
      append(head, chunk_.read_all(8));
      ByteReader size = ByteReader(head).skip(handling.number_size());
      const std::uint32_t width = size.u32();
      frame_size_ = plan_.header.filtered_size(width, size.u32());
      stream_ = Stream::whole;
    }
    return head;
  }

  void write_patched(Buffer piece) {
    cut_.patch(piece, cut_offset_);
    cut_offset_ += piece.size();
    output_.write(piece);
  }

  Source& source_;
  const Plan& plan_;
  CheckedOutput& output_;
  ChunkCursor chunk_;
  std::uint64_t frame_size_ = 0;  // What the latest fcTL's frame inflates to.
  std::uint32_t lost_numbers_ = 0;
  Stream stream_ = Stream::whole;
  std::unique_ptr<StreamCutter> cutter_;
  StreamCut cut_;
  ChunkType cut_type_;
  std::uint64_t cut_offset_ = 0;  // How much of the cut stream has been written.
};

}  // namespace

void copy_by_plan(Source& source, const Plan& plan, CheckedOutput& output) {
  ChunkCopier(source, plan, output).run();
}

}  // namespace pngvet
