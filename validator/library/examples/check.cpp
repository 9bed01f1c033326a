// Checks standard input under the upload policy, and exits 0 if it passes.

#include <array>
#include <cstdio>
#include <iostream>

#include <pngvet/validator.hpp>

int main() {
  pngvet::Validator validator(pngvet::upload_policy());
  std::array<std::uint8_t, 65536> buffer{};
  std::size_t size = 0;
  do {
    size = std::fread(buffer.data(), 1, buffer.size(), stdin);
  } while (size > 0 && validator.feed({buffer.data(), size}));

  const pngvet::Report& report = validator.finish();
  for (const pngvet::Finding& finding : report.findings) {
    std::cout << finding.rule->id << ": " << finding.message.view() << '\n';
  }
  return report.pass && std::ferror(stdin) == 0 ? 0 : 1;
}
