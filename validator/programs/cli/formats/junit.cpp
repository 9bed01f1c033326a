#include "documents/junit.hpp"

#include "cli/formats/formatter.hpp"

namespace pngvet::cli {
namespace {

/// A file is a test case: a failure if it was judged and fails, an error if it could not be judged.
class JunitFormatter final : public Formatter {
 public:
  std::string file(std::string_view path, const Report& report) override {
    using Status = documents::JunitSuite::Status;
    documents::JunitSuite::Case test{path};
    if (!report.pass) {
      const bool judged = report.verdict == Verdict::valid || report.verdict == Verdict::invalid;
      test.status = judged ? Status::failure : Status::error;
    }
    for (const Finding& finding : report.findings) {
      test.lines.push_back(plain_line(path, finding, report.edition));
      if (finding.fails_policy && test.type.empty()) {
        test.type = finding.rule->id;
        test.message = describe(finding, report.edition);
      }
    }
    suite_.add(test);
    return {};
  }

  std::string end(const Tally& /*tally*/) override { return suite_.xml(); }

 private:
  documents::JunitSuite suite_{"pngvet"};
};

}  // namespace

std::unique_ptr<Formatter> junit_formatter() {
  return std::make_unique<JunitFormatter>();
}

}  // namespace pngvet::cli
