#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace pngvet::io {

/// The processors that this process may use.
unsigned available_cores();

/// Moves the `number`th helper thread off the caller's processor, and then lets it run anywhere.
/// Left alone, Linux can keep a new thread queued behind its creator for longer than a batch takes.
void spread_out(std::jthread& thread, std::size_t number);

/// Computes items 0 to `count` - 1 on up to `jobs` threads, and delivers them one at a time in
/// order. Each thread calls `make_worker` once, and its result for each index. The first exception
/// stops the work and is thrown again.
template <class MakeWorker, class Deliver>
void run_in_order(std::size_t count, unsigned jobs, MakeWorker make_worker, Deliver deliver) {
  using Result = decltype(make_worker()(count));
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::map<std::size_t, Result> early;
  std::size_t delivered = 0;
  std::exception_ptr failure;

  const auto hand_in = [&](std::size_t index, Result result) {
    const std::scoped_lock lock(mutex);
    if (index != delivered) {
      early.emplace(index, std::move(result));
      return;
    }
    deliver(delivered++, std::move(result));
    while (auto waiting = early.extract(delivered)) {
      deliver(delivered++, std::move(waiting.mapped()));
    }
  };
  const auto work = [&] {
    try {
      auto worker = make_worker();
      for (std::size_t index = next++; index < count; index = next++) {
        hand_in(index, worker(index));
      }
    } catch (...) {
      next = count;
      const std::scoped_lock lock(mutex);
      failure = failure ? failure : std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    while (threads.size() + 1 < std::min<std::size_t>(jobs, count)) {
      threads.emplace_back(work);
      spread_out(threads.back(), threads.size());
    }
    work();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace pngvet::io
