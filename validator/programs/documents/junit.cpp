#include "documents/junit.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "strings/escape.hpp"

namespace pngvet::documents {

JunitSuite::JunitSuite(std::string_view name) : name_(markup(name)) {}

void JunitSuite::add(const Case& test) {
  constexpr std::array kElements{"system-out", "failure", "error", "skipped"};
  statuses_.push_back(test.status);
  cases_ += fmt::format(R"(    <testcase classname="{}" name="{}")", name_, markup(test.name));
  if (test.status == Status::passed && test.lines.empty()) {
    cases_ += "/>\n";
    return;
  }
  const std::string_view element = kElements.at(static_cast<std::size_t>(test.status));
  cases_ += fmt::format(">\n      <{}", element);
  if (test.status == Status::failure || test.status == Status::error) {
    cases_ += fmt::format(R"( type="{}")", markup(test.type));
  }
  if (test.status != Status::passed) {
    cases_ += fmt::format(R"( message="{}")", markup(test.message));
  }
  cases_ += '>';
  for (const std::string& line : test.lines) {
    cases_ += markup(line) + '\n';
  }
  cases_ += fmt::format("</{}>\n    </testcase>\n", element);
}

std::string JunitSuite::xml() const {
  const auto count = [this](Status status) { return std::ranges::count(statuses_, status); };
  const std::string totals =
      fmt::format(R"(name="{}" tests="{}" failures="{}" errors="{}")", name_, statuses_.size(),
                  count(Status::failure), count(Status::error));
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0} skipped="{1}">
{2}  </testsuite>
</testsuites>
)",
                     totals, count(Status::skipped), cases_);
}

}  // namespace pngvet::documents
