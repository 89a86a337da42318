// The haulage programme with rosters for columns, solved by column generation as in cutting stock.
//
// A pool's minutes may not divide among its trucks. A roster is the trips that one truck has time
// for, so this programme sees what is lost. Rosters can be fixed, one truck at a time.
#pragma once

#include <cstdint>
#include <memory>

#include <vector>

#include "mining/linear/haulage.hpp"

namespace mining {

struct Roster {
  int pool;
  std::vector<Haul> hauls;
  std::vector<double> entries;  // by row
};

class RosterProgramme {
 public:
  explicit RosterProgramme(const Model& model)
      : mine_(model.mine),
        fleet_(model.pooled),
        scales_(model.scales),
        haulage_(model, 0),
        routes_(fleet_.size()) {}

  // Starts afresh, with no roster known or fixed.
  void assign(const Assignment& assignment);

  // All that fixing rosters and solving change, to go back to.
  struct State {
    Simplex simplex;
    std::vector<std::shared_ptr<const Roster>> rosters;  // by column, or null
    std::vector<double> loaded;                          // by shovel, in fixed rosters
    std::vector<int> free_trucks;                        // by pool
  };

  const State& state() const { return now_; }
  void restore(const State& state) { now_ = state; }

  bool can_fix(const Roster& roster) const;
  void fix(const Roster& roster);

  // The least cost, or infinity if its Lagrangian bound passes `cutoff`. The knapsack searches are
  // cut short, so that bound is only an estimate.
  double solve(double cutoff);

  std::uint64_t work() const { return work_ + haulage_.work(); }

 private:
  struct Route {
    int column, shovel;
    double minutes;
    double value = 0;  // of a trip, at the current duals
    int trying = 0, most = 0;
  };

  // The tonnes that a shovel can still load.
  double room(int shovel) const;

  // The pricing step: adds each pool's best roster. Gives the most that they can take off the cost.
  double add_best_rosters();

  // A knapsack problem: the trips of most value that fit one truck's time. Gives what they gain.
  double add_best_roster(int pool, const std::vector<double>& duals);

  // Branch and bound, with the items in falling order of value a minute.
  void fill(std::size_t next, double minutes, double value);

  const Mine& mine_;
  const Fleet& fleet_;
  const Scales& scales_;
  Haulage haulage_;
  Simplex* base_ = nullptr;  // the programme by trips: never solved, only read for its rows

  Assignment assignment_;
  std::vector<std::vector<Route>> routes_;  // by pool
  State now_;
  std::uint64_t work_ = 0;

  std::vector<Route> items_, best_;  // of the knapsack problem
  double best_value_ = 0;
  int nodes_ = 0;
};

}  // namespace mining
