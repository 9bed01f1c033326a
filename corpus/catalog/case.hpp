#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "writer/png.hpp"

namespace corpus {

enum class Edition : std::uint8_t { png3, png4, png2, png1, draft10, draft7 };

inline constexpr std::array kEditionNames{"png3", "png4", "png2", "png1", "draft10", "draft7"};

/// Whether any published edition, or a draft of one, defines the chunk type.
bool is_registered(std::string_view type);

/// What a decoder under test has to do with a case.
enum class Expectation : std::uint8_t { must_accept, must_reject, should_reject, may_recover };

inline constexpr std::array kExpectationNames{"must-accept", "must-reject", "should-reject",
                                              "may-recover"};

struct ExpectedFinding {
  std::string rule;
  std::uint64_t offset = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the comparison's 0 for a pointer.
  auto operator<=>(const ExpectedFinding&) const = default;
};

inline constexpr std::array kRecoveryKinds{"ancillary", "truncation", "checksums", "animation"};

/// What a decoder must make of a damaged file, once it declares that it recovers from such damage.
struct Recovery {
  std::set<std::string> kinds;        ///< Declaring any one of them is enough.
  std::vector<Pixels> pictures;       ///< The static image, and then any other that is as good.
  std::vector<std::uint32_t> rows{};  ///< If there are any, only these rows count.
  bool has_open_alpha = false;        ///< A faulty tRNS may be applied or skipped.
};

/// One test file and all that is known about it. It conforms until a recipe says otherwise.
struct Case {
  std::string name;  ///< "trns/too-many-entries"
  std::string description;
  std::string topic;  ///< Names the clause that the case is about.
  Data bytes;
  /// The edition that `findings` and `decoder` are for: the Third, or else the seventh draft.
  Edition edition = Edition::png3;
  std::set<Edition> valid_editions;
  std::vector<ExpectedFinding> findings;
  /// Notes on parts that only make the case possible, and that have no bearing on its level.
  std::vector<ExpectedFinding> incidental_findings;
  Expectation decoder = Expectation::must_accept;
  std::optional<Pixels> still;  ///< Empty where the pixels are not defined, or too many to compare.
  std::vector<Pixels> frames;
  bool animated = false;  ///< If set, `decoder` is for decoders that play animations.
  /// From a sound sBIT: of red, green, blue and alpha.
  std::optional<std::array<unsigned, 4>> significant_bits;
  bool resource = false;  ///< Small, but declares or inflates to a huge size.
  bool is_for_decoders = true;
  std::string member;  ///< The one of the metadata protocol that the case is about, if any.
  std::optional<Recovery> recovery;
  std::set<std::string> traits;  ///< Those that cannot be read from the bytes.

  [[nodiscard]] bool conforms_to(Edition other) const { return valid_editions.contains(other); }
};

/// What a recipe says about the case that it has just added.
class Verdicts {
 public:
  Verdicts(Case& target, std::uint64_t focus, std::string focus_type)
      : case_(target), focus_(focus), focus_type_(std::move(focus_type)) {}

  /// An error at the focus. In a chunk that the image needs, a decoder should reject the file.
  /// In any other it may recover, and editions that lack the chunk find nothing wrong.
  Verdicts& breaks(std::string rule);
  /// A warning or a note at the focus.
  Verdicts& draws(std::string rule);
  /// Moves the focus.
  Verdicts& at(std::uint64_t offset);

  Verdicts& must_accept() { return expect(Expectation::must_accept); }
  Verdicts& must_reject() { return expect(Expectation::must_reject); }
  Verdicts& should_reject() { return expect(Expectation::should_reject); }
  Verdicts& may_recover() { return expect(Expectation::may_recover); }
  Verdicts& without_pixels();
  Verdicts& strains_resources();
  /// For an image whose pixels no run could take in.
  Verdicts& not_for_decoders();
  Verdicts& with_significant_bits(const std::array<unsigned, 4>& bits);

  Verdicts& with_trait(std::string trait);
  Verdicts& holds(std::string member, std::set<std::string> traits = {});

  /// `breaks` knows the usual recoveries. Call this after it, for any other.
  Verdicts& recovers(std::string kind, std::vector<std::uint32_t> rows = {});

  Verdicts& valid_in(const std::set<Edition>& editions);
  Verdicts& invalid_in(const std::set<Edition>& editions);
  /// For a fault of framing, which does not depend on what the chunk means.
  Verdicts& invalid_everywhere();

 private:
  Verdicts& expect(Expectation expectation);

  Case& case_;
  std::uint64_t focus_;
  std::string focus_type_;
};

/// A conforming case.
Case case_of(std::string name, std::string description, std::string topic, const Png& png);

/// A conforming case that is too large to commit or to keep in memory, and so is made on demand.
struct LargeCase {
  /// The case without its bytes and its pixels.
  Case outline;
  std::function<Png()> make;

  [[nodiscard]] Case build() const {
    Case built = case_of(outline.name, outline.description, outline.topic, make());
    built.traits = outline.traits;
    built.incidental_findings = outline.incidental_findings;
    return built;
  }
};

/// The list that recipes add to.
class Cases {
 public:
  /// Later cases go into `folder`, and are about the clause that `topic` names.
  void section(std::string folder, std::string topic);

  Verdicts add(std::string_view name, std::string description, const Png& png);
  /// For the first `size` bytes of a file. The focus is on the chunk that is cut.
  Verdicts add_cut(std::string_view name, std::string description, const Png& png,
                   std::size_t size);
  /// For a file that is more than a list of chunks. The focus is at its start.
  Verdicts add(std::string_view name, std::string description, Data bytes);

  /// Returns its outline.
  Case& add_large(std::string_view name, std::string description, std::function<Png()> make);

  /// Sorted by name.
  std::vector<Case> finish();
  std::vector<LargeCase> finish_large();

 private:
  std::string folder_;
  std::string topic_;
  std::deque<Case> cases_;
  std::vector<LargeCase> large_;
};

}  // namespace corpus
