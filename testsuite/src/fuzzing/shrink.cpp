#include "fuzzing/shrink.hpp"

#include <algorithm>
#include <bit>

namespace pngvet::suite {
namespace {

using corpus::Choice;
using corpus::Choices;

class Shrinker {
 public:
  Shrinker(Choices choices, const std::function<bool(const Choices&)>& fails)
      : best_(std::move(choices)), fails_(fails) {}

  Choices run() {
    constexpr int kMostRounds = 6;
    for (int round = 0; round < kMostRounds; ++round) {
      const Choices before = best_;
      // A smaller picture makes every later trial quicker.
      crop(Choice::height, Choice::top);
      crop(Choice::width, Choice::left);
      for (std::size_t at = 0; at < corpus::kChoices.size(); ++at) {
        simplify(static_cast<Choice>(at));
      }
      if (best_ == before && !try_other_pictures()) {
        break;
      }
    }
    return best_;
  }

 private:
  bool attempt(const Choices& choices) {
    const bool is_better = choices != best_ && fails_(choices);
    if (is_better) {
      best_ = choices;
    }
    return is_better;
  }

  bool attempt(Choice choice, std::uint32_t value) {
    Choices changed = best_;
    changed[choice] = value;
    return attempt(changed);
  }

  /// Cuts from either end, in steps that halve. A step of eight keeps each pixel in its pass.
  void crop(Choice size, Choice start) {
    for (std::uint32_t step = std::bit_floor(best_[size]); step > 0; step /= 2) {
      for (bool has_shrunk = true; has_shrunk && best_[size] >= step;) {
        Choices later = best_;
        later[size] -= step;
        later[start] = std::min(later[start] + step,
                                corpus::kChoices.at(static_cast<std::size_t>(start)).most);
        has_shrunk = attempt(size, best_[size] - step) || attempt(later);
      }
    }
  }

  void simplify(Choice choice) {
    if (best_[choice] == 0 || attempt(choice, 0)) {
      return;
    }
    if (choice == Choice::chunks) {
      for (std::uint32_t bit = 1; bit <= best_[choice]; bit *= 2) {
        attempt(choice, best_[choice] & ~bit);
      }
    } else if (!corpus::kChoices.at(static_cast<std::size_t>(choice)).is_amount) {
      for (std::uint32_t value = 1; value < best_[choice] && !attempt(choice, value); ++value) {
      }
    } else if (choice < Choice::height) {
      for (std::uint32_t step = std::bit_floor(best_[choice]); step > 0; step /= 2) {
        attempt(choice, best_[choice] - std::min(step, best_[choice] - 1));
      }
    }
  }

  /// A fault that depends on the data may show in a much smaller picture of other content.
  bool try_other_pictures() {
    const std::uint64_t pixels =
        (best_[Choice::width] + std::uint64_t{1}) * (best_[Choice::height] + 1);
    for (std::uint32_t seed = 0; pixels > 64 && seed < (pixels < 20'000 ? 96U : 12U); ++seed) {
      Choices smaller = best_;
      smaller[Choice::seed] = seed;
      smaller[seed % 2 == 0 ? Choice::width : Choice::height] /= seed % 3 == 0 ? 4 : 2;
      const bool is_smaller = smaller[Choice::width] + smaller[Choice::height] <
                              best_[Choice::width] + best_[Choice::height];
      if (is_smaller && attempt(smaller)) {
        return true;
      }
    }
    return false;
  }

  Choices best_;
  const std::function<bool(const Choices&)>& fails_;
};

}  // namespace

Choices shrink(Choices choices, const std::function<bool(const Choices&)>& fails) {
  return Shrinker(std::move(choices), fails).run();
}

}  // namespace pngvet::suite
