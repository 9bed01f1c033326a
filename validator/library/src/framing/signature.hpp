#pragma once

#include "bytes/bytes.hpp"
#include "bytes/gather.hpp"
#include "reporting/reporter.hpp"
#include "wrapping/image_counter.hpp"
#include "wrapping/layers.hpp"

namespace pngvet {

/// The start of a file, which either is the signature or shows why not.
class FileStart {
 public:
  void clear();

  /// Takes bytes off `input`. Returns whether the first eight have come.
  bool read_signature(Bytes& input) { return start_.fill(input, kSignature.size()); }
  [[nodiscard]] bool is_signature() const { return as_text(start_.bytes()) == kSignature; }

  /// Takes more of a file without the signature. Returns whether that is enough to explain it.
  bool read_more(Bytes& input);

  /// Reports the likely reason why the file has no signature, and whether `repair` may help.
  void explain(Reporter& reporter, Inflater& inflater);

  /// Whether `explain` has found a file that can hold several images. Then `count_more` should get
  /// the rest of it, and `add_count` follow.
  [[nodiscard]] bool is_container() const { return is_container_; }
  void count_more(Bytes input) { images_.feed(input); }
  void add_count(Finding& finding) const;

 private:
  /// How far into the file a signature is looked for.
  static constexpr std::size_t kReach = std::size_t{64} * 1024;

  void search(Bytes bytes);
  Recovery report_cause(Reporter& reporter, const Location& where, Inflater& inflater);
  Recovery report_layers(Reporter& reporter, const Location& where, const Glimpse& glimpse);

  Gather<kLayerWindow> start_;
  std::size_t searched_ = 0;
  std::uint64_t latest_eight_ = 0;
  std::optional<std::size_t> later_signature_;
  ImageCounter images_;
  bool is_container_ = false;
  bool is_form_ = false;
};

}  // namespace pngvet
