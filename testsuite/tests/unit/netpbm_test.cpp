#include <gmock/gmock.h>

#include "netpbm.hpp"

namespace pngvet::suite {
namespace {

using namespace std::string_view_literals;

auto is_image(unsigned width, unsigned max, bool has_alpha,
              const std::vector<std::uint16_t>& rgba) {
  return testing::FieldsAre(width, 1, max, has_alpha, rgba);
}

TEST(Netpbm, ReadsConsecutiveImagesOfEveryKind) {
  EXPECT_THAT(
      read_netpbm("P4 2 1 \x80"
                  "P5\n# remark\n1 1 200# another\n\n"
                  "\nP6\r#remark\r1 1 256\n\1\0\0\2\0\3"
                  "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 3\nTUPLTYPE ANY THING\nENDHDR\n\1\2"sv),
      testing::ElementsAre(is_image(2, 1, false, {0, 0, 0, 1, 1, 1, 1, 1}),
                           is_image(1, 200, false, {10, 10, 10, 200}),
                           is_image(1, 256, false, {256, 2, 3, 256}),
                           is_image(1, 3, true, {1, 1, 1, 2})));
}

TEST(Netpbm, NamesTheFault) {
  for (const auto& [data, cause] : {std::pair{" \n", "empty"},
                                    {"P3 1 1 255 0 0 0", "expected P7"},
                                    {"P5 0 1 255 ", "the width is \"0\""},
                                    {"P5 1 1 65536 aa", "MAXVAL is \"65536\""},
                                    {"P5 2 1 255 a", "too few for 2 x 1"},
                                    {"P5 2147483647 2147483647 65535 a", "too few"},
                                    {"P5 1 1 9 a", "above MAXVAL 9"},
                                    {"P5 1 1 255 ab", "expected P7"},
                                    {"P7\nWIDTH 1\nENDHDR\n", "lacks"},
                                    {"P7\nDEPTH 5\n", "DEPTH is \"5\""},
                                    {"P7\nWIDTH 1\n", "before ENDHDR"}}) {
    EXPECT_THAT([text = data] { read_netpbm(text); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace pngvet::suite
