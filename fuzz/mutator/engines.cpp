// The one mutator behind the interfaces of libFuzzer and of AFL++.

#include <algorithm>

#include "mutator/input.hpp"

namespace {

using pngvet::fuzz::Mutation;

std::string_view view_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

std::size_t copy_out(const corpus::Data& file, std::uint8_t* out, std::size_t max_size) {
  return file.copy(reinterpret_cast<char*>(out), max_size);
}

struct AflState {
  Mutation dice;
  corpus::Data output;  // AFL++ reads it after the call has returned.
};

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): the engines choose these names.
#pragma GCC visibility push(default)
extern "C" {

/// Null outside libFuzzer.
[[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                           std::size_t max_size);

std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                    unsigned seed) {
  Mutation dice(seed, LLVMFuzzerMutate);
  return copy_out(mutate_input(view_of(data, size), {}, dice), data, max_size);
}

// libFuzzer forbids calling its own mutation from a crossover.
std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                      const std::uint8_t* second, std::size_t second_size,
                                      std::uint8_t* out, std::size_t max_size, unsigned seed) {
  Mutation dice(seed, nullptr);
  return copy_out(mutate_input(view_of(first, first_size), view_of(second, second_size), dice), out,
                  max_size);
}

void* afl_custom_init(void* /*afl*/, unsigned seed) {
  return new AflState{Mutation(seed, nullptr), {}};
}

std::size_t afl_custom_fuzz(void* opaque, std::uint8_t* data, std::size_t size, std::uint8_t** out,
                            std::uint8_t* other, std::size_t other_size, std::size_t max_size) {
  AflState& state = *static_cast<AflState*>(opaque);
  const bool crosses = other != nullptr && state.dice.one_in(8);
  state.output =
      mutate_input(view_of(data, size), crosses ? view_of(other, other_size) : "", state.dice);
  *out = reinterpret_cast<std::uint8_t*>(state.output.data());
  return std::min(state.output.size(), max_size);
}

void afl_custom_deinit(void* opaque) {
  delete static_cast<AflState*>(opaque);
}
}
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming)
