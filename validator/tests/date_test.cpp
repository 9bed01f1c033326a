#include <gtest/gtest.h>

#include "text/date.hpp"

namespace pngvet {
namespace {

TEST(Date, TakesTheFormsOfBothRfcs) {
  for (const char* text :
       {"2024-06-15T12:30:00Z", "2024-06-15 12:30:00.25-07:00", "Sat, 15 Jun 2024 12:30:00 GMT",
        "5 jun 24 12:30 +0200", "15  Jun  2024  12:30  Z"}) {
    EXPECT_TRUE(is_standard_date(text)) << text;
  }
}

TEST(Date, RefusesAFaultInAnyPart) {
  for (const char* text :
       {"", "2024-06-15", "2024-06-15T12:30Z", "2024-06-15T12:30:00", "2024-06-15T12:30:00.Z",
        "2024-06-15T12:30:00Zx", "15Jun 2024 12:30 GMT", "15 Jux 2024 12:30 GMT",
        "15 Jun2024 12:30 GMT", "15 Jun 2 12:30 GMT", "15 Jun 2024", "15 Jun 2024 noon GMT",
        "15 Jun 2024 12:30", "15 Jun 2024 12:30 1", "15 Jun 2024 12:30 CET",
        "15 Jun 2024 12:30 GMT+1"}) {
    EXPECT_FALSE(is_standard_date(text)) << text;
  }
}

}  // namespace
}  // namespace pngvet
