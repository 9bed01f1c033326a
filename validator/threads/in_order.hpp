#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "platform/processors.hpp"

namespace pngvet::threads {

/// Items on their way from the thread that lists them to those that work on them.
template <class Item>
class WorkQueue {
 public:
  struct Numbered {
    std::size_t number;
    Item item;
  };

  void add(Item item) {
    if (const std::scoped_lock lock(mutex_); !closed_) {
      items_.push_back(std::move(item));
    }
    changed_.notify_one();
  }

  /// Says that no more will come. With `abandon`, those that wait are dropped too.
  void close(bool abandon = false) {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    if (abandon) {
      items_.clear();
    }
    changed_.notify_all();
  }

  /// Waits for an item. Empty once there are no more.
  std::optional<Numbered> take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return closed_ || !items_.empty(); });
    if (items_.empty()) {
      return std::nullopt;
    }
    Numbered next{taken_++, std::move(items_.front())};
    items_.pop_front();
    return next;
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Item> items_;
  std::size_t taken_ = 0;
  bool closed_ = false;
};

/// Works on items on up to `jobs` threads, or with 0 on all cores, and delivers the results one at
/// a time in order.
///
/// `list` gets a function to call with each item, and work begins while it is still listing. Each
/// thread calls `make_worker` once, and its result for each item. The first exception stops the
/// work and is thrown again.
template <class Item, class List, class MakeWorker, class Deliver>
void run_in_order(unsigned jobs, List list, MakeWorker make_worker, Deliver deliver) {
  using Result = decltype(make_worker()(std::declval<Item>()));
  const std::size_t threads = jobs == 0 ? platform::available_cores() : jobs;
  WorkQueue<Item> queue;
  std::mutex mutex;
  std::map<std::size_t, Result> early;
  std::size_t delivered = 0;
  std::exception_ptr failure;

  const auto hand_in = [&](std::size_t number, Result result) {
    const std::scoped_lock lock(mutex);
    if (number != delivered) {
      early.emplace(number, std::move(result));
      return;
    }
    deliver(delivered++, std::move(result));
    while (auto waiting = early.extract(delivered)) {
      deliver(delivered++, std::move(waiting.mapped()));
    }
  };
  const auto work = [&] {
    auto worker = make_worker();
    while (auto next = queue.take()) {
      hand_in(next->number, worker(std::move(next->item)));
    }
  };
  const auto guarded = [&](const auto& action) {
    try {
      action();
    } catch (...) {
      queue.close(true);
      const std::scoped_lock lock(mutex);
      failure = failure ? failure : std::current_exception();
    }
  };

  std::vector<std::jthread> helpers;
  std::size_t listed = 0;
  guarded([&] {
    list([&](Item item) {
      queue.add(std::move(item));
      if (++listed > 1 && listed <= threads) {
        helpers.emplace_back([&] { guarded(work); });
        platform::spread_out(helpers.back(), helpers.size());
      }
    });
    queue.close();
    work();
  });
  helpers.clear();
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace pngvet::threads
