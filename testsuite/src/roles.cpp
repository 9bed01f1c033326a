#include "roles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace pngvet::suite {

const RoleSpec& spec_of(SubjectRole role) {
  using namespace allowance;
  static const std::array<RoleSpec, 5> specs{{
      {"decoder",
       decoder_tasks,
       drawn_decoder_task,
       ".png",
       ".pam",
       "A decoder reads a PNG from standard input or {input}, writes PAM or binary PNM to standard "
       "output or {output}, and exits 0",
       {kTruncated, kRounded, kSignificant, kHiddenColor, kBlending}},
      {"encoder",
       encoder_tasks,
       drawn_encoder_task,
       ".pam",
       ".png",
       "An encoder reads a PAM from standard input or {input}, writes a PNG to standard output or "
       "{output}, and exits 0",
       {kHiddenColor, kScaledUp}},
      {"editor",
       editor_tasks,
       drawn_editor_task,
       ".png",
       ".png",
       "An editor reads a PNG from standard input or {input}, writes a PNG to standard output or "
       "{output}, and exits 0",
       {kHiddenColor}},
      {"validator",
       validator_tasks,
       nullptr,
       ".png",
       "",
       "A validator reads a PNG from standard input or {input}, and exits 0 if it is valid",
       {}},
      {"metadata",
       metadata_tasks,
       nullptr,
       ".png",
       ".json",
       "A metadata reader reads a PNG from standard input or {input}, writes a JSON object to "
       "standard output or {output}, and exits 0",
       {}},
  }};
  return specs.at(static_cast<std::size_t>(role));
}

std::string protocol_hint(const RoleSpec& role) {
  return fmt::format(
      "{}. With --batch, each input comes after a line with its length, and the answer after \"ok "
      "N\" or \"error N\". The command runs without a shell; for a pipeline, use sh -c '...'",
      role.protocol);
}

std::vector<std::string> declarations_of(const Scope& scope, SubjectRole role) {
  using enum SubjectRole;
  std::vector<std::string> flags;
  for (const auto& [flag, words, owner] : {std::tuple{"--reads", &scope.reads, metadata},
                                           {"--keeps", &scope.keeps, editor},
                                           {"--recovers", &scope.recovers, decoder},
                                           {"--writes", &scope.writes, encoder}}) {
    // The first releases ignored --reads in the other roles, and scripts may rely on that.
    if (!words->empty() && role != owner && owner != metadata) {
      throw std::invalid_argument(fmt::format("{} is for --role {}", flag, spec_of(owner).name));
    }
    flags.insert(flags.end(), words->empty() ? 0 : 1,
                 fmt::format("{} {}", flag, fmt::join(*words, ",")));
  }
  if (scope.takes_huge && role != decoder && role != encoder) {
    throw std::invalid_argument("--huge is for --role decoder and --role encoder");
  }
  const bool lacks_animation =
      scope.no_animation || (scope.edition != Edition::png3 && scope.edition != Edition::png4);
  if (lacks_animation &&
      (declares(scope.writes, "animation") ||
       std::ranges::any_of(std::array{"delays", "plays", "frames"},
                           [&](const char* member) { return declares(scope.keeps, member); }))) {
    throw std::invalid_argument(
        "--keeps or --writes names animation, which --no-animation or --spec leaves out");
  }
  for (const auto& [flag, is_set] : {std::pair{"--no-alpha", scope.no_alpha},
                                     {"--no-animation", scope.no_animation},
                                     {"--huge", scope.takes_huge}}) {
    flags.insert(flags.end(), is_set ? 1 : 0, flag);
  }
  return flags;
}

}  // namespace pngvet::suite
