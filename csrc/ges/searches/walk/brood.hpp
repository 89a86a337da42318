// The offspring that a walk evaluates at a time: one by one, in one call, or on several threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <span>
#include <vector>

#include "ges/searches/walk/budgeted_walker.hpp"
#include "ges/threads.hpp"

namespace ges {

// Threads only evaluate, so their number does not change the result.
class Brood {
 public:
  Brood(const AnyProblem& problem, int size, int threads, Record& record)
      : problem_(problem),
        record_(record),
        team_(std::min(threads, size), record.watch),
        members_(size) {}

  // Asks for a brood, evaluates it and tells of it. Says whether the walk goes on. Wherever it is
  // cut short, the next call takes it up again.
  bool advance(BudgetedWalker& walker) {
    while (evaluated_ == 0 && size_ < std::ssize(members_) && walker.ask(members_[size_])) ++size_;
    if (size_ == 0 || (evaluated_ < size_ && called_off())) return false;
    std::exception_ptr failure;
    try {
      evaluate();
    } catch (...) {
      failure = std::current_exception();
    }
    while (told_ < evaluated_) walker.tell(members_[told_++]);
    if (failure) std::rethrow_exception(failure);
    if (told_ < size_) return false;
    clear();
    return true;
  }

  void clear() { size_ = evaluated_ = told_ = 0; }

  void serialize(Archive& archive, const Mutator& mutator) {
    archive("size", size_)("evaluated", evaluated_)("told", told_);
    archive.require(size_ <= std::ssize(members_));
    archive("members", std::span(members_).first(size_), problem_, mutator);
  }

 private:
  // Handing a brood to other threads and waiting for them takes several microseconds.
  static constexpr double kSecondsWorthSharing = 20e-6;
  // A timed brood is not shared, so this is about the part of the threads' gain that is lost.
  static constexpr int kBroodsBetweenTimings = 64;

  bool called_off() {
    Watch& watch = record_.watch;
    if (problem_.traits().calls_user) watch.expired();
    return watch.reason() == Reason::kTime || watch.reason() == Reason::kMonitor;
  }

  void evaluate() {
    if (problem_.traits().batched) return evaluate_together();
    // Threads only slow down a brood that is quickly evaluated, so now and then one is timed.
    const bool timed = team_.size() > 1 && broods_++ % kBroodsBetweenTimings == 0;
    if (!timed && seconds_each_ * size_ >= kSecondsWorthSharing) evaluate_on_threads();
    for (const int first = evaluated_; evaluated_ < size_; ++evaluated_) {
      if (evaluated_ > first && called_off()) return;
      const double began = timed ? record_.watch.elapsed() : 0;
      members_[evaluated_].evaluation = problem_.evaluate(members_[evaluated_].solution);
      if (timed) seconds_each_ = record_.watch.elapsed() - began;
    }
  }

  void evaluate_together() {
    std::vector<Evaluated*> rest;
    for (int i = evaluated_; i < size_; ++i) rest.push_back(&members_[i]);
    record_.evaluate_together(rest);
    evaluated_ = size_;
  }

  void evaluate_on_threads() {
    const int first = evaluated_;
    std::vector<char> done(size_ - first);
    team_.share(size_ - first, 1, [&](int, int i, int) {
      members_[first + i].evaluation = problem_.evaluate(members_[first + i].solution);
      done[i] = true;
    });
    evaluated_ += static_cast<int>(std::find(done.begin(), done.end(), false) - done.begin());
  }

  const AnyProblem& problem_;
  Record& record_;
  Team team_;

  std::vector<Offspring> members_;
  int size_ = 0, evaluated_ = 0, told_ = 0;  // of the present brood
  std::uint64_t broods_ = 0;
  double seconds_each_ = 0;
};

}  // namespace ges
