// When a run ends, and how every thread learns of it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <thread>
#include <utility>

#include "ges/components.hpp"

namespace ges {

inline constexpr std::uint64_t kNever = std::numeric_limits<std::uint64_t>::max();

// The first criterion that is met ends the run.
struct Stop {
  double seconds = kInfinity;
  std::uint64_t generations = kNever;
  std::uint64_t evaluations = kNever;
  std::uint64_t moves = kNever;  // priced: the evaluations, and what local searches try
  double target = -kInfinity;
  std::uint64_t stall = kNever;    // generations that do not beat `record`
  std::uint64_t restart = kNever;  // generations that do not beat this run's own best

  // What earlier runs of the same search left: their best, and the generations since they found it.
  Evaluation record;
  std::uint64_t stalled = 0;
};

enum class Reason {
  kNone,
  kTime,
  kGenerations,
  kTarget,
  kStall,
  kRestart,
  kMonitor,
  kEvaluations,
  kExhausted,
  kMoves
};

// Keeps the time limit, and lets the caller look in. Without a limit the clock only paces those
// looks, and never steers the search.
class Watch {
 public:
  // `look_in` runs on the thread that made the watch, and returns true to end the run.
  Watch(double limit, std::function<bool()> look_in)
      : limit_(limit), look_in_(std::move(look_in)) {}

  bool limited() const { return limit_ < kInfinity; }
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double remaining() const { return limited() ? limit_ - elapsed() : kInfinity; }
  double share_used() const { return limited() ? elapsed() / limit_ : 0; }

  Reason reason() const { return reason_.load(std::memory_order_relaxed); }

  void end(Reason reason) {
    Reason none = Reason::kNone;
    reason_.compare_exchange_strong(none, reason, std::memory_order_relaxed);
  }

  // Any thread may ask, and each should every few milliseconds.
  bool expired() {
    if (reason() != Reason::kNone) return true;
    const double now = elapsed();
    if (now >= limit_) {
      end(Reason::kTime);
    } else if (std::this_thread::get_id() == owner_ && now >= next_look_) {
      look_in();
    }
    return reason() != Reason::kNone;
  }

  void look_in() {
    if (look_in_()) end(Reason::kMonitor);
    next_look_ = elapsed() + kSecondsBetweenLooks;
  }

  // A resumed run has already used so many seconds.
  void resume(double seconds) {
    start_ =
        Clock::now() - std::chrono::round<Clock::duration>(std::chrono::duration<double>(seconds));
  }

 private:
  using Clock = std::chrono::steady_clock;
  // Often enough that Ctrl-C and a progress bar feel immediate.
  static constexpr double kSecondsBetweenLooks = 0.04;

  Clock::time_point start_ = Clock::now();
  const std::thread::id owner_ = std::this_thread::get_id();
  const double limit_;
  const std::function<bool()> look_in_;
  std::atomic<Reason> reason_ = Reason::kNone;
  double next_look_ = kSecondsBetweenLooks;
};

}  // namespace ges
