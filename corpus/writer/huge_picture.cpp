#include "writer/huge_picture.hpp"

#include <zlib.h>

#include "writer/chunks.hpp"

namespace corpus {
namespace {

/// Each byte is this much more than the one above it.
constexpr unsigned kRise = 256 / HugePicture::kPeriod;
constexpr std::size_t kLongestStoredBlock = 65'535;
constexpr std::size_t kIdatSize = 1 << 20;

Data row_of(const HugePicture& picture, unsigned y) {
  Data row(std::size_t{picture.width} * picture.kind.channels() * picture.kind.depth / 8, '\0');
  for (std::size_t at = 0; at < row.size(); ++at) {
    row[at] = static_cast<char>(at * 7 + at / 251 + std::size_t{y} * kRise);
  }
  return row;
}

uLong adler_of(const DeflateWriter& writer) {
  const Data stream = zlib(writer);
  return static_cast<uLong>(number_at(stream, stream.size() - 4));
}

}  // namespace

Picture HugePicture::first_rows() const {
  Picture picture{kind, width, kPeriod};
  for (unsigned y = 0; y < kPeriod; ++y) {
    const Data row = row_of(*this, y);
    for (std::size_t at = 0; at < row.size(); at += kind.depth / 8) {
      picture.samples.push_back(kind.depth == 8 ? byte_at(row, at)
                                                : byte_at(row, at) << 8 | byte_at(row, at + 1));
    }
  }
  return picture;
}

Data HugePicture::png() const {
  const Data top = '\0' + row_of(*this, 0);
  DeflateWriter first;
  for (std::size_t at = 0; at < top.size(); at += kLongestStoredBlock) {
    first.stored(top.substr(at, kLongestStoredBlock), Last::no);
  }
  // The empty block ends the row on a whole byte, so the same bytes serve for every row.
  DeflateWriter next;
  next.fixed(Last::no).literals(bytes({2, kRise})).run(top.size() - 2).end().stored("", Last::no);
  const uLong adler_of_next = adler_of(next);
  uLong adler = adler_of(first);
  for (std::uint32_t y = 1; y < height; ++y) {
    adler = adler32_combine(adler, adler_of_next, static_cast<z_off_t>(top.size()));
  }
  const Data stream = zlib_header() + first.stream() + repeated(next.stream(), height - 1) +
                      DeflateWriter().stored("").stream() + u32(adler);
  return Png({ihdr(width, height, kind), {"IDAT", stream}, {"IEND"}}).split_all(kIdatSize).bytes();
}

}  // namespace corpus
