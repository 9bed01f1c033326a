#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pngvet::documents {

/// One test suite in the JUnit XML that CI systems read. It escapes all the text it is given.
class JunitSuite {
 public:
  enum class Status : std::uint8_t { passed, failure, error, skipped };

  struct Case {
    std::string_view name;
    Status status = Status::passed;
    std::string type{};
    std::string message{};
    std::vector<std::string> lines{};
  };

  explicit JunitSuite(std::string_view name);

  void add(const Case& test);
  [[nodiscard]] std::string xml() const;

 private:
  std::string name_;
  std::string cases_;
  std::vector<Status> statuses_;
};

}  // namespace pngvet::documents
