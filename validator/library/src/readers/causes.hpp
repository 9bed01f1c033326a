#pragma once

#include <array>
#include <optional>

#include "reporting/observer.hpp"

namespace pngvet {

/// Something about a file that a reader may mind.
struct Cause {
  std::string_view name;  ///< The id of a rule that is broken, or the name of a trait.
  Location where;
  /// What a limit is set on: a trait's own measure, or else the length of the chunk's data.
  std::uint64_t amount = 0;
  bool is_late = false;  ///< It comes after the first IDAT.
  unsigned format = 0;   ///< The image's colour type times 32, plus its bit depth.
  const Finding* finding = nullptr;
};

/// Says what a trait is, with the chunk's name for {0} and the amount for {1}. Empty for a rule.
std::string_view describe_trait(std::string_view name);

/// Follows the parser, and finds the causes in a file. It passes every event on to another
/// observer.
class CauseFinder : public Observer {
 public:
  /// `next` may be null.
  explicit CauseFinder(Observer* next) : next_(next) {}

  void reset() { file_ = {}; }

 protected:
  virtual void on_cause(const Cause& cause) = 0;
  [[nodiscard]] Observer* next() const { return next_; }

 private:
  struct File {
    Location chunk;
    std::optional<std::uint64_t> first_idat;
    std::array<std::int64_t, 8> numbers{};  // The current chunk's first numeric fields.
    std::size_t number_count = 0;
    unsigned format = 0;
    std::uint64_t text_size = 0;
    std::uint64_t text_chunks = 0;
    bool says_srgb = false;
    bool has_palette = false;
    std::optional<Location> gamma_off_srgb;
    std::optional<Location> primaries_off_srgb;
  };

  void on_chunk(const Location& where, std::uint32_t data_length) final;
  void on_field(std::string_view name, FieldValue value) final;
  [[nodiscard]] bool wants_text() const final { return next_ != nullptr && next_->wants_text(); }
  void on_orientation() final;
  void on_trait(std::string_view name) final;
  void on_finding(const Finding& finding) final;
  void on_stream(const Location& last, const StreamSummary& summary) final;
  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) final;
  void on_row(const Row& row) final { next_->on_row(row); }
  void on_frame_end(const FilterCounts& filters) final;

  void end_chunk();
  void read_chromaticities();
  void note(std::string_view trait, const Location& where, std::uint64_t amount = 0);

  Observer* next_;
  File file_;
};

}  // namespace pngvet
