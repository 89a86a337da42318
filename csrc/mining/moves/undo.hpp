// The reverse of the moves that erase whole rows of trips.
#pragma once

#include <algorithm>
#include <array>

#include "mining/plan.hpp"

namespace mining {

// Puts a shovel back as it was. The log lies on the stack, and where nobody uses the reverse the
// compiler drops it.
class RestoreShovel {
 public:
  RestoreShovel(const Plan& plan, int shovel) : shovel_(shovel), place_(plan.place(shovel)) {
    for (int t = 0; t < plan.mine().truck_count; ++t) log_[t] = plan.row(shovel)[t];
  }

  void apply(Plan& plan) const {
    plan.clear(shovel_);
    plan.move(shovel_, place_);
    for (const int t : plan.mine().trucks_of[shovel_]) plan.add_trips({shovel_, t}, log_[t]);
  }

 private:
  int shovel_, place_;
  std::array<Plan::Count, kMostTrucks> log_;
};

struct RestoreShovels {
  RestoreShovel first, second;

  void apply(Plan& plan) const {
    first.apply(plan);
    second.apply(plan);
  }
};

}  // namespace mining
