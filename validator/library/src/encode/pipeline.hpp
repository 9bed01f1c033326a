#pragma once

#include <cstddef>

namespace pngvet {

/// Runs jobs of two stages. This one does each at once, since the library starts no thread. A
/// program that has threads passes its own.
class Pipeline {
 public:
  class Job {
   public:
    virtual ~Job() = default;
    /// Several jobs may be in this stage at once.
    virtual void prepare() = 0;
    /// Jobs take this stage one at a time, in the order in which they were added.
    virtual void commit() = 0;
  };

  virtual ~Pipeline() = default;

  /// How many jobs should be under way to keep it busy.
  [[nodiscard]] virtual std::size_t depth() const { return 1; }
  virtual void add(Job& job) {
    job.prepare();
    job.commit();
  }
  /// Returns once at most this many jobs are not committed. Throws what a job has thrown.
  virtual void wait(std::size_t /*most_pending*/) {}
  /// Drops the jobs that have not begun, and waits for the others.
  virtual void abandon() noexcept {}
};

}  // namespace pngvet
