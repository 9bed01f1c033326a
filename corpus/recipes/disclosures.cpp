// Locations, previews and names, in each place where programs write them.

#include "recipes/recipes.hpp"

namespace corpus {
namespace {

constexpr std::string_view kLocation = "exif.gps-location";

void add_exif_locations(Cases& cases) {
  const Data empty = exif_directory({});
  const Chunk located = exif(exif_directory({{kGpsPointer, 4, 1, 26}}) + gps_directory(26));
  cases.section("exif", "eXIf");
  cases.add("gps", "The Exif data has a GPS directory", card_with(located))
      .draws("exif.gps-location");
  cases
      .add("gps-before-other-pointer", "The GPS pointer comes before another directory's",
           card_with_exif(
               exif_directory({{kGpsPointer, 4, 1, 44}, {kInteroperabilityPointer, 4, 1, 38}}) +
               empty + gps_directory(44)))
      .draws("exif.gps-location");
  cases
      .add("gps-behind-jpeg-prefix", "Exif data with JPEG's prefix has a GPS directory",
           card_with({"eXIf", "Exif" + zeros(2) + located.data}))
      .breaks("exif.bad-header")
      .draws("exif.gps-location");
  cases
      .add("gps-in-second-copy", "A second eXIf has a GPS directory",
           card_with(exif()).add(located))
      .breaks("chunk.duplicate")
      .draws("exif.gps-location");
  cases
      .add("gps-with-wrong-crc", "An eXIf with a wrong CRC has a GPS directory",
           card_with(located.with_false_crc()))
      .breaks("chunk.crc-mismatch")
      .draws("exif.gps-location")
      .invalid_everywhere();
  cases
      .add("gps-far-in", "The directory with the GPS pointer lies beyond the first 64 KiB",
           card_with_exif(
               zeros(66000) + exif_directory({{kGpsPointer, 4, 1, 66026}}) + gps_directory(66026),
               66008))
      .draws("exif.gps-location");
  cases
      .add("gps-far-in-nearer-of-two",
           "Two directories lie beyond the first 64 KiB, and the nearer has the GPS pointer",
           card_with_exif(exif_directory({{kExifPointer, 4, 1, 66038}}, 66056) + zeros(66012) +
                          exif_directory({{kGpsPointer, 4, 1, 66062}}) + empty +
                          gps_directory(66062)))
      .draws("exif.gps-location");
}

Data located_exif(unsigned degrees = 48) {
  return exif(exif_directory({{kGpsPointer, 4, 1, 26}}) + gps_directory(26, degrees)).data;
}

Data xmp_with(std::string_view attributes, std::string_view elements = "") {
  return format(
      "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF><rdf:Description "
      "{}>{}</rdf:Description></rdf:RDF></x:xmpmeta>",
      attributes, elements);
}

Chunk xmp_chunk(std::string_view attributes, std::string_view elements = "") {
  return itxt({xmp_with(attributes, elements), "XML:com.adobe.xmp"});
}

Data iptc_dataset(unsigned number, const Data& value) {
  return bytes({0x1C, 2, number}) + u16(value.size()) + value;
}

Data photoshop_resource(unsigned id, const Data& data) {
  return "8BIM" + u16(id) + zeros(2) + u32(data.size()) + data + zeros(data.size() % 2);
}

Chunk exif_text(unsigned tag, const Data& value) {
  return exif(exif_directory({{tag, 2, static_cast<std::uint32_t>(value.size() + 1), 26}}) +
              ended(value));
}

struct Carrier {
  std::string_view name;
  std::string_view description;
  Chunk chunk;
  std::vector<std::string_view> rules{};
};

void add_carriers(Cases& cases, const std::vector<Carrier>& carriers) {
  for (const Carrier& carrier : carriers) {
    Verdicts verdicts =
        cases.add(carrier.name, std::string(carrier.description), card_with(carrier.chunk));
    for (const std::string_view rule : carrier.rules) {
      verdicts.draws(std::string(rule));
    }
  }
}

void add_locations(Cases& cases) {
  const Data prefixed = "Exif" + zeros(2) + located_exif();
  const Data xmp = xmp_with("exif:GPSLatitude='48,0.0N'");
  const Data city = iptc_dataset(0, u16(4)) + iptc_dataset(90, "Vienna");
  add_carriers(
      cases,
      {
          {"draft-exIf",
           "A draft's name for eXIf holds a latitude",
           {"exIf", located_exif()},
           {"chunk.unknown-private", kLocation}},
          {"draft-zxIf",
           "A draft's compressed eXIf holds a latitude",
           {"zxIf", u8(0) + u32(located_exif().size()) + compress(located_exif())},
           {"chunk.unknown-private", kLocation}},
          {"draft-tXMP",
           "An early chunk for XMP holds a latitude",
           {"tXMP", xmp},
           {"chunk.unknown-public", kLocation}},
          {"raw-exif",
           "A raw profile holds Exif with a latitude",
           raw_profile("exif", prefixed),
           {kLocation}},
          {"raw-app1",
           "A raw APP1 segment holds Exif with a latitude",
           raw_profile("APP1", located_exif()),
           {kLocation}},
          {"raw-xmp",
           "A raw profile holds XMP with a latitude",
           raw_profile("xmp", xmp),
           {kLocation}},
          {"raw-iptc",
           "A raw profile holds IPTC data with a city",
           raw_profile("iptc", city),
           {"privacy.place-name"}},
          {"raw-8bim",
           "Photoshop's resources hold a city, a latitude and a preview",
           raw_profile("8bim", photoshop_resource(0x0404, city) +
                                   photoshop_resource(0x0422, located_exif()) +
                                   photoshop_resource(0x040C, "JPEG")),
           {"privacy.place-name", kLocation, "privacy.thumbnail"}},
          {"text-key",
           "ImageMagick's text key holds a latitude",
           text("48/1, 0/1, 0/1", "exif:GPSLatitude"),
           {kLocation}},
          {"xmp-attribute",
           "An XMP attribute holds a longitude",
           xmp_chunk("e:GPSLongitude = \"16,22.5E\""),
           {kLocation}},
          {"xmp-element",
           "An XMP element holds a latitude",
           xmp_chunk("", "<exif:GPSLatitude>\n 48,12N</exif:GPSLatitude>"),
           {kLocation}},
          {"xmp-cdata",
           "A latitude is quoted as CDATA",
           xmp_chunk("", "<exif:GPSLatitude><![CDATA[48,12N]]></exif:GPSLatitude>"),
           {kLocation}},
          {"xmp-compressed",
           "Compressed XMP holds a latitude",
           itxt({.text = xmp, .keyword = "XML:com.adobe.xmp", .compressed = true}),
           {"text.bad-xmp-layout", kLocation}},
          {"xmp-city",
           "XMP names a city",
           xmp_chunk("photoshop:City='Vienna'"),
           {"privacy.place-name"}},
          {"directory-behind",
           "A GPS directory lies beyond 64 KiB, and behind its pointer",
           exif(zeros(66000) + gps_directory(66008) + exif_directory({{kGpsPointer, 4, 1, 66008}}),
                66050),
           {"privacy.unread-exif"}},
          {"only-hemisphere",
           "The GPS directory gives the hemisphere, and has no latitude to blank",
           exif(exif_directory({{kGpsPointer, 4, 1, 26}}) +
                exif_directory({{1, 2, 2, 0x53U << 24}})),
           {kLocation}},
          {"blank-exif", "The latitude is all zeros", {"eXIf", located_exif(0)}},
          {"empty-gps-directory", "The GPS directory has no entries",
           exif(exif_directory({{kGpsPointer, 4, 1, 26}}) + exif_directory({}))},
          {"blank-text-key", "The text key's latitude is all zeros",
           text("0/1, 0/1, 0/100", "exif:GPSLatitude")},
          {"blank-xmp", "XMP has blank and empty properties, and then other text",
           xmp_chunk("exif:GPSLatitude='0,0.0N' photoshop:City=''",
                     "<exif:GPSLongitude/><dc:creator><rdf:Seq> "
                     "</rdf:Seq></dc:creator><dc:title>12</dc:title>")},
          {"only-gps-version", "A text key gives the GPS version, and no position",
           text("2, 3, 0, 0", "exif:GPSVersionID")},
      });
}

void add_previews_and_names(Cases& cases) {
  const Data preview = exif_directory({}, 14) +
                       exif_directory({{0x0201, 4, 1, 44}, {0x0202, 4, 1, 4}}) +
                       bytes({0xFF, 0xD8, 0xFF, 0xD9});
  add_carriers(
      cases,
      {
          {"exif-thumbnail", "Exif holds a thumbnail", exif(preview), {"privacy.thumbnail"}},
          {"xmp-thumbnail",
           "XMP holds a thumbnail",
           xmp_chunk("", "<xmpGImg:image>/9j/2Q==</xmpGImg:image>"),
           {"privacy.thumbnail"}},
          {"exif-owner",
           "Exif names the camera's owner",
           exif_text(0xA430, "The owner"),
           {"privacy.owner-name"}},
          {"xmp-creator",
           "XMP lists a creator",
           xmp_chunk("", "<dc:creator><rdf:Seq><rdf:li>The owner</rdf:li></rdf:Seq></dc:creator>"),
           {"privacy.owner-name"}},
          {"exif-serial-number",
           "Exif gives the camera's serial number",
           exif_text(0xA431, "012345"),
           {"privacy.serial-number"}},
          {"blank-owner", "The owner's name is only spaces", exif_text(0xA430, "        ")},
          {"camera-model", "Exif names the camera's model, which is not personal",
           exif_text(0x0110, "Model 7")},
      });
}

}  // namespace

void add_disclosures(Cases& cases) {
  add_exif_locations(cases);
  cases.section("privacy", "text");
  add_locations(cases);
  add_previews_and_names(cases);
}

}  // namespace corpus
