// Archives, documents and executables, each known by a header and its fields.

#include <algorithm>
#include <initializer_list>

#include "bytes/ascii.hpp"
#include "bytes/byte_reader.hpp"
#include "embedded/content.hpp"

namespace pngvet {
namespace {

using namespace std::string_view_literals;

ByteReader little_endian_at(std::string_view text, std::size_t offset) {
  return ByteReader(as_bytes(text), std::endian::little).skip(offset);
}

bool is_one_of(std::uint32_t value, std::initializer_list<std::uint32_t> known) {
  return std::ranges::find(known, value) != known.end();
}

/// Readers differ in which of a member's two headers they trust, so either counts. Each magic
/// number comes 256 times; a known method and a name below 4 KiB leave 0.003.
bool is_zip_header(std::string_view text) {
  const bool is_local = text.starts_with("PK\3\4");
  if ((!is_local && !text.starts_with("PK\1\2")) || text.size() < 30) {
    return false;
  }
  const unsigned method = little_endian_at(text, is_local ? 8 : 10).u16();
  const unsigned name_size = little_endian_at(text, is_local ? 26 : 28).u16();
  return is_one_of(method, {0, 1, 6, 8, 9, 12, 14, 93, 95, 98, 99}) && name_size > 0 &&
         name_size < 4096;
}

/// A PHAR needs no PHP tag: the end of its stub, or its own members in a tar archive, will do.
bool is_phar(std::string_view text) {
  return text.starts_with("__HALT_COMPILER();") || text.starts_with(".phar/stub.php") ||
         text.starts_with(".phar/.metadata");
}

/// Some readers do without the header, but none without the trailer's pointer to the root.
bool is_pdf(std::string_view text) {
  if (text.starts_with("%PDF-")) {
    // Each header answers for the bytes up to the next, so a flood of them is read only once.
    text = text.substr(0, text.find("%PDF-", 1));
    return text.find(" obj") != std::string_view::npos ||
           text.find("trailer") != std::string_view::npos;
  }
  if (!text.starts_with("/Root")) {
    return false;
  }
  text.remove_prefix(5);
  take_while(text, is_space);
  const auto takes_number = [&text] {
    return !take_while(text, is_digit).empty() && !take_while(text, is_space).empty();
  };
  // NOLINTNEXTLINE(misc-redundant-expression): each call takes another number.
  return text.starts_with("<</") || (takes_number() && takes_number() && text.starts_with('R'));
}

/// A class, a byte order and a version follow the magic number.
bool is_elf(std::string_view text) {
  ByteReader fields = little_endian_at(text, 4);
  return text.starts_with("\177ELF") && is_one_of(fields.u8(), {1, 2}) &&
         is_one_of(fields.u8(), {1, 2}) && fields.u8() == 1;
}

/// The "MZ" in front can be any distance away, so this goes by the machine and the optional header.
bool is_portable_executable(std::string_view text) {
  return text.starts_with("PE\0\0"sv) &&
         is_one_of(little_endian_at(text, 4).u16(), {0x14C, 0x1C0, 0x1C4, 0x8664, 0xAA64}) &&
         is_one_of(little_endian_at(text, 24).u16(), {0x10B, 0x20B});
}

/// The processor is x86 or ARM, with or without the flag for 64 bits.
bool is_mach_o(std::string_view text) {
  return is_one_of(little_endian_at(text, 0).u32(), {0xFEED'FACE, 0xFEED'FACF}) &&
         is_one_of(little_endian_at(text, 4).u32(), {7, 12, 0x100'0007, 0x100'000C});
}

}  // namespace

// Apart from ZIP, each of these has at least 54 bits, which together leave under 0.001 alarms.
[[gnu::flatten]] std::optional<Content> recognise_container(std::string_view text) {
  const auto only_if = [](bool is_there, const Content& content) {
    return is_there ? std::optional(content) : std::nullopt;
  };
  switch (text[0]) {
    case 'P':
      return is_zip_header(text) ? Content{"embedded.zip", "a ZIP archive", 30}
                                 : only_if(is_portable_executable(text),
                                           {"embedded.executable", "a Windows executable", 26});
    case '_':
    case '.':
      return only_if(is_phar(text), {"embedded.phar", "a PHP archive (PHAR)", 14});
    case '7':
      return only_if(text.starts_with("7z\xBC\xAF\x27\x1C\0"sv),
                     {"embedded.7z", "a 7z archive", 7});
    case 'R':
      return only_if(text.starts_with("Rar!\x1A\x07\0"sv) || text.starts_with("Rar!\x1A\x07\1\0"sv),
                     {"embedded.rar", "a RAR archive", 7});
    case 'u':
      return only_if(text.starts_with("ustar\00000"sv) || text.starts_with("ustar  \0"sv),
                     {"embedded.tar", "a tar archive", 8});
    case '%':
    case '/':
      return only_if(is_pdf(text), {"embedded.pdf", "a PDF document", 5});
    case '\177':
      return only_if(is_elf(text), {"embedded.executable", "an ELF executable", 7});
    default:
      return only_if(is_mach_o(text), {"embedded.executable", "a Mach-O executable", 8});
  }
}

}  // namespace pngvet
