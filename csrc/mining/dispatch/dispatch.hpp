// A plan whose cost is how inconvenient it is to run: the state on which its trips are shared out.
#pragma once

#include <cstdlib>
#include <vector>

#include "mining/plan.hpp"

namespace mining {

class Dispatch {
 public:
  // The unit of inconvenience is a truck's second pit. A second shovel at the same pit matters
  // less, and leaving the running plan more. Powers of two keep the sums exact.
  static constexpr double kSecondShovel = 0.25, kTruckChanged = 4, kTripChanged = 8;
  // A move that lowers the objective is always worth making, so it earns more than any change
  // costs.
  static constexpr double kSavingReward = 1 << 24;

  // What is cached of one truck.
  struct Duty {
    double minutes = 0;
    int changed_trips = 0;     // against the running plan
    std::vector<int> shovels;  // at which it has trips
  };

  // `running` has the trips to stay near, or is null.
  Dispatch(const Plan& plan, const Plan* running);
  Dispatch(const Dispatch&);
  ~Dispatch();

  const Mine& mine;
  const Plan* const running;
  const Score shovels_score;  // at the start; no move may make it worse
  int savings = 0;            // the moves so far that lowered the objective

  const Plan& plan() const { return plan_; }
  const Duty& duty(int truck) const { return duties_[truck]; }
  const std::vector<int>& trucks_at(int shovel) const { return trucks_at_[shovel]; }
  const std::vector<int>& working() const { return working_; }  // the shovels, at the start
  double inconvenience() const { return inconvenience_; }
  double cost() const { return inconvenience_ - kSavingReward * savings; }

  static double change_cost(int changed_trips) {
    return changed_trips > 0 ? kTruckChanged + kTripChanged * changed_trips : 0;
  }

  // How many more trips would differ from the running plan, if the cell had so many more.
  int more_changed(Cell cell, int more) const {
    if (!running) return 0;
    const int extra = plan_.trips(cell) - running->trips(cell);
    return std::abs(extra + more) - std::abs(extra);
  }

  // What it costs that a truck serves this shovel beside its others, not counting `ignored`.
  double stop_cost(Cell cell, int ignored = -1) const {
    const auto pit = [&](int s) { return mine.places[plan_.place(s)].pit; };
    double cost = 0;
    for (const int s : duties_[cell.truck].shovels) {
      if (s == cell.shovel || s == ignored) continue;
      if (pit(s) == pit(cell.shovel)) return kSecondShovel;
      cost = 1;
    }
    return cost;
  }

  void add_trips(Cell cell, int trips);

  // For `ges::check_moves`.
  Dispatch rebuilt() const;
  bool same_as(const Dispatch& other) const;

 private:
  Plan plan_;
  std::vector<Duty> duties_;                 // by truck
  std::vector<std::vector<int>> trucks_at_;  // by shovel, those with trips
  std::vector<int> working_;
  double inconvenience_ = 0;
};

}  // namespace mining
