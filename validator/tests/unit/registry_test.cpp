#include <regex>
#include <set>

#include <gmock/gmock.h>

#include "chunks/chunk_spec.hpp"
#include "platform/input.hpp"
#include "pngvet/rule.hpp"

namespace pngvet {
namespace {

using testing::HasSubstr;

std::string read_doc(const std::string& name) {
  return platform::read_file(PNGVET_SOURCE_DIR "/docs/" + name);
}

TEST(Registry, IdsAreUniqueAndWellFormed) {
  const std::regex form("[a-z0-9]+\\.[a-z0-9]+(-[a-z0-9]+)*");
  for (const Rule& rule : all_rules()) {
    EXPECT_TRUE(std::regex_match(std::string(rule.id), form)) << rule.id;
    EXPECT_EQ(find_rule(rule.id), &rule);
    EXPECT_TRUE(rule.meaning.ends_with('.') && rule.fix.ends_with('.')) << rule.id;
  }
  EXPECT_EQ(find_rule("no.such-rule"), nullptr);
}

TEST(Registry, EveryRuleCitesAClauseInEachOfItsEditions) {
  for (const Rule& rule : all_rules()) {
    for (const Edition edition : kEditions) {
      if (rule.editions.contains(edition) && rule.basis != Basis::content) {
        EXPECT_EQ(clause_of(rule, edition).citation.empty(), rule.basis != Basis::specification)
            << rule.id << " in " << name_of(edition);
      }
    }
  }
}

TEST(Registry, ClausesDifferByEdition) {
  const Rule& rule = *find_rule("trns.unused-bits");
  EXPECT_EQ(clause_of(rule, Edition::png3).url, "https://www.w3.org/TR/png-3/#11tRNS");
  EXPECT_EQ(clause_of(rule, Edition::png2).citation, "PNG Second Edition, 11.3.2.1");
  EXPECT_EQ(clause_of(rule, Edition::png1).url,
            "https://www.rfc-editor.org/rfc/rfc2083#section-4.2.9");
  EXPECT_EQ(clause_of(rule, Edition::draft7).citation, "PNG draft 7, trns");
}

TEST(Registry, TheCoverageTableMentionsEveryRuleOfTheThirdEdition) {
  const std::string table = read_doc("coverage.md");
  for (const Rule& rule : all_rules()) {
    if (rule.basis == Basis::specification && rule.editions.contains(Edition::png3)) {
      EXPECT_THAT(table, HasSubstr('`' + std::string(rule.id) + '`'));
    }
  }
}

TEST(Registry, TheTablesInTheDocsNameOnlyRealRules) {
  const std::regex id("`([a-z0-9]+\\.[a-z0-9-]+)`");
  for (const char* page : {"coverage.md", "editions.md"}) {
    const std::string text = read_doc(page);
    for (std::sregex_iterator match(text.begin(), text.end(), id); match != std::sregex_iterator();
         ++match) {
      EXPECT_NE(find_rule(match->str(1)), nullptr) << match->str(1) << " in " << page;
    }
  }
}

// A chunk that is safe to copy may be ordered only against IDAT.
TEST(ChunkTable, RowsAgreeWithTheirNames) {
  std::set<std::string_view> types;
  for (const ChunkSpec& spec : png_chunks()) {
    EXPECT_TRUE(types.insert(spec.type.name()).second) << spec.type.name();
    EXPECT_FALSE(spec.type.has_reserved_bit()) << spec.type.name();
    const bool depends_on_plte =
        spec.place == Place::before_plte || spec.place == Place::after_plte;
    EXPECT_FALSE(spec.type.is_safe_to_copy() && depends_on_plte) << spec.type.name();
  }
}

}  // namespace
}  // namespace pngvet
