#include "privacy/photoshop_resources.hpp"

#include "bytes/byte_reader.hpp"

namespace pngvet {

PhotoshopResources::Piece PhotoshopResources::take_data(Bytes& input) {
  while (!input.empty() && stage_ != Stage::data) {
    read_header(input);
  }
  if (input.empty()) {
    return {};
  }
  const Bytes data = take(input, left_);
  left_ -= data.size();
  stage_ = left_ == 0 ? Stage::signature : Stage::data;
  return {id_, data};
}

void PhotoshopResources::read_header(Bytes& input) {
  constexpr std::uint32_t kResourceSignature = 0x3842'494D;
  if (stage_ == Stage::signature) {
    latest_four_ = latest_four_ << 8 | take(input, 1)[0];
    stage_ = latest_four_ == kResourceSignature ? Stage::id : Stage::signature;
  } else if (stage_ == Stage::name) {
    left_ -= take(input, left_).size();
    stage_ = left_ == 0 ? Stage::size : Stage::name;
  } else if (const std::optional<Bytes> field = field_.record(input, stage_ == Stage::id ? 3 : 4)) {
    ByteReader reader(*field);
    if (stage_ == Stage::id) {
      id_ = reader.u16();
      left_ = reader.u8() | 1U;
      stage_ = Stage::name;
    } else {
      left_ = reader.u32();
      stage_ = left_ == 0 ? Stage::signature : Stage::data;
    }
  }
}

}  // namespace pngvet
