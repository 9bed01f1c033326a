#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <numeric>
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

  void add(Numbered item) {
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
    Numbered next = std::move(items_.front());
    items_.pop_front();
    return next;
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Numbered> items_;
  bool closed_ = false;
};

/// Works on items on up to `jobs` threads, or with 0 on all cores, and delivers the results one at
/// a time in order.
///
/// `list` gets a function to call with each item, and work begins while it is still listing. To
/// have items start in another order than that of delivery, it passes each one's number too. Each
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

  std::vector<std::thread> helpers;
  std::size_t listed = 0;
  guarded([&] {
    list([&](Item item, std::optional<std::size_t> number = std::nullopt) {
      queue.add({number.value_or(listed), std::move(item)});
      if (++listed > 1 && listed <= threads) {
        helpers.emplace_back([&] { guarded(work); });
        platform::spread_out(helpers.back(), helpers.size());
      }
    });
    queue.close();
    work();
  });
  for (std::thread& helper : helpers) {
    helper.join();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

/// Their numbers, with the greatest cost first. A long job that started last would leave the other
/// threads idle.
template <class Item, class Cost>
std::vector<std::size_t> costliest_first(const std::vector<Item>& items, Cost cost_of) {
  std::vector<std::uint64_t> costs(items.size());
  std::ranges::transform(items, costs.begin(), cost_of);
  std::vector<std::size_t> numbers(items.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::stable_sort(numbers, std::greater{},
                           [&](std::size_t number) { return costs[number]; });
  return numbers;
}

}  // namespace pngvet::threads
