// A sequence for each machine, and the jobs around which a descent has yet to look.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "scheduling/dated/splice.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling::dated {

class Schedule {
 public:
  Schedule() = default;

  Schedule(const Instance& instance, const Sequences& sequences);

  const Instance& instance() const { return *instance_; }
  const Sequence& sequence(int machine) const { return sequences_[machine]; }
  Position position(int job) const { return positions_[job]; }

  // When a job ends, on the clock.
  double end(int job) const {
    return sequences_[positions_[job].machine].steps[positions_[job].index].totals[kMakespan];
  }

  Sequences sequences() const;

  double value(int criterion) const {
    double result = criterion == kMakespan ? instance_->latest_begun_end : 0;
    for (const Sequence& one : sequences_) {
      const double own = one.totals()[criterion];
      result = criterion == kMakespan ? std::max(result, own) : result + own;
    }
    return result;
  }

  // The objectives in one number, in which each outweighs all that follow it.
  double cost() const;

  // Replaces a machine's jobs after a position, and marks those that get a new neighbour.
  void rewrite(int machine, int kept, std::span<const int> jobs);

  // A marked job is one around which a descent has yet to look.
  void mark(int job) {
    if (job == instance_->shop.dummy() || is_marked_[job]) return;
    is_marked_[job] = true;
    marked_.push_back(job);
  }

  void mark_all() {
    for (int job = 0; job < instance_->shop.jobs; ++job) mark(job);
  }

  bool has_marked() const { return !marked_.empty(); }

  int take_marked(ges::Random& random) {
    std::swap(marked_[random.below(marked_.size())], marked_.back());
    const int job = marked_.back();
    marked_.pop_back();
    is_marked_[job] = false;
    return job;
  }

  // The makespan when a descent last ended: in an offspring, that of its parent.
  double settled_makespan() const { return settled_makespan_; }
  void settle() { settled_makespan_ = value(kMakespan); }

  bool operator==(const Schedule& other) const;

 private:
  struct Link : Position {
    int before = -1;
  };

  const Instance* instance_ = nullptr;
  std::vector<Sequence> sequences_;
  std::vector<Link> positions_;
  std::vector<int> marked_;
  std::vector<char> is_marked_;
  double settled_makespan_ = 0;
};

}  // namespace scheduling::dated
