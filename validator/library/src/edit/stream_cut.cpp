#include "edit/stream_cut.hpp"

#include "checksums/checksums.hpp"
#include "encode/prefix_code.hpp"

namespace pngvet {
namespace {

constexpr std::uint64_t kZlibHeaderSize = 2;
constexpr std::uint64_t kAdlerSize = 4;
constexpr std::uint64_t kBlockHeaderBits = 3;
/// A stored block has its length, and the complement of that.
constexpr std::uint64_t kStoredLengthsSize = 4;

StreamCut::Patch last_block_flag(const InflatePosition& position, bool is_last) {
  const auto mask = static_cast<std::uint8_t>(1U << position.block_start % 8);
  return {kZlibHeaderSize + position.block_start / 8, mask, is_last ? mask : std::uint8_t{0}};
}

}  // namespace

void StreamCut::patch(std::span<std::uint8_t> piece, std::uint64_t offset) const {
  for (const Patch& change : patches) {
    if (change.offset >= offset && change.offset - offset < piece.size()) {
      std::uint8_t& byte = piece[as_size(change.offset - offset)];
      byte = static_cast<std::uint8_t>((byte & ~change.mask) | change.bits);
    }
  }
}

void StreamCutter::start(std::uint64_t needed) {
  inflater_.start(kMaxWindow);
  needed_ = needed;
  adler_ = 1;
  header_left_ = kZlibHeaderSize;
  taken_ = 0;
  stage_ = Stage::inflating;
}

std::optional<StreamCut> StreamCutter::feed(Bytes input) {
  header_left_ -= take(input, header_left_).size();
  for (Step step = Step::paused; step == Step::paused;) {
    ProblemSlot problem;
    const Bytes offered = input;
    const bool is_probing = stage_ == Stage::probing;
    Inflater::Result result = inflater_.inflate_up_to(is_probing ? 1 : needed_, input, problem);
    remember(offered.first(offered.size() - input.size()));
    step = result.step;
    const Bytes wanted = take(result.output, needed_);
    const Bytes surplus = result.output;
    needed_ -= wanted.size();
    adler_ = adler_of(wanted, adler_);
    if (step == Step::ended && surplus.empty()) {
      return StreamCut{kZlibHeaderSize + taken_ + kAdlerSize, {}, {}};
    }
    if (!is_probing && needed_ == 0 && step == Step::paused && !problem.get()) {
      make_cut(wanted, surplus.size());
    }
    if (stage_ == Stage::probing && (!surplus.empty() || step == Step::failed)) {
      return cut_;
    }
  }
  return std::nullopt;
}

void StreamCutter::make_cut(Bytes wanted, std::size_t surplus) {
  const InflatePosition position = inflater_.position();
  const Bytes partial = wanted.last(surplus == 0 ? 0 : position.match.length - surplus);
  cut_ = position.block == InflatePosition::Block::stored
             ? cut_within_stored_block(position)
             : cut_within_coded_block(position, partial);
  append_u32(cut_.ending, adler_);
  stage_ = Stage::probing;
}

void StreamCutter::remember(Bytes taken) {
  taken_ += take(taken, taken.size() - std::min(taken.size(), latest_.size())).size();
  for (const std::uint8_t byte : taken) {
    latest_.at(taken_++ % latest_.size()) = byte;
  }
}

StreamCut StreamCutter::cut_within_stored_block(const InflatePosition& position) const {
  const std::uint64_t header = kZlibHeaderSize + (position.block_start + kBlockHeaderBits + 7) / 8;
  StreamCut cut{kZlibHeaderSize + position.here / 8, {last_block_flag(position, true)}, {}};
  const std::uint64_t length = cut.kept - header - kStoredLengthsSize;
  const std::uint64_t fields = length | ~length << 16;
  for (std::uint64_t byte = 0; byte < kStoredLengthsSize; ++byte) {
    cut.patches.push_back({header + byte, 0xFF, static_cast<std::uint8_t>(fields >> (8 * byte))});
  }
  return cut;
}

StreamCut StreamCutter::cut_within_coded_block(const InflatePosition& position,
                                               Bytes partial) const {
  const std::uint64_t bit = partial.empty() ? position.here : position.symbol_start;
  const bool is_dynamic = position.block == InflatePosition::Block::dynamic;
  // A dynamic block may have no code for the shorter match, which then gets a block of its own.
  const bool needs_block = is_dynamic && !partial.empty();
  StreamCut cut{kZlibHeaderSize + bit / 8, {last_block_flag(position, !needs_block)}, {}};
  // The byte that holds the cut has old bits first, and may hold the block's flag too.
  std::array shared{latest_.at(bit / 8 % latest_.size())};
  cut.patch(shared, cut.kept);
  constexpr std::size_t kLongestEnding = 16;
  cut.ending.resize(kLongestEnding + BitWriter::kMargin);
  BitWriter writer(cut.ending.data());
  const PrefixCode& literals = PrefixCode::fixed_literals();
  writer.put(low_bits(shared[0], bit % 8), bit % 8);
  if (const auto [value, length] = position.end_of_block; is_dynamic) {
    writer.put(reversed_code(value, length), length);
  }
  if (constexpr unsigned kLastFixedBlock = 3; needs_block) {
    writer.put(kLastFixedBlock, kBlockHeaderBits);
  }
  if (partial.size() >= CodeEntry::kShortestMatch) {
    symbol_of_length(static_cast<unsigned>(partial.size())).add(writer, literals);
    symbol_of_distance(position.match.distance).add(writer, PrefixCode::fixed_distances());
  } else {
    std::ranges::for_each(partial, [&](std::uint8_t byte) { literals.add(writer, byte); });
  }
  if (!is_dynamic || needs_block) {
    literals.add(writer, kEndOfBlock);
  }
  cut.ending.resize(static_cast<std::size_t>(writer.align() - cut.ending.data()));
  return cut;
}

}  // namespace pngvet
