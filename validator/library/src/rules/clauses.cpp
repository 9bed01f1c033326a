#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "pngvet/rule.hpp"

namespace pngvet {
namespace {

/// A topic in each edition of PNG. The Third Edition is cited by heading and anchor, and so is the
/// draft of the Fourth, which keeps them.
struct PngClause {
  std::string_view topic;
  std::string_view heading;
  std::string_view anchor;
  std::string_view png2{};
  std::string_view png1{};
  std::string_view draft10{};
  std::string_view draft7{};
};

constexpr auto kPngClauses = std::to_array<PngClause>({
    {"signature", "PNG signature", "5PNG-file-signature", "5.2", "3.1", "PNG file signature",
     "The Identification Header"},
    {"layout", "Chunk layout", "5Chunk-layout", "5.3", "3.2", "Chunk layout", "The Main Section"},
    {"naming", "Chunk naming conventions", "5Chunk-naming-conventions", "5.4", "3.3",
     "Chunk naming conventions", "Ancillary and Critical Chunks"},
    {"crc", "CRC algorithm", "5CRC-algorithm", "5.5", "3.4", "CRC algorithm", "HEAD and EOIM"},
    {"ordering", "Chunk ordering", "5ChunkOrdering", "5.6", "4.3", "Summary of Standard Chunks",
     "Standard Chunks"},
    {"integers", "Integers and byte order", "7Integers-and-byte-order", "7.1"},
    {"interlacing", "Interlace methods", "8InterlaceMethods", "8.2", "2.6", "Interlaced data order",
     "Interlace Type"},
    {"filtering", "Filter types for filter method 0", "9Filter-types", "9.2", "6.1",
     "Filter Algorithms", "Filter Type"},
    {"compression", "Compression method 0", "10CompressionCM0", "10.1", "5",
     "Deflate/Inflate Compression"},
    {"scanlines", "Compression of the sequence of filtered scanlines", "10CompressionFSL", "10.2",
     "5", "Deflate/Inflate Compression", "IDAT"},
    {"conformance", "Conformance of PNG datastreams", "15FileConformance", "15.2.1", "3",
     "File Structure", "Standard Chunks"},
    {"editors", "Behavior of PNG editors", "14Ordering", "14.2", "7", "Chunk Ordering Rules"},
    {"IHDR", "IHDR Image header", "11IHDR", "11.2.2", "4.1.1", "IHDR", "HEAD"},
    {"PLTE", "PLTE Palette", "11PLTE", "11.2.3", "4.1.2", "PLTE", "PLTE"},
    {"IDAT", "IDAT Image data", "11IDAT", "11.2.4", "4.1.3", "IDAT", "IDAT"},
    {"IEND", "IEND Image trailer", "11IEND", "11.2.5", "4.1.4", "IEND", "EOIM"},
    {"tRNS", "tRNS Transparency", "11tRNS", "11.3.2.1", "4.2.9", "tRNS", "trns"},
    {"cHRM", "cHRM Primary chromaticities and white point", "11cHRM", "11.3.3.1", "4.2.2", "cHRM"},
    {"gAMA", "gAMA Image gamma", "11gAMA", "11.3.3.2", "4.2.3", "gAMA", "gama"},
    {"gamma-handling", "Decoder gamma handling", "13Decoder-gamma-handling", "13.13", "10.5",
     "Decoder gamma handling", "gama"},
    {"iCCP", "iCCP Embedded ICC profile", "11iCCP", "11.3.3.3"},
    {"sBIT", "sBIT Significant bits", "11sBIT", "11.3.3.4", "4.2.6", "sBIT"},
    {"sRGB", "sRGB Standard RGB color space", "11sRGB", "11.3.3.5"},
    {"cICP", "cICP Coding-independent code points", "cICP-chunk"},
    {"mDCV", "mDCV Mastering Display Color Volume", "mDCV-chunk"},
    {"cLLI", "cLLI Content Light Level Information", "cLLI-chunk"},
    {"keywords", "Keywords and text strings", "11keywords", "11.3.4.2", "4.2.7", "tEXt"},
    {"text", "Textual information", "11textinfo", "11.3.4", "4.2.7", "tEXt", "text"},
    {"iTXt", "iTXt International textual data", "11iTXt", "11.3.4.5"},
    {"bKGD", "bKGD Background color", "11bKGD", "11.3.5.1", "4.2.1", "bKGD", "bkgd"},
    {"hIST", "hIST Image histogram", "11hIST", "11.3.5.2", "4.2.4", "hIST"},
    {"pHYs", "pHYs Physical pixel dimensions", "11pHYs", "11.3.5.3", "4.2.5", "pHYs", "phys"},
    {"sPLT", "sPLT Suggested palette", "11sPLT", "11.3.5.4"},
    {"eXIf", "eXIf Exchangeable Image File Profile", "eXIf"},
    {"tIME", "tIME Image last-modification time", "11tIME", "11.3.6.1", "4.2.8", "tIME", "time"},
    {"sequence", "Sequence numbers", "4Concepts.APNGSequence"},
    {"acTL", "acTL Animation Control Chunk", "acTL-chunk"},
    {"fcTL", "fcTL Frame Control Chunk", "fcTL-chunk"},
    {"fdAT", "fdAT Frame Data Chunk", "fdAT-chunk"},
    {"thmb", "", "", "", "", "", "thmb"},
});

/// A topic of a document that every edition refers to.
struct SharedClause {
  std::string_view topic;
  std::string_view document;
  std::string_view section;
  std::string_view anchor{};  ///< Of the extensions; an RFC's follows from the section.
};

constexpr std::string_view kExtensions = "PNG Extensions";

constexpr auto kSharedClauses = std::to_array<SharedClause>({
    {"zlib", "RFC 1950", "2.2"},
    {"deflate-huffman", "RFC 1951", "3.2.2"},
    {"deflate-block", "RFC 1951", "3.2.3"},
    {"deflate-stored", "RFC 1951", "3.2.4"},
    {"deflate-lengths", "RFC 1951", "3.2.5"},
    {"deflate-fixed", "RFC 1951", "3.2.6"},
    {"deflate-dynamic", "RFC 1951", "3.2.7"},
    {"float", kExtensions, "2.2", "DR.Floating-point-values"},
    {"extension-order", kExtensions, "3", "Summary"},
    {"oFFs", kExtensions, "4.1", "C.oFFs"},
    {"pCAL", kExtensions, "4.2", "C.pCAL"},
    {"sCAL", kExtensions, "4.3", "C.sCAL"},
    {"gIFg", kExtensions, "4.4", "C.gIFg"},
    {"gIFx", kExtensions, "4.5", "C.gIFx"},
    {"sTER", kExtensions, "4.6", "C.sTER"},
    {"iDOT", kExtensions, "5.3", "R.iDOT"},
    {"gIFt", kExtensions, "7.1", "DC.gIFt"},
});

Clause cite(std::string_view document, std::string_view section, std::string url = {}) {
  if (section.empty()) {
    return {};
  }
  return {fmt::format("{}, {}", document, section), std::move(url)};
}

Clause cite_rfc(std::string_view document, std::string_view section) {
  return cite(document, section,
              fmt::format("https://www.rfc-editor.org/rfc/rfc{}#section-{}",
                          document.substr(document.find(' ') + 1), section));
}

Clause cite_png(const PngClause& clause, Edition edition) {
  switch (edition) {
    case Edition::png3:
      return cite("PNG Third Edition", clause.heading,
                  fmt::format("https://www.w3.org/TR/png-3/#{}", clause.anchor));
    case Edition::png4:
      return cite("PNG Fourth Edition (draft)", clause.heading,
                  fmt::format("https://w3c.github.io/png/#{}", clause.anchor));
    case Edition::png2:
      return cite("PNG Second Edition", clause.png2,
                  fmt::format("https://www.w3.org/TR/2003/REC-PNG-20031110/#{}", clause.anchor));
    case Edition::png1:
      return cite_rfc("RFC 2083", clause.png1);
    case Edition::draft10:
      return cite("PNG draft 10", clause.draft10);
    case Edition::draft7:
      break;
  }
  return cite("PNG draft 7", clause.draft7);
}

}  // namespace

Clause clause_of(const Rule& rule, Edition edition) {
  const std::string_view topic = rule.topic;
  const auto png = std::ranges::find(kPngClauses, topic, &PngClause::topic);
  if (png != kPngClauses.end()) {
    return cite_png(*png, edition);
  }
  const auto shared = std::ranges::find(kSharedClauses, topic, &SharedClause::topic);
  if (shared == kSharedClauses.end()) {
    return {};
  }
  if (shared->document != kExtensions) {
    return cite_rfc(shared->document, shared->section);
  }
  return cite(kExtensions, shared->section,
              fmt::format("https://w3c.github.io/png/extensions/Overview.html#{}", shared->anchor));
}

}  // namespace pngvet
