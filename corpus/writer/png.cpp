#include "writer/png.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "writer/chunks.hpp"
#include "writer/draft7.hpp"

namespace corpus {

Chunk Chunk::with(std::size_t offset, const Data& replacement) const {
  Chunk changed = *this;
  changed.data.replace(offset, replacement.size(), replacement);
  return changed;
}

Chunk Chunk::resized(std::size_t size) const {
  Chunk changed = *this;
  changed.data.resize(size);
  return changed;
}

Data Chunk::bytes() const {
  Data bytes;
  append_to(bytes);
  return bytes;
}

void Chunk::append_to(Data& file) const {
  const std::size_t start = file.append(u32(false_length.value_or(data.size()))).size();
  file.append(type).append(data);
  file += u32(crc_of(std::string_view(file).substr(start)) ^ (false_crc ? 1U : 0U));
}

Png::Png(const Picture& picture, const RowFormat& rows, const Compression& compression)
    : chunks{ihdr(picture.width, picture.height, picture.kind, rows.interlaced)},
      still(pixels_of(picture)) {
  if (!picture.palette.empty()) {
    chunks.push_back({"PLTE", picture.palette});
  }
  if (!picture.alpha.empty() || !picture.transparent.empty()) {
    chunks.push_back({"tRNS", picture.alpha + pack(picture.transparent, 16)});
  }
  chunks.push_back({"IDAT", compress(rows_of(picture, rows), compression)});
  chunks.push_back({"IEND"});
}

Png& Png::add(Chunk chunk) {
  const bool early = zone_of(chunk.type) == Zone::before_plte && has("PLTE");
  return before(early ? "PLTE" : "IDAT", std::move(chunk));
}

Png& Png::before(std::string_view type, Chunk chunk, std::size_t nth) {
  return insert(index_of(type, nth), std::move(chunk));
}

Png& Png::after(std::string_view type, Chunk chunk) {
  return insert(index_of(type) + 1, std::move(chunk));
}

Png& Png::append(Chunk chunk) {
  return insert(chunks.size() - 1, std::move(chunk));
}

Png& Png::insert(std::size_t index, Chunk chunk) {
  chunks.insert(chunks.begin() + static_cast<std::ptrdiff_t>(index), std::move(chunk));
  focus_ = index;
  return *this;
}

Png& Png::set(Chunk chunk, std::size_t nth) {
  focus_on(chunk.type, nth);
  chunks[focus_] = std::move(chunk);
  return *this;
}

Png& Png::patch(std::string_view type, std::size_t offset, const Data& data, std::size_t nth) {
  return set(get(type, nth).with(offset, data), nth);
}

Png& Png::remove(std::string_view type, std::size_t nth) {
  focus_on(type, nth);
  chunks.erase(chunks.begin() + static_cast<std::ptrdiff_t>(focus_));
  return *this;
}

Png& Png::spoil_crc(std::string_view type, std::size_t nth) {
  return set(get(type, nth).with_false_crc(), nth);
}

Png& Png::focus_on(std::string_view type, std::size_t nth) {
  focus_ = index_of(type, nth);
  return *this;
}

Png& Png::split(std::string_view type, const std::vector<std::size_t>& sizes, std::size_t nth) {
  const std::size_t prefix = type == "fdAT" ? 4 : 0;
  std::size_t index = index_of(type, nth);
  for (const std::size_t size : sizes) {
    const Chunk piece = chunks[index].resized(std::min(prefix + size, chunks[index].data.size()));
    chunks[index].data.erase(prefix, size);
    insert(index++, piece);
  }
  focus_ = index;
  return renumber();
}

Png& Png::split_all(std::size_t size) {
  for (Chunk& chunk : std::exchange(chunks, {})) {
    const std::size_t prefix = chunk.type == "fdAT" ? 4 : 0;
    if (chunk.type != "IDAT" && prefix == 0) {
      chunks.push_back(std::move(chunk));
      continue;
    }
    for (std::size_t at = prefix; at < chunk.data.size(); at += size) {
      chunks.push_back({chunk.type, zeros(prefix) + chunk.data.substr(at, size)});
    }
  }
  return renumber();
}

Png& Png::renumber() {
  unsigned number = 0;
  for (Chunk& chunk : chunks) {
    if (chunk.type == "fcTL" || chunk.type == "fdAT") {
      chunk = chunk.with(0, u32(number++));
    }
  }
  return *this;
}

Png& Png::trail(const Data& data) {
  trailer_ += data;
  focus_ = chunks.size();
  return *this;
}

bool Png::has(std::string_view type) const {
  return std::ranges::find(chunks, type, &Chunk::type) != chunks.end();
}

std::size_t Png::index_of(std::string_view type, std::size_t nth) const {
  for (std::size_t index = 0; index < chunks.size(); ++index) {
    if (chunks[index].type == type && nth-- == 0) {
      return index;
    }
  }
  throw std::logic_error("the recipe names a missing " + std::string(type) + " chunk");
}

std::uint64_t Png::offset_of(std::size_t index) const {
  const std::vector<Chunk> earlier(chunks.begin(),
                                   chunks.begin() + static_cast<std::ptrdiff_t>(index));
  return Png(earlier, layout_).bytes().size();
}

std::string Png::focus_type() const {
  return focus_ < chunks.size() ? chunks[focus_].type : "";
}

Data Png::bytes() const {
  Data file(kSignature);
  if (layout_ == Layout::draft7) {
    return file + draft7::stream_of(chunks) + trailer_;
  }
  std::size_t size = file.size() + trailer_.size();
  for (const Chunk& chunk : chunks) {
    size += 12 + chunk.data.size();
  }
  file.reserve(size);
  for (const Chunk& chunk : chunks) {
    chunk.append_to(file);
  }
  file += trailer_;
  return file;
}

std::vector<Chunk> chunks_of(std::string_view file) {
  file.remove_prefix(std::min(file.size(), kSignature.size()));
  const bool draft7 = file.starts_with("HEAD");
  std::vector<Chunk> chunks;
  chunks.reserve(16);
  while (file.size() >= 8) {
    Chunk& chunk = chunks.emplace_back(Chunk{std::string(file.substr(draft7 ? 0 : 4, 4))});
    const std::size_t length = number_at(file, draft7 ? 4 : 0);
    const bool counts_crc = draft7 && length >= 4 && (chunk.type == "HEAD" || chunk.type == "EOIM");
    chunk.data = file.substr(8, length - (counts_crc ? 4 : 0));
    file.remove_prefix(std::min(file.size(), 8 + length + (draft7 ? 0 : 4)));
  }
  return chunks;
}

}  // namespace corpus
