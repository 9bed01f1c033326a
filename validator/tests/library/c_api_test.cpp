#include <memory>
#include <thread>

#include <gmock/gmock.h>

#include "pngvet/pngvet.h"
#include "support.hpp"

namespace pngvet::test {
namespace {

using Handle = std::unique_ptr<pngvet_validator, void (*)(pngvet_validator*)>;

Handle make_handle(const char* spec, const char* policy) {
  return {pngvet_new(spec, policy, nullptr, 0), pngvet_free};
}

int run_file(const Handle& handle, Bytes file, const char* path = nullptr) {
  pngvet_feed(handle.get(), file.data(), file.size());
  return pngvet_finish(handle.get(), path);
}

TEST(CApi, EditsAsTheLibraryDoes) {
  const Data file = Png(corpus::kRgb8).add(corpus::text()).add(corpus::time_stamp()).bytes();
  const auto edit_of = [](const Data& input, pngvet_edit_mode mode, const char* keep) {
    return std::unique_ptr<pngvet_edit, void (*)(pngvet_edit*)>(
        pngvet_edit_new(input.data(), input.size(), mode, keep, nullptr, nullptr, nullptr, 0),
        pngvet_edit_free);
  };
  const auto bytes_of = [](const auto& edit) {
    return Data(as_text({pngvet_edit_get_bytes(edit.get()), pngvet_edit_get_size(edit.get())}));
  };
  EXPECT_EQ(bytes_of(edit_of(file, PNGVET_CLEAN_STRIP, "zTXt,tEXt")),
            Png(corpus::kRgb8).add(corpus::text()).bytes());
  EXPECT_THAT(pngvet_edit_get_json(edit_of(file, PNGVET_CLEAN_REBUILD, nullptr).get()),
              testing::HasSubstr("rebuilt"));
  const Data cut = file.substr(0, file.size() - 12);
  EXPECT_EQ(pngvet_edit_get_status(edit_of(cut, PNGVET_CLEAN, nullptr).get()), PNGVET_EDIT_DAMAGED);
  EXPECT_EQ(bytes_of(edit_of(cut, PNGVET_REPAIR, nullptr)), file);
  EXPECT_EQ(edit_of(file, PNGVET_CLEAN, "x"), nullptr);
}

// Only a finding that will stand may end an upload early.
TEST(CApi, SaysEarlyWhenAFileHasFailed) {
  const Handle handle = make_handle(nullptr, "upload");
  std::size_t early = 0;
  for (const corpus::Case& test : corpus::all_cases()) {
    pngvet_feed(handle.get(), test.bytes.data(), test.bytes.size());
    const bool has_failed = pngvet_has_failed(handle.get(), nullptr) == 1;
    EXPECT_FALSE(pngvet_finish(handle.get(), nullptr) == 1 && has_failed) << test.name;
    EXPECT_EQ(pngvet_has_failed(handle.get(), nullptr), 0);
    early += has_failed ? 1 : 0;
  }
  EXPECT_GT(early, 400U);
}

TEST(CApi, ReportsWhatTheLibraryDoes) {
  const Handle handle = make_handle(nullptr, nullptr);
  const Bytes file = case_bytes("trns/too-many-entries");
  EXPECT_EQ(run_file(handle, file, "a.png"), 0);
  EXPECT_EQ(pngvet_get_verdict(handle.get()), PNGVET_INVALID);
  EXPECT_EQ(pngvet_get_json(handle.get()), to_json(check(file), "a.png"));
  const pngvet_finding* finding = pngvet_get_finding(handle.get(), 0);
  ASSERT_NE(finding, nullptr);
  using testing::StrEq;
  EXPECT_THAT(*finding, testing::FieldsAre(StrEq("trns.too-many-entries"), StrEq("error"),
                                           StrEq("metadata"), StrEq("tRNS"),
                                           StrEq("3 alpha values, but the palette has 2 entries"),
                                           51, 15, 1, 1));
  EXPECT_EQ(pngvet_get_finding(handle.get(), 1), nullptr);
  EXPECT_EQ(pngvet_version(), version());
}

TEST(CApi, KeepsItsResultsUntilTheNextFile) {
  const Handle handle = make_handle(nullptr, nullptr);
  run_file(handle, case_bytes("gama/zero"), "first.png");
  const char* json = pngvet_get_json(handle.get());
  EXPECT_EQ(static_cast<const void*>(pngvet_get_json(handle.get())), json);
  run_file(handle, case_bytes("basic/simplest"), "second.png");
  EXPECT_THAT(pngvet_get_json(handle.get()), testing::HasSubstr("second.png"));
  EXPECT_EQ(pngvet_get_finding(handle.get(), 0), nullptr);
}

TEST(CApi, TellsAPolicysNameFromItsText) {
  std::array<char, 200> error{};
  EXPECT_EQ(pngvet_policy_from_text("upload", "a.toml", error.data(), error.size()), nullptr);
  EXPECT_THAT(error.data(), testing::StartsWith("a.toml:1: "));
  EXPECT_EQ(pngvet_policy_named("version = 1", error.data(), error.size()), nullptr);
  EXPECT_THAT(error.data(), testing::HasSubstr("strict, upload"));

  pngvet_policy* upload = pngvet_policy_named("upload", nullptr, 0);
  const Handle handle(pngvet_new_with_policy(nullptr, upload, nullptr, 0), pngvet_free);
  pngvet_policy_free(upload);
  const Bytes file = case_bytes("trns/too-many-entries");
  EXPECT_EQ(run_file(handle, file), 1);

  pngvet_policy* tight =
      pngvet_policy_from_text("version = 1\n[limits]\nmax_pixels = 1", "a.toml", nullptr, 0);
  pngvet_edit* edit = pngvet_edit_new_with_policy(file.data(), file.size(), PNGVET_CLEAN, nullptr,
                                                  nullptr, tight, nullptr, 0);
  EXPECT_THAT(pngvet_edit_get_json(edit), testing::HasSubstr("limit.pixels"));
  pngvet_edit_free(edit);
  pngvet_policy_free(tight);
}

TEST(CApi, TakesAnEditionAndAPolicy) {
  const Bytes file = case_bytes("order/eXIf-before-IEND");
  EXPECT_EQ(run_file(make_handle("png2", "strict"), file), 1);
  EXPECT_EQ(run_file(make_handle("png3", "upload"), file), 1);
  const Handle exempting =
      make_handle(nullptr, "version = 1\n[[exemptions]]\npaths = ['old.png']\nrules = ['order.*']");
  EXPECT_EQ(run_file(exempting, file, "old.png"), 1);
  EXPECT_EQ(run_file(exempting, file, "new.png"), 0);
}

TEST(CApi, GivesTheReasonForARefusalWithinTheBuffer) {
  std::array<char, 19> error{};
  EXPECT_EQ(pngvet_new("png5", nullptr, error.data(), error.size()), nullptr);
  EXPECT_STREQ(error.data(), "unknown edition 'p");
  EXPECT_EQ(pngvet_new(nullptr, "lax", error.data(), error.size()), nullptr);
  EXPECT_STREQ(error.data(), "the policy must be");
  EXPECT_EQ(pngvet_new(nullptr, "version = 9", nullptr, 0), nullptr);
}

TEST(CApi, HasNoVerdictForAnOpenFile) {
  const Handle handle = make_handle(nullptr, nullptr);
  ASSERT_EQ(run_file(handle, case_bytes("basic/simplest")), 1);
  EXPECT_EQ(pngvet_feed(handle.get(), nullptr, 0), 1);
  EXPECT_EQ(pngvet_get_verdict(handle.get()), PNGVET_UNDECIDED);
  EXPECT_EQ(pngvet_get_json(handle.get()), nullptr);
  pngvet_feed(handle.get(), "junk", 4);
  pngvet_reset(handle.get());
  EXPECT_EQ(run_file(handle, case_bytes("basic/simplest")), 1);
}

TEST(CApi, HandlesOnDifferentThreadsShareNothing) {
  const auto repeat = [](Bytes file, int expected) {
    const Handle handle = make_handle(nullptr, nullptr);
    for (int round = 0; round < 300; ++round) {
      EXPECT_EQ(run_file(handle, file), expected);
    }
  };
  const std::jthread other(repeat, case_bytes("fdat/wrong-adler"), 0);
  repeat(case_bytes("apng/three-frames"), 1);
}

}  // namespace
}  // namespace pngvet::test
