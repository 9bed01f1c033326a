#include "chunks/metadata_search.hpp"

#include <utility>

#include "chunks/chunk.hpp"

namespace pngvet {
namespace {

/// With `data` absent, the stream has ended. `stream` reads like "inflated".
void scan_for_content(Chunk& chunk, ContentScanner& scanner, std::optional<Bytes> data,
                      std::string_view stream) {
  while (const std::optional<Sighting> sighting = data ? scanner.feed(*data) : scanner.finish()) {
    const Content& content = sighting->content;
    chunk.report(content.rule, "{} in {}, at byte {} once it is {}", content.name, chunk.name(),
                 sighting->offset, stream);
    scanner.mute(content.rule, UINT64_MAX);
  }
}

void report_exif_faults(Chunk& chunk, const ExifFaults& faults) {
  if (faults.outside) {
    chunk.report("exif.pointer-out-of-bounds",
                 "{} points to data at offset {} that does not fit in its bytes 8 to {}",
                 chunk.name(), *faults.outside, faults.size - 1);
  }
  if (faults.loop) {
    chunk.report("exif.directory-loop", "{} points twice to the directory at offset {}",
                 chunk.name(), *faults.loop);
  }
  if (faults.unread) {
    chunk.report("privacy.unread-exif",
                 "the Exif directory or value at offset {} of {} cannot be followed, and may hold "
                 "a location",
                 *faults.unread, chunk.name());
  }
}

/// The number that Exif and XMP give, or 0 for anything else.
unsigned orientation_in(std::string_view text) {
  return text.size() == 1 && text[0] >= '1' && text[0] <= '8' ? static_cast<unsigned>(text[0] - '0')
                                                              : 0;
}

void show_disclosures(Chunk& chunk, const Disclosures& found) {
  constexpr auto kOrientations = std::to_array<std::string_view>(
      {"undefined", "as stored", "mirrored left to right", "turned by 180 degrees",
       "mirrored top to bottom", "mirrored along the falling diagonal",
       "turned 90 degrees clockwise", "mirrored along the rising diagonal",
       "turned 90 degrees anticlockwise"});
  for (std::size_t index = 0; index < kPropertyNames.size(); ++index) {
    const auto property = static_cast<Property>(index);
    if (found[property].empty()) {
      continue;
    }
    if (property == Property::orientation) {
      const unsigned orientation = chunk.show("orientation", orientation_in(found[property]));
      chunk.show_text("shown", as_bytes(kOrientations.at(orientation)));
      if (Observer* observer = chunk.services().observer; observer != nullptr && orientation > 1) {
        observer->on_orientation();
      }
    } else {
      chunk.show_text(kPropertyNames.at(index), as_bytes(found[property]), Encoding::utf8);
    }
  }
}

}  // namespace

void MetadataSearch::start_text(Bytes keyword) {
  const std::string_view name = as_text(keyword);
  if (starts_in_any_case(name, "raw profile type ")) {
    start_profile();
    form_ = Form::raw_profile;
    raw_profile_ = {};
    decoded_.reset();
  } else if (equals_in_any_case(name, "xml:com.adobe.xmp")) {
    start_profile();
  } else if (const std::optional<Property> property = property_named(name)) {
    form_ = Form::one_property;
    property_ = *property;
    value_ = {};
    found_ = {};
  } else {
    form_ = Form::plain_text;
  }
}

void MetadataSearch::start_profile() {
  form_ = Form::profile;
  found_ = {};
  profile_.reset();
}

void MetadataSearch::feed(Chunk& chunk, Bytes data) {
  if (form_ == Form::one_property) {
    value_.feed(as_text(data));
  } else if (form_ == Form::profile) {
    profile_.feed(data, found_);
  }
  while (form_ == Form::raw_profile && !data.empty()) {
    const Bytes decoded = raw_profile_.decode(data);
    scan_for_content(chunk, decoded_, decoded, "decoded");
    profile_.feed(decoded, found_);
  }
}

void MetadataSearch::finish(Chunk& chunk) {
  const Form form = std::exchange(form_, Form::plain_text);
  if (form == Form::plain_text) {
    return;
  }
  if (form == Form::raw_profile) {
    scan_for_content(chunk, decoded_, std::nullopt, "decoded");
  }
  if (form == Form::one_property) {
    found_.note(property_, value_);
  } else if (const ExifFaults* faults = profile_.finish(found_)) {
    report_exif_faults(chunk, *faults);
  }
  show_disclosures(chunk, found_);
  report_disclosures(chunk);
}

// A message never gives the value, since reports end up in public logs.
void MetadataSearch::report_disclosures(Chunk& chunk) const {
  if (!found_[Property::latitude].empty() || !found_[Property::longitude].empty()) {
    chunk.report("exif.gps-location", "{} holds GPS location data", chunk.name());
  }
  if (!found_[Property::place].empty()) {
    chunk.report("privacy.place-name", "{} names the picture's location", chunk.name());
  }
  if (!found_[Property::thumbnail].empty()) {
    chunk.report("privacy.thumbnail", "{} holds a thumbnail, which can show what was cropped away",
                 chunk.name());
  }
  if (!found_[Property::owner].empty()) {
    chunk.report("privacy.owner-name",
                 "{} names a person, such as the author or the camera's owner", chunk.name());
  }
  if (!found_[Property::serial_number].empty()) {
    chunk.report("privacy.serial-number", "{} holds the serial number of a camera or lens",
                 chunk.name());
  }
}

void MetadataSearch::scan_inflated(Chunk& chunk, Bytes data) {
  scan_for_content(chunk, inflated_, data, "inflated");
}

void MetadataSearch::finish_inflated(Chunk& chunk) {
  scan_for_content(chunk, inflated_, std::nullopt, "inflated");
}

}  // namespace pngvet
