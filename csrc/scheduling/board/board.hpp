// The encoding that annealing works on, with a smooth stand-in for the makespan.
#pragma once

#include <algorithm>
#include <vector>

#include "ges/cpu.hpp"
#include "scheduling/board/fit_table.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

// The makespan alone is a plateau. The search cost is the sum of all finishes, plus a penalty on
// each tick by which a machine passes the target, which is just below the best makespan so far.
template <class Setup>
class Board {
 public:
  using Sequences = std::vector<std::vector<int>>;

  Board(const Shop<Setup>& shop, const Guide<Setup>& guide, const Sequences& sequences)
      : shop(shop),
        guide(guide),
        spots_(shop.jobs),
        without_(shop.jobs + shop.machines),
        penalties_(shop.machines),
        charges_(shop.machines),
        scans_left_(shop.machines),
        table_(shop, guide) {
    for (int i = 0; i < shop.machines; ++i) {
      lines_.push_back({i, shop.setups(i), {shop.nobody(), shop.nobody()}, {}, {}});
      edit(i, [&](auto& jobs) {
        jobs.insert(jobs.begin() + 1, sequences[i].begin(), sequences[i].end());
      });
    }
  }

  const Shop<Setup>& shop;
  const Guide<Setup>& guide;

  const Line<Setup>& line(int machine) const { return lines_[machine]; }
  Spot spot(int job) const { return spots_[job]; }  // its index is a position of the line
  double target() const { return target_; }
  bool meets_target() const { return late_ == 0; }
  double penalty(int machine) const { return penalties_[machine]; }

  // Stands for "no job" on a machine, where a move names the job that leaves it.
  int vacancy(int machine) const { return shop.jobs + machine; }

  Sequences sequences() const {
    Sequences result;
    for (const auto& line : lines_) result.emplace_back(line.jobs.begin() + 1, line.jobs.end() - 1);
    return result;
  }

  double makespan() const { return std::ranges::max(lines_, {}, &Line<Setup>::finish).finish; }

  double mean_finish() const {
    double sum = 0;
    for (const auto& line : lines_) sum += line.finish;
    return sum / shop.machines;
  }

  double search_cost() const {
    double sum = 0;
    for (const double charge : charges_) sum += charge;
    return sum;
  }

  // The change in the search cost if a machine finished at another time.
  double delta(int machine, double finish) const {
    return charge(machine, finish) - charges_[machine];
  }

  double delta_without(int machine, int leaving) const { return delta(machine, without_[leaving]); }

  // The same if `leaving` left the machine, and `job` came to its best position there.
  template <bool Tabulated = false>
  double delta_with(int machine, int leaving, int job) const {
    const int family = shop.family(job);
    const double setups = Tabulated ? table_.at(leaving, family) : fit(machine, leaving, family);
    return delta(machine, without_[leaving] + shop.processing(job, machine) + setups);
  }

  bool tabulated(int machine) const { return scans_left_[machine] == 0; }

  // Changes a line's jobs, ends and all.
  void edit(int machine, const auto& change) {
    Line<Setup>& line = lines_[machine];
    late_ -= line.finish > target_;
    change(line.jobs);
    line.refresh(shop);
    late_ += line.finish > target_;
    charges_[machine] = charge(machine, line.finish);
    without_[vacancy(machine)] = line.finish;
    for (int at = 1; at <= line.length(); ++at) {
      const int job = line.jobs[at];
      spots_[job] = {machine, at};
      without_[job] = line.finish - shop.processing(job, machine) -
                      (line.arcs[at - 1] + line.arcs[at] - line.arc(at - 1, at + 1));
    }
    scans_left_[machine] = table_.worth_in_scans();
  }

  void set_penalty(int machine, double penalty) {
    penalties_[machine] = penalty;
    charges_[machine] = charge(machine, lines_[machine].finish);
  }

  void set_target(double target) {
    target_ = target;
    late_ = 0;
    for (const auto& line : lines_) {
      late_ += line.finish > target_;
      set_penalty(line.machine, penalties_[line.machine]);
    }
  }

 private:
  double charge(int machine, double finish) const {
    return finish + penalties_[machine] * std::max(0.0, finish - target_);
  }

  // A line is tabulated only once its scans since the last change have cost as much as that would.
  double fit(int machine, int leaving, int family) const {
    if (tabulated(machine)) [[likely]] {
      return table_.at(leaving, family);
    }
    if (guide.tabulates() && --scans_left_[machine] == 0) {
      ges::vectorised([&] { table_.fill(lines_[machine]); });
    }
    const bool vacant = leaving >= shop.jobs;
    const int first = vacant ? 1 : spots_[leaving].index;
    return lines_[machine].best_fit(family, family, first, first + !vacant).setups;
  }

  std::vector<Line<Setup>> lines_;
  std::vector<Spot> spots_;
  std::vector<double> without_;  // by job or vacancy, its machine's finish if it left
  std::vector<double> penalties_, charges_;
  double target_ = kCannot;
  int late_ = 0;  // machines past the target
  mutable std::vector<int> scans_left_;
  mutable FitTable<Setup> table_;
};

}  // namespace scheduling
