// The encoding that annealing works on, with a smooth stand-in for the makespan.
#pragma once

#include <algorithm>
#include <vector>

#include "scheduling/makespan/insertion_table.hpp"
#include "scheduling/makespan/statistics.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

// Few moves change the makespan, so it cannot guide a search. The search cost is the sum of all
// finishes, plus a penalty on each tick by which a machine passes the target, which is just below
// the best makespan so far.
//
// Annealing's loop is compiled for each neighbourhood, type of setup and instruction set, with all
// that it calls inlined. In this folder `noinline` keeps out of it what is rare or has a loop of
// its own, which would only lengthen the build.
template <class Setup>
class AnnealingState {
 public:
  AnnealingState(const Shop<Setup>& shop, const Statistics& statistics,
                 const TransposedSetups<Setup>& transposed, const Sequences& sequences,
                 double penalty)
      : shop(shop),
        statistics(statistics),
        sequences_(shop.machines),
        positions_(shop.jobs),
        without_(shop.jobs + shop.machines),
        penalties_(shop.machines, penalty),
        machine_costs_(shop.machines),
        scans_left_(shop.machines),
        table_(shop, transposed) {
    for (int i = 0; i < shop.machines; ++i) {
      sequences_[i].machine = i;
      sequences_[i].setups = shop.setups(i);
      edit(i, [&](std::vector<int>& jobs) {
        jobs = std::vector<int>(sequences[i].size() + 2, shop.dummy());
        std::copy(sequences[i].begin(), sequences[i].end(), jobs.begin() + 1);
      });
    }
  }

  AnnealingState(const AnnealingState&) = default;
  [[gnu::noinline]] ~AnnealingState() {}  // or the checker would inline it for every neighbourhood

  const Shop<Setup>& shop;
  const Statistics& statistics;

  const Sequence<Setup>& sequence(int machine) const { return sequences_[machine]; }
  Position position(int job) const { return positions_[job]; }  // counting from 1
  double target() const { return target_; }
  bool meets_target() const { return late_ == 0; }
  double penalty(int machine) const { return penalties_[machine]; }

  // Stands for "no job" on a machine, where a move names the job that leaves it.
  int no_job(int machine) const { return shop.jobs + machine; }

  [[gnu::noinline]] Sequences sequences() const {
    Sequences result(shop.machines);
    for (const auto& one : sequences_)
      result[one.machine] = std::vector<int>(one.jobs.begin() + 1, one.jobs.end() - 1);
    return result;
  }

  double makespan() const {
    double latest = 0;
    for (const auto& sequence : sequences_) latest = std::max(latest, sequence.finish);
    return latest;
  }

  double mean_finish() const {
    double sum = 0;
    for (const auto& sequence : sequences_) sum += sequence.finish;
    return sum / shop.machines;
  }

  // Only the checker needs the sum.
  [[gnu::cold]] double search_cost() const {
    double sum = 0;
    for (const double machine_cost : machine_costs_) sum += machine_cost;
    return sum;
  }

  // The change in the search cost if a machine finished at another time.
  double delta(int machine, double finish) const {
    return machine_cost(machine, finish) - machine_costs_[machine];
  }

  double delta_without(int machine, int leaving) const { return delta(machine, without_[leaving]); }

  // The same if `leaving` left the machine, and `job` came to its best position there.
  template <bool Tabulated = false>
  double delta_with(int machine, int leaving, int job) const {
    const int family = shop.family(job);
    const double setups =
        Tabulated ? table_.at(leaving, family) : added_setups(machine, leaving, family);
    return delta(machine, without_[leaving] + shop.processing(job, machine) + setups);
  }

  bool tabulated(int machine) const { return scans_left_[machine] == 0; }

  // Lets `change` rewrite a machine's jobs, which include the dummy job at both ends.
  void edit(int machine, const auto& change) {
    change(sequences_[machine].jobs);
    refresh(machine);
  }

  void set_penalty(int machine, double penalty) {
    penalties_[machine] = penalty;
    machine_costs_[machine] = machine_cost(machine, sequences_[machine].finish);
  }

  [[gnu::noinline]] void set_target(double target) {
    target_ = target;
    late_ = 0;
    for (const auto& sequence : sequences_) {
      late_ += sequence.finish > target_;
      set_penalty(sequence.machine, penalties_[sequence.machine]);
    }
  }

 private:
  [[gnu::noinline]] void refresh(int machine) {
    Sequence<Setup>& sequence = sequences_[machine];
    late_ -= sequence.finish > target_;
    sequence.refresh(shop);
    late_ += sequence.finish > target_;
    machine_costs_[machine] = machine_cost(machine, sequence.finish);
    without_[no_job(machine)] = sequence.finish;
    for (int at = 1; at <= sequence.length(); ++at) {
      const int job = sequence.jobs[at];
      positions_[job] = {machine, at};
      without_[job] = sequence.finish - shop.processing(job, machine) -
                      (sequence.arcs[at - 1] + sequence.arcs[at] - sequence.arc(at - 1, at + 1));
    }
    scans_left_[machine] = table_.worth_in_scans();
  }

  double machine_cost(int machine, double finish) const {
    return finish + penalties_[machine] * std::max(0.0, finish - target_);
  }

  double added_setups(int machine, int leaving, int family) const {
    if (tabulated(machine)) [[likely]] {
      return table_.at(leaving, family);
    }
    return scan(machine, leaving, family);
  }

  // A table is wasted on a sequence that soon changes again. So it is filled only once the scans
  // since the last change have cost as much as filling it.
  [[gnu::noinline]] double scan(int machine, int leaving, int family) const {
    if (table_.can_be_filled() && --scans_left_[machine] == 0) table_.fill(sequences_[machine]);
    const bool none_leaves = leaving >= shop.jobs;
    const int first = none_leaves ? 1 : positions_[leaving].index;
    return sequences_[machine].best_gap(family, family, first, first + !none_leaves).setups;
  }

  std::vector<Sequence<Setup>> sequences_;
  std::vector<Position> positions_;
  std::vector<double> without_;  // by job or no_job, its machine's finish if it left
  std::vector<double> penalties_, machine_costs_;
  double target_ = kCannot;
  int late_ = 0;                         // machines past the target
  mutable std::vector<int> scans_left_;  // by machine, before its table is filled
  mutable InsertionTable<Setup> table_;
};

}  // namespace scheduling
