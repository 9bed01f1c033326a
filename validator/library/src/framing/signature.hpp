#pragma once

#include "bytes/bytes.hpp"
#include "bytes/gather.hpp"
#include "reporting/reporter.hpp"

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
  /// Reports the likely reason why the file has no signature.
  void explain(Reporter& reporter) const;

 private:
  /// How far into the file a signature is looked for.
  static constexpr std::size_t kReach = std::size_t{64} * 1024;

  void search(Bytes bytes);

  Gather<4096> start_;
  std::size_t searched_ = 0;
  std::uint64_t latest_eight_ = 0;
  std::optional<std::size_t> later_signature_;
  bool has_nul_before_it_ = false;
};

}  // namespace pngvet
