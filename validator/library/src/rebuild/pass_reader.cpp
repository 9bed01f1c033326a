#include "rebuild/pass_reader.hpp"

#include "chunks/chunk_spec.hpp"
#include "image/unfilter.hpp"

namespace pngvet {

void PassReader::start(Source& source, std::uint64_t offset, const Header& header,
                       const Frame& frame, unsigned pass) {
  chunk_.emplace(source, offset);
  type_ = frame.is_static ? ChunkType("IDAT") : ChunkType("fdAT");
  header_left_ = 2;
  input_ = output_ = {};
  step_ = Step::starved;
  inflater_.start(kMaxWindow);
  pixel_size_ = header.stride();
  row_ = {
      .bytes = {}, .pass = header.passes[pass], .pixels = header.passes[pass].columns(frame.width)};
  current_.assign(1 + as_size(header.row_bytes(row_.pixels)), 0);
  above_ = current_;
  Header earlier = header;
  earlier.passes = header.passes.first(pass);
  std::uint64_t skipped = row_.pixels == 0 ? 0 : earlier.filtered_size(frame.width, frame.height);
  for (Bytes piece; skipped > 0 && !(piece = inflate(skipped)).empty();) {
    skipped -= piece.size();
  }
}

const Row& PassReader::next_row() {
  current_.swap(above_);
  std::span<std::uint8_t> room = current_;
  for (Bytes piece; !room.empty() && !(piece = inflate(room.size())).empty();
       room = room.subspan(piece.size())) {
    std::ranges::copy(piece, room.begin());
  }
  const std::span<std::uint8_t> bytes = std::span(current_).subspan(1);
  unfilter(static_cast<Filter>(current_[0]), bytes, Bytes(above_).subspan(1), pixel_size_);
  row_.bytes = bytes;
  return row_;
}

Bytes PassReader::inflate(std::uint64_t most) {
  while (output_.empty() && (step_ == Step::starved || step_ == Step::paused)) {
    if (step_ == Step::paused || !input_.empty()) {
      ProblemSlot problem;
      const Inflater::Result result = inflater_.inflate(input_, problem);
      step_ = result.step;
      output_ = result.output;
    } else if (chunk_->type() == type_ && !(input_ = chunk_->read()).empty()) {
      header_left_ -= take(input_, header_left_).size();
    } else if (chunk_->next()) {
      chunk_->read_all(handling_of(type_).number_size());
    } else {
      step_ = Step::ended;
    }
  }
  return take(output_, most);
}

}  // namespace pngvet
