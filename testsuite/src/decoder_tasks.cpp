#include <stdexcept>

#include "netpbm.hpp"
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
                       std::string_view output) {
  std::vector<corpus::Pixels> actual;
  bool has_alpha = true;
  try {
    for (NetpbmImage& image : read_netpbm(output)) {
      has_alpha = has_alpha && image.has_alpha;
      actual.push_back({image.width, image.height, image.max, std::move(image.rgba)});
    }
  } catch (const std::invalid_argument& error) {
    return {Cause::bad_output, error.what()};
  }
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

}  // namespace

Task decoder_task(const corpus::Case& test, const Scope& scope) {
  // Only the Third Edition prescribes a way to recover from a stray index or masks tRNS.
  const bool is_older = scope.edition != Edition::png3 && scope.edition != Edition::png4 &&
                        scope.edition != Edition::draft7;
  const bool is_open = is_older && !test.conforms_to(in_corpus(scope.edition)) &&
                       (test.name.starts_with("index/") || test.name.starts_with("trns/"));
  const Expectation expectation = is_open ? Expectation::may_recover : expectation_for(test, scope);
  Task task = task_for(test, scope.edition, expectation);
  if (test.still && !is_open) {
    task.judge = [&test, scope, expectation](std::string_view output) {
      return judge_pixels(test, scope, expectation, output);
    };
  }
  return task;
}

std::vector<Task> decoder_tasks(const Scope& scope) {
  return tasks_for(scope.edition, [scope](const corpus::Case& test) {
    return test.is_for_decoders ? std::optional(decoder_task(test, scope)) : std::nullopt;
  });
}

}  // namespace pngvet::suite
