#include <cstdlib>
#include <new>

#include <gmock/gmock.h>

#include "pngvet/pngvet.h"
#include "support.hpp"

namespace {

std::size_t allocations = 0;
std::size_t allocated_bytes = 0;
bool out_of_memory = false;

}  // namespace

void* operator new(std::size_t size) {
  ++allocations;
  allocated_bytes += size;
  void* memory = out_of_memory ? nullptr : std::malloc(size);
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
  return memory;
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace pngvet::test {
namespace {

Policy for_all_readers() {
  Policy policy = upload_policy();
  policy.readers = {"all"};
  return policy;
}

TEST(Memory, TheFixedStateIsUnder512KiB) {
  for (const Edition edition : kEditions) {
    const std::size_t before = allocated_bytes;
    const Validator validator(for_all_readers(), edition);
    EXPECT_GT(allocated_bytes, before);
    EXPECT_LE(allocated_bytes - before, 512U * 1024);
  }
}

TEST(Memory, NothingIsAllocatedAfterConstruction) {
  std::vector<Data> files{
      Png(corpus::test_card(corpus::kRgb16, 3000, 100), {corpus::Filter::paeth, true}).bytes()};
  for (const corpus::Case& test : corpus::all_cases()) {
    // Only palette names and long rows of indices draw on the budget.
    if (test.bytes.find("sPLT") == Data::npos) {
      files.push_back(test.bytes);
    }
  }
  Validator validator(for_all_readers());
  const std::size_t before = allocations;
  for (const Data& file : files) {
    validator.feed(as_bytes(file));
    validator.finish();
  }
  EXPECT_EQ(allocations, before);
}

TEST(Memory, RunningOutLeavesTheCApiUndecided) {
  const Bytes file = case_bytes("splt/in-grey");
  pngvet_validator* validator = pngvet_new(nullptr, nullptr, nullptr, 0);
  out_of_memory = true;
  const pngvet_validator* refused = pngvet_new(nullptr, nullptr, nullptr, 0);
  const int wants_more = pngvet_feed(validator, file.data(), file.size());
  out_of_memory = false;
  EXPECT_EQ(refused, nullptr);
  EXPECT_EQ(wants_more, 0);
  EXPECT_EQ(pngvet_finish(validator, nullptr), 0);
  EXPECT_EQ(pngvet_get_verdict(validator), PNGVET_UNDECIDED);
  pngvet_feed(validator, file.data(), file.size());
  EXPECT_EQ(pngvet_finish(validator, nullptr), 1);
  pngvet_free(validator);
}

}  // namespace
}  // namespace pngvet::test
