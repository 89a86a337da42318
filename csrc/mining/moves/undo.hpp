// The reverse of the moves that erase whole rows of trips.
#pragma once

#include <algorithm>
#include <array>

#include "mining/plan.hpp"

namespace mining {

inline constexpr int kMostTrucks = 5000;

// Puts back one or two shovels as they were. Their trips wait in a log that each thread has once,
// so a reverse holds only until the thread's next move of this kind.
class RestoreShovels {
 public:
  RestoreShovels(const Plan& plan, int first, int second)
      : shovels_{first, second}, places_{plan.place(first), plan.place(second)} {
    for (const int i : {0, 1}) std::ranges::copy(plan.row(shovels_[i]), log()[i].begin());
  }

  // The row that the first or the second shovel had.
  const Plan::Count* row(int i) const { return log()[i].data(); }

  void apply(Plan& plan) const {
    for (const int i : {0, 1}) {
      plan.clear(shovels_[i]);
      plan.set_place(shovels_[i], places_[i]);
      plan.fill(shovels_[i], row(i));
    }
  }

 private:
  using Log = std::array<std::array<Plan::Count, kMostTrucks>, 2>;

  static Log& log() {
    thread_local Log rows;
    return rows;
  }

  std::array<int, 2> shovels_, places_;
};

}  // namespace mining
