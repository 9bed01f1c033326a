#include "pngvet/validator.hpp"

#include <utility>

#include "parser/parser.hpp"

namespace pngvet {

struct Validator::State {
  State(Policy policy, Edition edition) : parser(std::move(policy), edition, nullptr) {}

  /// The last file's report stays readable until the next file begins.
  Parser& current() {
    if (std::exchange(finished, false)) {
      parser.reset();
    }
    return parser;
  }

  Parser parser;
  bool finished = false;
};

Validator::Validator(Policy policy, Edition edition)
    : state_(std::make_unique<State>(std::move(policy), edition)) {}

Validator::Validator(Validator&& other) noexcept = default;
Validator& Validator::operator=(Validator&& other) noexcept = default;
Validator::~Validator() = default;

bool Validator::feed(std::span<const std::uint8_t> bytes) {
  return state_->current().feed(bytes);
}

bool Validator::has_failed(std::string_view path) const {
  return !state_->finished && state_->parser.has_failed(path);
}

const Report& Validator::finish(std::string_view path) {
  const Report& report = state_->current().finish(path);
  state_->finished = true;
  return report;
}

void Validator::reset() {
  state_->finished = true;
}

Report check(std::span<const std::uint8_t> file, const Policy& policy, Edition edition) {
  Validator validator(policy, edition);
  validator.feed(file);
  return validator.finish();
}

std::string_view version() {
  return PNGVET_VERSION;
}

}  // namespace pngvet
