#pragma once

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "encode/pipeline.hpp"
#include "platform/processors.hpp"

namespace pngvet::cli {

/// A pipeline on up to `jobs` threads, or with 0 on all cores.
///
/// Committing is serial, so a helper does that first whenever it can. The thread that adds the jobs
/// is serial too, and takes a share of the other work only while it has to wait.
class ThreadPipeline final : public Pipeline {
 public:
  explicit ThreadPipeline(unsigned jobs)
      : threads_(std::min(jobs == 0 ? platform::available_cores() : jobs, kMostThreads)) {}
  ThreadPipeline(const ThreadPipeline&) = delete;
  ThreadPipeline& operator=(const ThreadPipeline&) = delete;
  ~ThreadPipeline() override {
    {
      const std::scoped_lock lock(mutex_);
      is_closed_ = true;
    }
    changed_.notify_all();
    std::ranges::for_each(helpers_, &std::thread::join);
  }

  [[nodiscard]] std::size_t depth() const override { return threads_ == 1 ? 1 : kMostThreads + 2; }

  void add(Job& job) override {
    const std::scoped_lock lock(mutex_);
    pending_.push_back({&job});
    // A small picture is a single job, which needs no helper.
    if (pending_.size() > 1 && helpers_.size() + 1 < threads_) {
      helpers_.emplace_back([this] { help(); });
      platform::spread_out(helpers_.back(), helpers_.size());
    }
    changed_.notify_one();
  }

  void wait(std::size_t most_pending) override {
    std::unique_lock lock(mutex_);
    while (pending_.size() > most_pending && !failure_) {
      if (!prepare_one(lock) && !commit_one(lock)) {
        changed_.wait(lock);
      }
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

  void abandon() noexcept override {
    std::unique_lock lock(mutex_);
    is_abandoned_ = true;
    changed_.wait(lock,
                  [this] { return std::ranges::count(pending_, true, &Entry::is_running) == 0; });
    pending_.clear();
    failure_ = nullptr;
    is_abandoned_ = false;
  }

 private:
  /// Reading and committing each take about a third of the time, so more would only wait.
  static constexpr unsigned kMostThreads = 4;

  struct Entry {
    Job* job = nullptr;
    bool is_running = false;
    bool is_prepared = false;
  };

  void help() {
    for (std::unique_lock lock(mutex_); !is_closed_;) {
      if (failure_ || is_abandoned_ || (!commit_one(lock) && !prepare_one(lock))) {
        changed_.wait(lock);
      }
    }
  }

  bool prepare_one(std::unique_lock<std::mutex>& lock) {
    const auto found = std::ranges::find_if(
        pending_, [](const Entry& entry) { return !entry.is_running && !entry.is_prepared; });
    if (found == pending_.end()) {
      return false;
    }
    run(*found, &Job::prepare, lock);
    return true;
  }

  bool commit_one(std::unique_lock<std::mutex>& lock) {
    if (pending_.empty() || pending_.front().is_running || !pending_.front().is_prepared) {
      return false;
    }
    run(pending_.front(), &Job::commit, lock);
    pending_.pop_front();
    return true;
  }

  // An entry keeps its address while others are added or taken from the ends.
  void run(Entry& entry, void (Job::*stage)(), std::unique_lock<std::mutex>& lock) {
    entry.is_running = true;
    lock.unlock();
    std::exception_ptr failure;
    try {
      (entry.job->*stage)();
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = failure_ ? failure_ : failure;
    entry.is_running = false;
    entry.is_prepared = true;
    changed_.notify_all();
  }

  unsigned threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Entry> pending_;
  std::exception_ptr failure_;
  bool is_abandoned_ = false;
  bool is_closed_ = false;
  std::vector<std::thread> helpers_;
};

}  // namespace pngvet::cli
