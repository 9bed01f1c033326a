#include "writer/chunks.hpp"

#include <utility>

#include <fmt/format.h>

namespace corpus {
namespace {

Data xyz(std::uint32_t x, std::uint32_t y, std::uint32_t z) {
  return "XYZ " + zeros(4) + u32(x) + u32(y) + u32(z);
}

}  // namespace

Zone zone_of(std::string_view type) {
  const auto is_among = [type](std::string_view list) { return list.find(type) != Data::npos; };
  if (is_among("cHRM cICP gAMA iCCP mDCV cLLI sBIT sRGB gama")) {
    return Zone::before_plte;
  }
  if (is_among("bKGD hIST tRNS")) {
    return Zone::after_plte;
  }
  return is_among("acTL eXIf pHYs sPLT oFFs pCAL sCAL sTER") ? Zone::before_idat : Zone::anywhere;
}

Chunk ihdr(std::uint32_t width, std::uint32_t height, Kind kind, bool interlaced) {
  return {"IHDR", u32(width) + u32(height) +
                      bytes({kind.depth, kind.color_type, 0, 0, interlaced ? 1U : 0U})};
}

Chunk plte(unsigned entries) {
  Chunk chunk{"PLTE"};
  for (unsigned index = 0; index < entries; ++index) {
    chunk.data += bytes({index, 255 - index, 7 * index});
  }
  return chunk;
}

Chunk gama(std::uint32_t gamma) {
  return {"gAMA", u32(gamma)};
}

Chunk chrm() {
  return {"cHRM", u32(31270) + u32(32900) + u32(64000) + u32(33000) + u32(30000) + u32(60000) +
                      u32(15000) + u32(6000)};
}

Chunk srgb(unsigned intent) {
  return {"sRGB", u8(intent)};
}

Chunk cicp(unsigned primaries, unsigned transfer, unsigned matrix, unsigned range) {
  return {"cICP", bytes({primaries, transfer, matrix, range})};
}

Chunk mdcv(std::uint32_t maximum, std::uint32_t minimum) {
  return {"mDCV", pack({35400, 14600, 8500, 39850, 6550, 2300, 15635, 16450}, 16) + u32(maximum) +
                      u32(minimum)};
}

Chunk clli(std::uint32_t peak, std::uint32_t average) {
  return {"cLLI", u32(peak) + u32(average)};
}

Data icc_profile(std::string_view space) {
  const Data d50 = xyz(0xF6D6, 0x10000, 0xD32D);
  const Data curve = "curv" + zeros(4) + u32(1) + u16(0x0233) + zeros(2);
  std::vector<std::pair<std::string, Data>> tags{
      {"desc", "desc" + zeros(4) + u32(5) + ended("Card") + zeros(79)},
      {"cprt", "text" + zeros(4) + ended("CC0")},
      {"wtpt", d50}};
  if (space == "GRAY") {
    tags.emplace_back("kTRC", curve);
  } else {
    tags.insert(tags.end(), {{"rXYZ", xyz(0x6FA2, 0x38F5, 0x0390)},
                             {"gXYZ", xyz(0x6299, 0xB785, 0x18DA)},
                             {"bXYZ", xyz(0x24A0, 0x0F84, 0xB6CF)},
                             {"rTRC", curve},
                             {"gTRC", curve},
                             {"bTRC", curve}});
  }
  const std::size_t table_end = 132 + 12 * tags.size();
  Data table = u32(tags.size());
  Data values;
  for (const auto& [name, value] : tags) {
    table += name + u32(table_end + values.size()) + u32(value.size());
    values += value;
  }
  Data header = u32(table_end + values.size()) + zeros(4) + u32(0x0210'0000) + "mntr" +
                Data(space) + "XYZ " + pack({2024, 1, 1, 0, 0, 0}, 16) + "acsp" + zeros(28) +
                d50.substr(8);
  header.resize(128);
  return header + table + values;
}

Chunk iccp(const Data& profile, std::string_view name) {
  return {"iCCP", ended(name) + u8(0) + compress(profile)};
}

Chunk text(const Data& content, std::string_view keyword) {
  return {"tEXt", ended(keyword) + content};
}

Chunk ztxt(const Data& content, std::string_view keyword) {
  return {"zTXt", ended(keyword) + u8(0) + compress(content)};
}

Chunk itxt(const InternationalText& content) {
  return {"iTXt", ended(content.keyword) + bytes({content.compressed ? 1U : 0U, 0}) +
                      ended(content.language) + ended(content.translation) +
                      (content.compressed ? compress(content.text) : content.text)};
}

Chunk hist(const std::vector<unsigned>& frequencies) {
  return {"hIST", pack(frequencies, 16)};
}

Chunk phys(std::uint32_t x, std::uint32_t y, unsigned unit) {
  return {"pHYs", u32(x) + u32(y) + u8(unit)};
}

Chunk splt(std::string_view name, unsigned depth, const std::vector<unsigned>& frequencies) {
  Chunk chunk{"sPLT", ended(name) + u8(depth)};
  for (const unsigned frequency : frequencies) {
    chunk.data += pack({frequency % 256, 128, 64, 255}, depth == 16 ? 16 : 8) + u16(frequency);
  }
  return chunk;
}

Chunk time_stamp(unsigned year, unsigned month, unsigned day) {
  return {"tIME", u16(year) + bytes({month, day, 12, 30, 45})};
}

Data exif_directory(const std::vector<ExifEntry>& entries, std::uint32_t next) {
  Data directory = u16(entries.size());
  for (const ExifEntry& entry : entries) {
    directory += u16(entry.tag) + u16(entry.type) + u32(entry.count) + u32(entry.value);
  }
  return directory + u32(next);
}

Chunk exif(const Data& body, std::uint32_t first) {
  return {"eXIf", "MM" + u16(42) + u32(first) + body};
}

Data gps_directory(std::uint32_t offset, unsigned degrees) {
  return exif_directory({{2, 5, 3, offset + 18}}) + u32(degrees) + u32(1) +
         repeated(u32(0) + u32(1), 2);
}

Chunk raw_profile(std::string_view name, const Data& profile) {
  Data hex;
  for (std::size_t index = 0; index < profile.size(); ++index) {
    hex += fmt::format("{}{:02x}", index % 36 == 0 ? "\n" : "", byte_at(profile, index));
  }
  return ztxt(fmt::format("\n{}\n{:8}{}\n", name, profile.size(), hex),
              fmt::format("Raw profile type {}", name));
}

Chunk actl(std::uint32_t frames, std::uint32_t plays) {
  return {"acTL", u32(frames) + u32(plays)};
}

Chunk offs(std::uint32_t x, std::uint32_t y, unsigned unit) {
  return {"oFFs", u32(x) + u32(y) + u8(unit)};
}

Chunk pcal(unsigned equation, const std::vector<std::string>& parameters, std::string_view unit) {
  Chunk chunk{"pCAL", ended("Heat") + u32(0) + u32(255) + u8(equation) + u8(parameters.size()) +
                          Data(unit)};
  for (const std::string& parameter : parameters) {
    chunk.data += '\0' + parameter;
  }
  return chunk;
}

Chunk scal(std::string_view width, std::string_view height, unsigned unit) {
  return {"sCAL", u8(unit) + ended(width) + Data(height)};
}

std::vector<Chunk> specimens() {
  return {chrm(),
          gama(),
          iccp(),
          {"sBIT", bytes({8, 8, 8})},
          srgb(),
          cicp(),
          clli(),
          {"tRNS", u8(255)},
          {"bKGD", u8(1)},
          hist(std::vector<unsigned>(16, 1)),
          phys(),
          splt(),
          exif(),
          time_stamp(),
          text(),
          ztxt(),
          itxt(),
          offs(),
          pcal(),
          scal(),
          {"gIFg", bytes({1, 0, 0, 10})},
          {"gIFx", "NETSCAPE2.0" + bytes({1, 0, 0})},
          {"fRAc", "any"}};
}

}  // namespace corpus
