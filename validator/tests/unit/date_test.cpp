#include <gtest/gtest.h>

#include "text/date.hpp"

namespace pngvet {
namespace {

TEST(Date, TakesTheFormsOfBothRfcs) {
  for (const char* text :
       {"2024-06-15T12:30:00Z", "2024-06-15 12:30:00.25-07:00", "Sat, 15 Jun 2024 12:30:00 GMT",
        "5 jun 24 12:30 +0200", "15  Jun  2024  12:30  Z", "2024-02-29T23:59:60+23:59",
        "29 Feb 00 00:00 UT", "Sat , 15 Jun 2024 12:30:00 +0000 (UTC)",
        "31 Dec 2024 12:30 Z(a (b))"}) {
    EXPECT_TRUE(is_standard_date(text)) << text;
  }
}

TEST(Date, RefusesADayOrTimeThatDoesNotExist) {
  for (const char* text :
       {"2024-13-01T00:00:00Z", "2024-00-01T00:00:00Z", "2023-02-29T00:00:00Z",
        "2024-06-00T00:00:00Z", "2024-06-15T24:00:00Z", "2024-06-15T00:60:00Z",
        "2024-06-15T00:00:61Z", "2024-06-15T00:00:00+24:00", "2024-06-15T00:00:00-00:60",
        "31 Jun 2024 12:30 GMT", "0 Jun 2024 12:30 GMT", "29 Feb 1900 12:30 GMT",
        "15 Jun 2024 24:00 GMT", "15 Jun 2024 12:60 GMT", "15 Jun 2024 12:30:61 GMT",
        "15 Jun 2024 12:30 +0060"}) {
    EXPECT_FALSE(is_standard_date(text)) << text;
  }
}

TEST(Date, RefusesAFaultInAnyPart) {
  for (const char* text : {"",
                           "2024-06-15",
                           "2024-06-15T12:30Z",
                           "2024-06-15T12:30:00",
                           "2024-06-15T12:30:00.Z",
                           "2024-06-15T12:30:00Zx",
                           "15Jun 2024 12:30 GMT",
                           "15 Jux 2024 12:30 GMT",
                           "15 Jun2024 12:30 GMT",
                           "15 Jun 2 12:30 GMT",
                           "15 Jun 2024",
                           "15 Jun 2024 noon GMT",
                           "15 Jun 2024 12:30",
                           "15 Jun 2024 12:30 1",
                           "15 Jun 2024 12:30 CET",
                           "15 Jun 2024 12:30 GMT+1",
                           "15 Jun 2024 12:30 GMT (a",
                           "15 Jun 2024 12:30 (GMT)",
                           "Sat 15 Jun 2024 12:30 GMT",
                           "15 Jun 2024 12:30: GMT"}) {
    EXPECT_FALSE(is_standard_date(text)) << text;
  }
}

}  // namespace
}  // namespace pngvet
