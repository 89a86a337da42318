// A sequence of jobs for each machine, in one flat block that is quick to copy.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "scheduling/shop.hpp"

namespace scheduling {

// A place in a machine's sequence.
struct Position {
  int machine, index;
};

// What a move would do to the finishes of its one or two machines.
struct Finishes {
  int first, second;
  double of_first, of_second;
};

template <class Setup>
class Schedule {
 public:
  using Job = std::uint16_t;

  Schedule() = default;

  [[gnu::noinline]] Schedule(const Shop<Setup>& shop, const Sequences& sequences)
      : shop_(&shop), starts_{0} {
    for (int i = 0; i < shop.machines; ++i) {
      double finish = 0;
      int before = shop.dummy();
      for (const int job : sequences[i]) {
        finish += shop.setup(i, before, job) + shop.processing(job, i);
        jobs_.push_back(static_cast<Job>(before = job));
      }
      starts_.push_back(static_cast<int>(jobs_.size()));
      finishes_.push_back(finish);
    }
    while (starts_.size() % kLanes) starts_.push_back(shop.jobs);
  }

  const Shop<Setup>& shop() const { return *shop_; }
  int length(int machine) const { return starts_[machine + 1] - starts_[machine]; }
  double finish(int machine) const { return finishes_[machine]; }

  double makespan() const {
    double latest = 0;
    for (const double finish : finishes_) latest = std::max(latest, finish);
    return latest;
  }

  [[gnu::noinline]] Sequences sequences() const {
    Sequences result(shop_->machines);
    for (int i = 0; i < shop_->machines; ++i)
      result[i] = std::vector<int>(jobs_.begin() + starts_[i], jobs_.begin() + starts_[i + 1]);
    return result;
  }

  // The job at an index, or the dummy job just outside the sequence.
  int job(int machine, int index) const {
    const bool inside = static_cast<unsigned>(index) < static_cast<unsigned>(length(machine));
    return inside ? jobs_[starts_[machine] + index] : shop_->dummy();
  }
  int job(Position position) const { return job(position.machine, position.index); }

  // The position of the k-th job, counting through the machines in turn.
  Position position(int k) const {
    int machine = -1;
    for (std::size_t first = 0; first < starts_.size(); first += kLanes) {
#pragma omp simd reduction(+ : machine)
      for (int lane = 0; lane < kLanes; ++lane) machine += starts_[first + lane] <= k;
    }
    return {machine, k - starts_[machine]};
  }

  // What `job` would add to the machine's finish in the place of the one at `position`.
  double insertion_time_at(Position position, int job) const {
    const auto [i, index] = position;
    return shop_->insertion_time(i, this->job(i, index - 1), job, this->job(i, index + 1));
  }

  // The three machines that finish last, so that a move of two knows the makespan at once. They
  // are found on demand, since mutation applies many moves without asking for their cost.
  const std::array<int, 3>& last_machines() const {
    if (last_[0] >= 0) return last_;
    last_.fill(-1);
    for (int i = 0; i < shop_->machines; ++i) {
      int entering = i;
      for (int& held : last_) {
        if (entering >= 0 && (held < 0 || finish(entering) > finish(held)))
          std::swap(held, entering);
      }
    }
    return last_;
  }

  double makespan_delta(const Finishes& after) const {
    double latest = std::max(after.of_first, after.of_second);
    for (const int i : last_machines()) {
      if (i >= 0 && i != after.first && i != after.second) latest = std::max(latest, finish(i));
    }
    return latest - finish(last_[0]);
  }

  void swap(Position one, Position two, const Finishes& after) {
    std::swap(jobs_[starts_[one.machine] + one.index], jobs_[starts_[two.machine] + two.index]);
    set(after);
  }

  // `to` counts in the sequence that is left once the job is out.
  void move(Position from, Position to, const Finishes& after) {
    Job* source = &jobs_[starts_[from.machine] + from.index];
    for (int first = 0, end = static_cast<int>(starts_.size()); first < end; first += kLanes) {
      int* const starts = &starts_[first];
#pragma omp simd
      for (int lane = 0; lane < kLanes; ++lane)
        starts[lane] += (first + lane > to.machine) - (first + lane > from.machine);
    }
    Job* target = &jobs_[starts_[to.machine] + to.index];
    const Job job = *source;
    // The jobs between shift by one place. Which way is too hard to predict for a branch.
    Job* first = std::min(source, target);
    const bool forward = source < target;
    std::memmove(first + !forward, first + forward, std::abs(target - source) * sizeof(Job));
    *target = job;
    set(after);
  }

  bool operator==(const Schedule& other) const {
    return jobs_ == other.jobs_ && starts_ == other.starts_ && finishes_ == other.finishes_;
  }

 private:
  // `starts_` is padded to whole vector registers, so that a loop over it needs no remainder.
  static constexpr int kLanes = 8;

  void set(const Finishes& after) {
    finishes_[after.first] = after.of_first;
    finishes_[after.second] = after.of_second;
    last_[0] = -1;
  }

  const Shop<Setup>* shop_ = nullptr;
  std::vector<Job> jobs_;
  std::vector<int> starts_;  // of each machine in `jobs_`, and then the end, repeated
  std::vector<double> finishes_;
  mutable std::array<int, 3> last_{-1, -1, -1};
};

}  // namespace scheduling
