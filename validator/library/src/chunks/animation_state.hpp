#pragma once

#include <cstdint>
#include <optional>

#include "image/frame.hpp"
#include "reporting/location.hpp"

namespace pngvet {

/// Where the reading of an animation stands.
///
///   no_frame --fcTL--> awaiting_data --fdAT--> in_frame --fcTL--> awaiting_data ...
///                      awaiting_data --IDAT--> no_frame
///
/// A damaged chunk leads from any stage to `frame_lost`, which the next fcTL leaves. A break in the
/// sequence leads to `abandoned`, which nothing leaves.
class AnimationState {
 public:
  enum class Stage : std::uint8_t {
    no_frame,       ///< No fcTL has come, or IDAT has been the data of the latest.
    awaiting_data,  ///< An fcTL has come, and no data for it.
    in_frame,       ///< An fdAT has come for the latest fcTL, and more may follow.
    frame_lost,     ///< Nothing can be judged until the next fcTL, not even a sequence number.
    abandoned,      ///< Frames can no longer be told apart.
  };

  /// Counts an fcTL, whatever its condition, so that a faulty one does not also put the count out.
  void count_frame() { ++frames_; }

  /// `frame` is empty if the fcTL is faulty.
  void on_control(std::uint32_t number, const Location& where, const std::optional<Frame>& frame) {
    next_number_ = std::uint64_t{number} + 1;
    control_ = where;
    frame_ = frame;
    enter(Stage::awaiting_data);
  }

  void on_static_image() {
    hides_static_image_ = frames_ == 0;
    if (stage_ == Stage::awaiting_data) {
      enter(Stage::no_frame);
    }
  }

  void on_frame_data(std::uint32_t number) {
    next_number_ = std::uint64_t{number} + 1;
    if (stage_ == Stage::awaiting_data) {
      enter(Stage::in_frame);
    }
  }

  void on_damage() { enter(Stage::frame_lost); }
  void abandon() { enter(Stage::abandoned); }

  /// Whether no fcTL came before IDAT.
  [[nodiscard]] bool hides_static_image() const { return hides_static_image_; }
  [[nodiscard]] Stage stage() const { return stage_; }
  [[nodiscard]] std::uint64_t frames() const { return frames_; }
  /// Empty where any sequence number will do.
  [[nodiscard]] std::optional<std::uint64_t> expected_number() const {
    const bool is_known = stage_ != Stage::frame_lost && stage_ != Stage::abandoned;
    return is_known ? std::optional(next_number_) : std::nullopt;
  }
  /// The latest fcTL.
  [[nodiscard]] const Location& control() const { return control_; }
  /// What that fcTL says, if it is sound.
  [[nodiscard]] const std::optional<Frame>& frame() const { return frame_; }

 private:
  void enter(Stage stage) {
    if (stage_ != Stage::abandoned) {
      stage_ = stage;
    }
  }

  Stage stage_ = Stage::no_frame;
  std::uint64_t frames_ = 0;
  std::uint64_t next_number_ = 0;
  bool hides_static_image_ = false;
  Location control_;
  std::optional<Frame> frame_;
};

}  // namespace pngvet
