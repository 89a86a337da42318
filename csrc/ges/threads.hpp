// A team of threads for loops that may last only microseconds.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "ges/stop.hpp"

namespace ges {

class Team {
 public:
  // Works on the items [first, last) as the given member. The calling thread is member 0.
  using Task = std::function<void(int member, int first, int last)>;

  Team(int size, Watch& watch) : watch_(watch) {
    helpers_.reserve(size);
    try {
      for (int member = 1; member < size; ++member) {
        helpers_.emplace_back([this, member] { serve(member); });
      }
    } catch (const std::system_error&) {
      // A smaller team gives the same result.
    }
  }

  ~Team() {
    task_ = nullptr;
    start_round();
    for (std::thread& helper : helpers_) helper.join();
  }

  int size() const { return static_cast<int>(helpers_.size()) + 1; }

  // Shares out the items [0, count) in batches. Those not begun when the watch expires are dropped.
  void share(int count, int batch, const Task& task) {
    task_ = &task;
    count_ = count;
    batch_ = batch;
    next_.store(0, std::memory_order_relaxed);
    busy_.store(size() - 1, std::memory_order_relaxed);
    start_round();
    work(0);
    for (int tries = 0; busy_.load(std::memory_order_acquire) > 0; ++tries) {
      if (tries < kEagerTries) {
        std::this_thread::yield();
      } else {
        watch_.expired();  // the caller must still be able to look in
        std::this_thread::sleep_for(kPause);
      }
    }
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  // Waking a sleeping thread takes longer than the gap between two generations.
  static constexpr int kEagerTries = 1000;
  // Between two looks at helpers that take long. It is about the least that a system can sleep.
  static constexpr std::chrono::microseconds kPause{50};

  void start_round() {
    round_.fetch_add(1, std::memory_order_release);
    round_.notify_all();
  }

  void serve(int member) {
    for (unsigned done = 0;; ++done) {
      for (int tries = 0; round_.load(std::memory_order_acquire) == done; ++tries) {
        tries < kEagerTries ? std::this_thread::yield() : round_.wait(done);
      }
      if (!task_) return;
      work(member);
      busy_.fetch_sub(1, std::memory_order_release);
    }
  }

  void work(int member) {
    try {
      while (true) {
        const int first = next_.fetch_add(batch_, std::memory_order_relaxed);
        if (first >= count_ || watch_.expired()) return;
        (*task_)(member, first, std::min(first + batch_, count_));
      }
    } catch (...) {
      watch_.end(Reason::kMonitor);
      const std::lock_guard lock(failure_mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
  }

  Watch& watch_;
  std::vector<std::thread> helpers_;
  const Task* task_ = nullptr;
  int count_ = 0;
  int batch_ = 1;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  alignas(64) std::atomic<unsigned> round_ = 0;
  alignas(64) std::atomic<int> next_ = 0;
  alignas(64) std::atomic<int> busy_ = 0;
};

}  // namespace ges
