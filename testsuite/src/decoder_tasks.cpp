#include "generator/drawn_case.hpp"
#include "huge_tasks.hpp"
#include "tasks.hpp"

namespace pngvet::suite {
namespace {

using corpus::Expectation;
using reports::Cause;

/// The case's class is for a decoder of its own edition that plays animations.
Expectation expectation_for(const corpus::Case& test, const Scope& scope) {
  const bool conforms = test.conforms_to(in_corpus(scope.edition));
  const bool conforms_natively = test.conforms_to(test.edition);
  if (conforms != conforms_natively) {
    return conforms && test.still && !test.resource ? Expectation::must_accept
                                                    : Expectation::may_recover;
  }
  if (test.animated && !plays(test, scope)) {
    return conforms && !test.resource ? Expectation::must_accept : Expectation::may_recover;
  }
  return test.decoder;
}

bool has_transparency(const corpus::Pixels& pixels) {
  for (std::size_t alpha = 3; alpha < pixels.rgba.size(); alpha += 4) {
    if (pixels.rgba[alpha] != pixels.max) {
      return true;
    }
  }
  return false;
}

Judgement judge_pixels(const corpus::Case& test, const Scope& scope, Expectation expectation,
                       const std::vector<corpus::Pixels>& actual, bool has_alpha) {
  const Leeway leeway{scope.no_alpha, true, test.significant_bits};
  const bool wants_frames = plays(test, scope) && !test.frames.empty();
  const std::span still(&*test.still, 1);
  Judgement judgement = compare_all(wants_frames ? std::span(test.frames) : still, actual, leeway);
  if (judgement.cause && wants_frames && !compare_all(still, actual, leeway).cause) {
    // Falling back on the static image is how the specification has a decoder give up.
    const bool may_give_up =
        expectation != Expectation::must_accept || !test.conforms_to(test.edition);
    return may_give_up
               ? Judgement{}
               : Judgement{
                     Cause::no_animation,
                     "one image instead of the frames; declare --no-animation if that is intended"};
  }
  if (judgement.cause == Cause::wrong_pixels && !has_alpha && !scope.no_alpha &&
      has_transparency(*test.still)) {
    judgement.cause = Cause::no_alpha;
    judgement.detail = "the output has no alpha; declare --no-alpha if it never does";
  }
  return judgement;
}

/// The picture must have all of these rows.
corpus::Pixels only_rows(const corpus::Pixels& pixels, const std::vector<std::uint32_t>& rows) {
  corpus::Pixels chosen{pixels.width, static_cast<std::uint32_t>(rows.size()), pixels.max};
  const std::size_t row_size = std::size_t{4} * pixels.width;
  for (const std::uint32_t y : rows) {
    const auto row = std::span(pixels.rgba).subspan(y * row_size, row_size);
    chosen.rgba.insert(chosen.rgba.end(), row.begin(), row.end());
  }
  return chosen;
}

/// Only the first image counts, since a decoder may play an animation as far as it can.
Judgement judge_recovery(const corpus::Case& test, const Scope& scope,
                         const std::vector<corpus::Pixels>& actual) {
  if (test.decoder == Expectation::must_reject && actual.size() > 1) {
    return {Cause::wrong_size, "it plays an animation that it must stop; give the static image"};
  }
  const corpus::Recovery& recovery = *test.recovery;
  const Leeway leeway{scope.no_alpha || recovery.has_open_alpha, true, test.significant_bits};
  const std::vector<std::uint32_t>& rows = recovery.rows;
  const corpus::Pixels& still = recovery.pictures.front();
  if (!rows.empty() && actual[0].height > rows.back() && actual[0].height <= still.height) {
    return compare(only_rows(still, rows), only_rows(actual[0], rows), leeway);
  }
  Judgement judgement = compare(recovery.pictures.back(), actual[0], leeway);
  return judgement.cause ? compare(still, actual[0], leeway) : judgement;
}

/// Empty unless the program has declared that it recovers from this case's damage.
std::optional<Task> recovery_task(const corpus::Case& test, const Scope& scope) {
  if (!test.recovery || test.conforms_to(in_corpus(scope.edition))) {
    return std::nullopt;
  }
  const auto kind = std::ranges::find_first_of(test.recovery->kinds, scope.recovers);
  if (kind == test.recovery->kinds.end()) {
    return std::nullopt;
  }
  Task task = task_for(test, scope.edition, Expectation::must_accept);
  task.is_recovery = true;
  task.traits.flags.insert("--recovers " + *kind);
  task.judge = [&test, scope](std::string_view output) {
    return judge_netpbm(output, [&](const auto& actual, bool /*has_alpha*/) {
      return judge_recovery(test, scope, actual);
    });
  };
  return task;
}

/// The case must outlive the task.
Task decoder_task(const corpus::Case& test, const Scope& scope) {
  if (std::optional<Task> task = recovery_task(test, scope)) {
    return std::move(*task);
  }
  // Only the Third Edition prescribes a way to recover from a stray index or masks tRNS.
  const bool is_older = scope.edition != Edition::png3 && scope.edition != Edition::png4 &&
                        scope.edition != Edition::draft7;
  const bool is_open = is_older && !test.conforms_to(in_corpus(scope.edition)) &&
                       (test.name.starts_with("index/") || test.name.starts_with("trns/"));
  const Expectation expectation = is_open ? Expectation::may_recover : expectation_for(test, scope);
  Task task = task_for(test, scope.edition, expectation);
  if (test.still && !is_open) {
    task.judge = [&test, scope, expectation](std::string_view output) {
      return judge_netpbm(output, [&](const auto& actual, bool has_alpha) {
        return judge_pixels(test, scope, expectation, actual, has_alpha);
      });
    };
  }
  return task;
}

}  // namespace

std::vector<Task> decoder_tasks(const Scope& scope) {
  std::vector<Task> tasks = tasks_for(scope.edition, [scope](const corpus::Case& test) {
    return test.is_for_decoders ? std::optional(decoder_task(test, scope)) : std::nullopt;
  });
  if (scope.takes_huge) {
    std::ranges::move(huge_tasks(scope), std::back_inserter(tasks));
  }
  return tasks;
}

Task drawn_decoder_task(const corpus::Choices& choices, const Scope& scope) {
  const auto test = std::make_shared<const corpus::Case>(corpus::drawn_case(choices));
  Task task = decoder_task(*test, scope);
  task.owned = test;
  return task;
}

}  // namespace pngvet::suite
