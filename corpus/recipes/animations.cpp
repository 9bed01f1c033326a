#include "recipes/recipes.hpp"
#include "writer/animation.hpp"

namespace corpus {
namespace {

constexpr std::array kDisposeNames{"none", "background", "previous"};
constexpr std::array kBlendNames{"source", "over"};

/// A whole frame, and two small ones that overlap; the last ends at the canvas's corner.
std::vector<Frame> three_frames(Kind kind = kRgba8) {
  return {{test_card(kind, 12, 12)},
          {test_card(kind, 7, 5, 1), 1, 3},
          {test_card(kind, 7, 8, 2), 5, 4}};
}

Png movie() {
  return animation(three_frames());
}

Png movie_with_poster() {
  std::vector<Frame> frames = three_frames();
  frames.erase(frames.begin());
  return animation(frames, {}, test_card(kRgba8, 12, 12));
}

void add_operations(Cases& cases) {
  cases.section("compose", "fcTL");
  for (unsigned first = 0; first < 6; ++first) {
    for (unsigned second = 0; second < 6; ++second) {
      std::vector<Frame> frames = three_frames();
      std::string name;
      for (const auto& [index, operation] : {std::pair{0U, first}, {1U, second}}) {
        frames[index].dispose = static_cast<Dispose>(operation / 2);
        frames[index].blend = static_cast<Blend>(operation % 2);
        name += format("{}{}-{}", index == 0 ? "" : "-then-", kBlendNames.at(operation % 2),
                       kDisposeNames.at(operation / 2));
      }
      frames[2].blend = Blend::over;
      cases.add(
          name,
          format("Blend and dispose of two frames ({}), with a third blended over them", name),
          animation(frames));
    }
  }
  for (const Kind kind : kKinds) {
    std::vector<Frame> frames = three_frames(kind);
    Picture& still = frames[0].picture;
    if (kind.indexed()) {
      still.alpha = bytes({128, 0}).substr(0, kind.depth == 1 ? 1 : 2);
    } else if (!kind.has_alpha()) {
      still.transparent = frames[1].picture.pixel(1, 1);
    }
    frames[1].blend = Blend::over;
    frames[1].dispose = Dispose::background;
    for (const bool interlaced : {false, true}) {
      cases.add(format("{}{}", kind.name(), interlaced ? "-adam7" : ""),
                format("Frames inherit {}, its transparency and its {}", kind.name(),
                       interlaced ? "interlacing" : "filters"),
                animation(frames, {Filter::cycling, interlaced}));
    }
  }
}

void add_sound_structures(Cases& cases) {
  const Png indexed = animation(three_frames(kIndexed8));
  cases.section("apng", "acTL");
  cases.add("three-frames", "The static image is the first of three frames", movie());
  cases.add("one-frame", "The static image is the only frame", animation({three_frames()[0]}));
  cases
      .add("poster",
           "The static image is not a frame, and the first frame is smaller than the canvas",
           movie_with_poster().focus_on("acTL"))
      .draws("ambiguous.static-image");
  cases.add("one-pixel-frame", "A frame of one pixel, in the last corner",
            animation({three_frames()[0], {test_card(kRgba8, 1, 1, 1), 11, 11}}));
  cases.add("plays-once", "The animation plays once", movie().set(actl(3, 1)));
  cases.add("plays-largest", "The animation plays 2^31-1 times", movie().set(actl(3, kMax31)));
  cases.add("delay-zero-over-zero", "A delay of 0/0 means as fast as possible",
            movie().patch("fcTL", kFrameDelay, u32(0), 1));
  cases.add("delay-largest", "A delay of 65535/65535",
            movie().patch("fcTL", kFrameDelay, u32(0xFFFF'FFFF), 1));
  cases.add("fctl-before-actl", "The first fcTL comes before acTL",
            movie().remove("acTL").before("IDAT", actl(3)));
  cases.add("fctl-before-plte", "The first fcTL comes before PLTE",
            Png(indexed).remove("fcTL").before("PLTE", indexed.get("fcTL")));
  cases.add("actl-after-plte", "acTL comes after PLTE",
            Png(indexed).remove("acTL").after("PLTE", actl(3)));
  cases.section("apng", "fdAT");
  cases.add("split-frame", "A frame's stream is split over several fdAT chunks, some without data",
            movie().split("fdAT", {0, 1, 1, 0, 30, 999}));
  cases.add("split-idat", "The first frame's stream is split over several IDAT chunks",
            movie().split("IDAT", {1, 30}));
  cases.add("text-within-frame", "Compressed text lies between two fdAT chunks of one frame",
            movie().split("fdAT", {30}).after("fdAT", ztxt()));
  cases.add("text-after-fctl", "Text lies between fcTL and its fdAT",
            movie().before("fdAT", text()));
  const Data first = movie().get("fdAT").data;
  cases.add("spare-nuls", "NULs follow a frame's stream", movie().set({"fdAT", first + zeros(2)}))
      .draws("image.padding")
      .may_recover();
  cases
      .add("spare-chunk", "A further fdAT follows the end of a frame's stream",
           movie().after("fdAT", {"fdAT", u32(0) + "stowaway"}).renumber())
      .draws("image.hidden-data")
      .may_recover();
}

void add_faulty_control(Cases& cases) {
  cases.section("actl", "acTL");
  cases.add("missing", "Frames without acTL", movie().remove("acTL"))
      .breaks("actl.missing")
      .may_recover();
  cases
      .add("missing-with-only-fdat", "One fdAT, with no acTL and no fcTL",
           animation({three_frames()[0]})
               .remove("acTL")
               .remove("fcTL")
               .append(movie().get("fdAT"))
               .renumber())
      .breaks("actl.missing")
      .may_recover();
  cases.add("zero-frames", "acTL declares no frames", movie().set(actl(0)))
      .breaks("actl.zero-frames");
  for (const std::uint32_t count : {2U, 4U, kMax31}) {
    cases
        .add(format("{}-frames-for-3", count),
             format("acTL declares {} frames, and there are 3", count), movie().set(actl(count)))
        .breaks("actl.wrong-frame-count");
  }
  cases
      .add("counts-the-poster", "acTL counts a static image that is not a frame",
           movie_with_poster().set(actl(3)))
      .breaks("actl.wrong-frame-count");
  cases.add("frames-too-large", "acTL declares 2^31 frames", movie().set(actl(kMax31 + 1)))
      .breaks("chunk.integer-too-large");
  cases.add("plays-too-large", "acTL declares 2^31 plays", movie().set(actl(3, kMax31 + 1)))
      .breaks("chunk.integer-too-large");
  cases.add("twice", "acTL appears twice", movie().add(actl(3))).breaks("chunk.duplicate");
  cases.add("after-idat", "acTL follows IDAT", movie().remove("acTL").after("IDAT", actl(3)))
      .breaks("order.after-idat");
  add_wrong_lengths(cases, movie(), "acTL");

  cases.section("sequence", "sequence");
  const auto misnumber = [&](const char* name, const char* description, const Png& png) {
    cases.add(name, description, png).breaks("apng.out-of-sequence").must_reject();
  };
  Png from_one = movie().before("fcTL", movie().get("fcTL")).renumber().remove("fcTL");
  misnumber("starts-at-1", "The sequence numbers start at 1", from_one);
  misnumber("gap", "The last sequence number is one too high", movie().patch("fdAT", 0, u32(5), 1));
  misnumber("repeated", "fdAT repeats the number of its fcTL", movie().patch("fdAT", 0, u32(3), 1));
  Png swapped = movie().split("fdAT", {30});
  std::swap(swapped.chunks[swapped.index_of("fdAT")], swapped.chunks[swapped.index_of("fdAT", 1)]);
  misnumber("swapped-chunks", "Two fdAT chunks of a frame have changed places",
            swapped.focus_on("fdAT"));
  cases.add("too-large", "A sequence number is 2^31", movie().patch("fcTL", 0, u32(kMax31 + 1), 2))
      .breaks("chunk.integer-too-large")
      .must_reject();
  for (const char* type : {"acTL", "fcTL", "fdAT"}) {
    cases
        .add(format("crc-{}", type), format("One bit of {}'s CRC is wrong", type),
             movie().spoil_crc(type))
        .breaks("chunk.crc-mismatch")
        .invalid_everywhere();
  }
}

void add_faulty_frame_controls(Cases& cases) {
  struct Change {
    std::string_view name;
    std::size_t frame;
    std::size_t field;
    Data value;
    std::string_view rule;
  };
  cases.section("fctl", "fcTL");
  for (const Change& change : std::to_array<Change>({
           {"width-0", 2, kFrameWidth, u32(0), "fctl.zero-size"},
           {"height-0", 2, kFrameHeight, u32(0), "fctl.zero-size"},
           {"one-past-right-edge", 2, kFrameX, u32(6), "fctl.outside-canvas"},
           {"one-past-bottom-edge", 2, kFrameY, u32(5), "fctl.outside-canvas"},
           {"x-2-31-less-1", 2, kFrameX, u32(kMax31), "fctl.outside-canvas"},
           {"x-wraps", 2, kFrameX, u32(0xFFFF'FFFF), "chunk.integer-too-large"},
           {"y-2-31", 2, kFrameY, u32(kMax31 + 1), "chunk.integer-too-large"},
           {"width-2-31", 2, kFrameWidth, u32(kMax31 + 1), "chunk.integer-too-large"},
           {"height-2-31", 2, kFrameHeight, u32(kMax31 + 1), "chunk.integer-too-large"},
           {"dispose-3", 1, kFrameDispose, u8(3), "fctl.bad-dispose-op"},
           {"blend-2", 1, kFrameBlend, u8(2), "fctl.bad-blend-op"},
           {"narrower-than-canvas", 0, kFrameWidth, u32(11), "fctl.not-whole-canvas"},
           {"shorter-than-canvas", 0, kFrameHeight, u32(11), "fctl.not-whole-canvas"},
           {"shifted-right", 0, kFrameX, u32(1), "fctl.not-whole-canvas"},
           {"shifted-down", 0, kFrameY, u32(1), "fctl.not-whole-canvas"},
       })) {
    cases
        .add(change.name, format("The fcTL of frame {}: {}", change.frame, change.name),
             movie().patch("fcTL", change.field, change.value, change.frame))
        .breaks(std::string(change.rule));
  }
  add_wrong_lengths(cases, movie(), "fcTL");
  cases
      .add("middle-without-data", "The second of three frames has no fdAT",
           movie().remove("fdAT").renumber().focus_on("fcTL", 1))
      .breaks("fctl.without-data");
  cases
      .add("last-without-data", "The last frame has no fdAT",
           movie().remove("fdAT", 1).focus_on("fcTL", 2))
      .breaks("fctl.without-data");
  cases
      .add("two-before-idat", "Two fcTL chunks precede IDAT",
           movie().set(actl(4)).before("fcTL", movie().get("fcTL")).renumber())
      .breaks("fctl.without-data");
}

void add_faulty_frame_data(Cases& cases) {
  const Data rows = rows_of(three_frames()[2].picture);
  const auto with_stream = [](const Data& stream) {
    return movie().set({"fdAT", u32(4) + stream}, 1);
  };
  const Data stream = compress(rows);
  cases.section("fdat", "fdAT");
  cases
      .add("without-fctl", "fdAT follows IDAT directly",
           movie().set(actl(2)).remove("fcTL", 1).renumber())
      .breaks("fdat.without-fctl");
  cases
      .add("before-idat", "fdAT precedes IDAT",
           movie().before("IDAT", movie().get("fdAT")).renumber())
      .breaks("fdat.before-idat");
  Png only_frame = animation({three_frames()[0]}, {}, three_frames()[0].picture).remove("IDAT");
  cases.add("instead-of-idat", "There is a frame, and no IDAT", only_frame.focus_on("fdAT"))
      .breaks("fdat.before-idat")
      .at(only_frame.offset_of(only_frame.index_of("IEND")))
      .breaks("idat.missing")
      .invalid_everywhere()
      .without_pixels();
  for (const unsigned size : {0U, 3U}) {
    cases
        .add(format("short-{}-within-frame", size),
             "An fdAT that is too short for its sequence number lies within a frame",
             movie().split("fdAT", {30}).after("fdAT", {"fdAT", u32(3).substr(0, size)}))
        .breaks("chunk.missing-field");
  }
  cases
      .add("three-bytes", "fdAT is too short for its sequence number",
           movie().set({"fdAT", zeros(3)}, 1))
      .breaks("chunk.missing-field");
  cases.add("no-stream", "A frame's only fdAT has just a sequence number", with_stream(""))
      .breaks("zlib.truncated");
  cases
      .add("byte-short", "A frame inflates to one byte too few",
           with_stream(compress(rows.substr(0, rows.size() - 1))))
      .breaks("image.too-little-data");
  cases
      .add("byte-over", "A frame inflates to one byte too many", with_stream(compress(rows + '\0')))
      .breaks("image.too-much-data")
      .may_recover();
  cases
      .add("filter-type-5", "A frame's first row has filter type 5",
           with_stream(compress('\5' + rows.substr(1))))
      .breaks("image.bad-filter-type");
  cases
      .add("wrong-adler", "A frame's Adler-32 is wrong",
           with_stream(stream.substr(0, stream.size() - 4) + u32(1)))
      .breaks("zlib.adler-mismatch");
  cases
      .add("block-cut", "A frame's stream stops halfway",
           with_stream(stream.substr(0, stream.size() / 2)))
      .breaks("deflate.truncated");

  std::vector<Frame> frames = three_frames(kIndexed8);
  frames[2].picture.set_pixel(6, 7, {16});
  cases
      .add("index-past-palette",
           "A frame's last index is one past the palette, and must show as opaque black",
           animation(frames).focus_on("fdAT", 1))
      .breaks("image.index-out-of-range")
      .must_accept();
  frames[0].picture.palette += bytes({255, 0, 0});
  std::vector<unsigned> frequencies(16, 1);
  frequencies.push_back(0);
  cases
      .add("color-missing-from-hist", "Only a frame uses an entry whose frequency is 0",
           animation(frames).before("fcTL", hist(frequencies)))
      .breaks("hist.zero-for-used-color")
      .valid_in({Edition::png2, Edition::png1, Edition::draft10});
}

}  // namespace

void add_animations(Cases& cases) {
  add_operations(cases);
  add_sound_structures(cases);
  add_faulty_control(cases);
  add_faulty_frame_controls(cases);
  add_faulty_frame_data(cases);
}

}  // namespace corpus
