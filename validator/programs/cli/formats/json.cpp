#include <utility>

#include "cli/formats/formatter.hpp"

namespace pngvet::cli {
namespace {

class JsonFormatter final : public Formatter {
 public:
  std::string begin() override { return "["; }
  std::string file(std::string_view path, const Report& report) override {
    return std::exchange(separator_, ",\n") + to_json(report, path);
  }
  std::string end(const Tally& /*tally*/) override { return "\n]\n"; }

 private:
  const char* separator_ = "\n";
};

class JsonLinesFormatter final : public Formatter {
 public:
  std::string file(std::string_view path, const Report& report) override {
    return to_json(report, path) + '\n';
  }
};

}  // namespace

std::unique_ptr<Formatter> json_formatter() {
  return std::make_unique<JsonFormatter>();
}

std::unique_ptr<Formatter> jsonl_formatter() {
  return std::make_unique<JsonLinesFormatter>();
}

}  // namespace pngvet::cli
