"""What real programs write into a PNG, and ExifTool reads back, the gate finds."""

import json
import sys

from support import VALID, ProgramTest, case, rules_of

LOCATION = "exif.gps-location"
GPS = ["-GPSLatitude=48.2083", "-GPSLatitudeRef=S", "-GPSLongitude=16.3725", "-GPSLongitudeRef=E"]

NAME_TAGS = ["PNG:Author", "PNG:Artist", "XMP-pdf:Author", "XMP-plus:ImageCreatorName",
             "XMP-photoshop:CaptionWriter", "IPTC:Writer-Editor"]
PLACE_TAGS = ["GPS:GPSAreaInformation", "XMP:GPSAreaInformation", "XMP-iptcCore:CountryCode",
              "XMP:LocationShownCountryCode", "IPTC:Country-PrimaryLocationCode",
              "IPTC:ContentLocationCode"]


class Privacy(ProgramTest):
    def exiftool(self, *arguments):
        return self.run_program("exiftool", "-q", "-overwrite_original", *arguments)

    def disclosed(self, name="a.png"):
        [report] = self.reports(name, status=None)
        return {found["rule"] for found in report["findings"] if found["impact"] == "privacy"}

    def photo(self, *tags):
        self.run_program("convert", VALID, "a.jpg")
        self.exiftool(*tags, "a.jpg")

    def test_locations_that_converters_carry_over_from_a_photo(self):
        pillow = ("from PIL import Image; photo = Image.open('a.jpg');"
                  "photo.save('a.png', exif=photo.getexif())")
        self.photo(*GPS)
        for command in [["convert", "a.jpg", "a.png"], ["vips", "copy", "a.jpg", "a.png"],
                        [sys.executable, "-c", pillow]]:
            self.run_program(*command)
            self.assertIn("48", self.exiftool("-s3", "-*GPSLatitude", "a.png"), command)
            self.assertIn(LOCATION, self.disclosed(), command)

    def test_xmp_and_iptc_that_converters_carry_over(self):
        for tag, rule, converters in [("-XMP:GPSLatitude=48.2", LOCATION, ["convert", "vips copy"]),
                                      ("-IPTC:City=Vienna", "privacy.place-name", ["convert"])]:
            self.photo(tag)
            for converter in converters:
                self.run_program(*converter.split(), "a.jpg", "a.png")
                self.assertEqual(self.disclosed(), {rule}, converter)

    def test_text_keys_outlive_exiftools_removal(self):
        self.photo(*GPS)
        self.run_program("convert", "a.jpg", "a.png")
        self.exiftool("-m", "-gps:all=", "a.png")
        self.assertEqual(self.exiftool("-gps:all", "a.png"), "")
        self.assertEqual(self.disclosed(), {LOCATION})

    def test_what_exiftool_writes_and_removes(self):
        self.run_program("convert", VALID, "small.jpg")
        for tags, rule in [(GPS, LOCATION), (["-XMP:GPSLongitude=16.4"], LOCATION),
                           (["-z", "-XMP:GPSLatitude=48.2"], LOCATION),
                           (["-GPSDestLatitude=48.2"], LOCATION),
                           (["-IPTC:Sub-location=Prater"], "privacy.place-name"),
                           (["-XMP:LocationShownCity=Vienna"], "privacy.place-name"),
                           (["-EXIF:ThumbnailImage<=small.jpg"], "privacy.thumbnail"),
                           (["-XMP:ThumbnailImage<=small.jpg"], "privacy.thumbnail"),
                           (["-EXIF:OwnerName=Owner"], "privacy.owner-name"),
                           (["-EXIF:Artist=Owner"], "privacy.owner-name"),
                           *(([f"-{tag}=Owner"], "privacy.owner-name") for tag in NAME_TAGS),
                           *(([f"-{tag}=AUT"], "privacy.place-name") for tag in PLACE_TAGS),
                           (["-EXIF:SerialNumber=12345"], "privacy.serial-number"),
                           (["-XMP:LensSerialNumber=12345"], "privacy.serial-number")]:
            self.place(VALID, "a.png")
            self.exiftool(*tags, "a.png")
            self.assertEqual(self.disclosed(), {rule}, tags)
            self.exiftool("-all=", "a.png")
            self.assertEqual(self.disclosed(), set(), tags)

    def test_what_exiv2_writes(self):
        for command, rule in [("set Exif.GPSInfo.GPSLatitude 48/1 12/1 0/1", LOCATION),
                              ("set Xmp.exif.GPSLatitude 48,12N", LOCATION),
                              ("set Iptc.Application2.City Vienna", "privacy.place-name"),
                              ("set Exif.GPSInfo.GPSLatitude 0/1 0/1 0/1", None)]:
            self.place(VALID, "a.png")
            self.run_program("exiv2", "-M", command, "a.png")
            self.assertEqual(self.disclosed(), {rule} - {None}, command)

    def test_exiftool_reads_the_location_in_our_own_cases(self):
        for name in ["draft-exIf", "draft-zxIf", "raw-exif", "raw-app1", "raw-8bim", "text-key",
                     "directory-behind"]:
            self.assertIn("48", self.exiftool("-s3", "-*GPSLatitude", case(f"privacy/{name}")),
                          name)

    def test_inspect_shows_what_was_found(self):
        self.place(case("iccp/suits-rgb8"), "a.png")
        self.exiftool(*GPS, "-EXIF:Make=Maker", "-EXIF:Model=Seven", "-Orientation#=6", "a.png")
        chunks = json.loads(self.pngvet("inspect", "--format=json", "a.png"))["chunks"]
        fields = {field["name"]: field["value"] for chunk in chunks for field in chunk["fields"]}
        wanted = {"latitude": "48.2083 S", "longitude": "16.3725 E", "camera make": "Maker",
                  "camera model": "Seven", "orientation": 6, "description": "Card",
                  "shown": "turned 90 degrees clockwise"}
        self.assertEqual({name: fields.get(name) for name in wanted}, wanted)

    def test_a_report_gives_no_private_value(self):
        self.place(VALID, "a.png")
        self.exiftool(*GPS, "-EXIF:Artist=Secret", "-XMP:City=Secret", "-SerialNumber=Secret",
                      "a.png")
        [report] = self.reports("a.png")
        self.assertGreaterEqual(len(rules_of(report)), 4)
        self.assertNotRegex(" ".join(finding["message"] for finding in report["findings"]),
                            "Secret|48|16")

    def test_exiftool_finds_only_the_orientation_after_strip_and_rebuild(self):
        self.photo(*GPS, "-Orientation#=6", "-XMP:City=Secret", "-IPTC:By-line=Secret",
                   "-EXIF:UserComment=Secret", "-Comment=Secret")
        self.run_program("convert", "a.jpg", "a.png")
        self.exiftool("-m", "-tagsFromFile", "a.jpg", "-exif", "a.png")
        listing = ["-a", "-u", "-s", "-n", "--File:all", "--Composite:all"]
        self.assertRegex(self.exiftool(*listing, "a.png"), "(?s)Secret.*Secret.*Secret")
        for flag in ("--strip", "--rebuild"):
            self.pngvet("clean", flag, "a.png", "-o", "b.png")
            shown = self.exiftool(*listing, "b.png")
            self.assertNotRegex(shown, "Secret|GPS")
            self.assertRegex(shown, r"Orientation +: 6")

    def test_inspect_names_a_version_4_profile(self):
        self.run_program(sys.executable, "-c", f"""if True:
            from PIL import Image, ImageCms
            profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
            Image.open("{VALID}").convert("RGB").save("a.png", icc_profile=profile)""")
        self.assertIn('description: "sRGB built-in"', self.pngvet("inspect", "a.png"))
        self.assertEqual(rules_of(self.reports("a.png")[0]), [])
