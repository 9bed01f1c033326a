#pragma once

#include "embedded/content_scanner.hpp"
#include "privacy/profile_reader.hpp"
#include "privacy/raw_profile.hpp"

namespace pngvet {

class Chunk;

/// Searches one chunk after another for what the file's raw bytes do not show: content that is
/// compressed or spelt in hexadecimal, and what metadata gives away. None of its findings depends
/// on the chunk being sound.
class MetadataSearch {
 public:
  /// For a text, whose keyword says what it holds.
  void start_text(Bytes keyword);
  /// For Exif or XMP data as such.
  void start_profile();
  void feed(Chunk& chunk, Bytes data);
  void finish(Chunk& chunk);

  /// Scans what a chunk inflates to, which converters write out again in the clear.
  void start_inflated() { inflated_.reset(); }
  void scan_inflated(Chunk& chunk, Bytes data);
  void finish_inflated(Chunk& chunk);

 private:
  enum class Form : std::uint8_t { plain_text, one_property, profile, raw_profile };

  void report_disclosures(Chunk& chunk) const;

  Form form_ = Form::plain_text;
  Property property_ = Property::latitude;
  PropertyValue value_;
  Disclosures found_;
  ContentScanner inflated_;
  ContentScanner decoded_;
  RawProfile raw_profile_;
  ProfileReader profile_;
};

}  // namespace pngvet
