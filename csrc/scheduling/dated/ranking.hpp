// Says whether a move gains, by criteria in order of priority. Bounds reject most moves unpriced.
#pragma once

#include <algorithm>
#include <array>
#include <type_traits>
#include <vector>

#include "scheduling/dated/move.hpp"

namespace scheduling::dated {

class Ranking {
 public:
  // The makespan counts as the time by which machines pass `cap`, which makes it a sum as well.
  Ranking(const Instance& instance, std::vector<int> criteria, double cap)
      : instance_(instance),
        criteria_(std::move(criteria)),
        cap_(cap),
        tardiness_first_(criteria_[0] == kTardiness) {}

  bool is_tardiness_first() const { return tardiness_first_; }

  // Most moves are rejected here, before a `Move` is even built. `change` gives a lower bound on
  // the change in tardiness: the fine one for `std::true_type`, and otherwise the coarse one.
  [[gnu::always_inline]] bool adds_tardiness(const auto& change) const {
    if (!tardiness_first_) return false;
    const double coarse = change(std::false_type{});
    if (coarse == 0 && criteria_.size() > 1) return false;
    return coarse >= 0 || change(std::true_type{}) > 0;
  }

  [[gnu::noinline]] bool gains(const Move& move) const {
    for (const int criterion : criteria_) {
      double change = least_change<false>(move, criterion);
      if (change < 0 && has_fine_bound(criterion)) change = least_change<true>(move, criterion);
      if (change > 0) return false;
      if (change == 0) continue;
      // The first criterion cannot gain, but so far nothing has shown whether it loses.
      const int first = criteria_[0];
      if (first != criterion && has_fine_bound(first) && least_change<true>(move, first) > 0) break;
      return gains_exactly(move);
    }
    return false;
  }

  // A lower bound on the change in a criterion, except on long sequences with breaks.
  template <bool Fine>
  double least_change(const Move& move, int criterion) const {
    double change = 0;
    for (int k = 0; k < move.machines; ++k) {
      const Splice& splice = move.splices[k];
      change += counted(criterion, least<Fine>(splice, criterion)) -
                counted(criterion, splice.target->totals()[criterion]);
    }
    return change;
  }

 private:
  static bool has_fine_bound(int criterion) {
    return criterion == kTardiness || criterion == kLateJobs;
  }

  double counted(int criterion, double total) const {
    return criterion == kMakespan ? std::max(total, cap_) : total;
  }

  template <bool Fine>
  double least(const Splice& splice, int criterion) const {
    if (criterion == kTardiness) return splice.least<kTardiness, Fine>(instance_);
    if (criterion == kLateJobs) return splice.least<kLateJobs, Fine>(instance_);
    if constexpr (!Fine) {
      if (criterion == kMakespan) return splice.least<kMakespan>(instance_);
      if (criterion == kFlowTime) return splice.least<kFlowTime>(instance_);
      if (criterion == kSetup) return splice.least<kSetup>(instance_);
      if (criterion == kChanges) return splice.least<kChanges>(instance_);
      if (criterion == kDueOrder) return splice.least<kDueOrder>(instance_);
      if (criterion == kEnd) return splice.least<kEnd>(instance_);
    }
    return splice.target->steps[splice.kept].totals[kOnTimeEnd];
  }

  [[gnu::noinline]] bool gains_exactly(const Move& move) const {
    std::array<Totals, 2> after;
    for (int k = 0; k < move.machines; ++k) after[k] = move.splices[k].totals(instance_);
    for (const int criterion : criteria_) {
      double old = 0, next = 0;
      for (int k = 0; k < move.machines; ++k) {
        old += counted(criterion, move.splices[k].target->totals()[criterion]);
        next += counted(criterion, after[k][criterion]);
      }
      if (next != old) return next < old - kRounding * old;
    }
    return false;
  }

  const Instance& instance_;
  std::vector<int> criteria_;
  double cap_;
  bool tardiness_first_;
};

}  // namespace scheduling::dated
