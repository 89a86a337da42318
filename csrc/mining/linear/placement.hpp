// The state on which the pits are chosen: each shovel's post, valued by the best fractional
// haulage.
#pragma once

#include <cstdint>

#include "mining/linear/rosters.hpp"

namespace mining {

class Placement {
 public:
  struct Valuation {
    double idle_share = 0;                // see `Haulage`
    double change_penalty = kChangeCost;  // see `Prices`
    bool by_rosters = false;              // whether to confirm each value by `RosterProgramme`
  };

  Placement(const Model& model, const Assignment& assignment, const Valuation& valuation);

  const Model& model;
  const Valuation valuation;
  // Moves give their deltas in this unit, so that temperatures can follow the best cost so far.
  double unit = 1;

  const Assignment& assignment() const { return assignment_; }
  const Haulage& haulage() const { return haulage_; }

  // Infinite if the simplex method gave up.
  double haulage_cost() const { return haulage_cost_; }
  double cost() const;

  double change_cost(int shovel, Post post) const {
    if (!model.mine.replanning) return 0;
    return model.mine.change_cost(shovel, post.place, post.working, valuation.change_penalty);
  }

  // The cost of the haulage if `edit` changed the assignment. Infinite if it is above `cutoff`.
  double haulage_cost_after(const auto& edit, double cutoff) const {
    trial_ = assignment_;
    edit(trial_);
    return solve_trial(cutoff);
  }

  // Needs no programme if this is the change that was valued last.
  void change(const auto& edit) {
    edit(assignment_);
    adopt_assignment();
  }

  // The work so far, in what one move of a few trips takes.
  std::uint64_t steps(std::uint64_t drawn) const {
    return kStepsADraw * drawn + (haulage_.work() + rosters_.work()) / kEntriesAMove;
  }

 private:
  // What drawing a move and bounding its delta is worth. An estimate.
  static constexpr int kStepsADraw = 4;

  double solve_trial(double cutoff) const;
  void adopt_assignment();

  Assignment assignment_;
  double haulage_cost_ = ges::kInfinity;

  // Valuing a move solves these for `trial_`. That leaves the current haulage as it is.
  mutable Haulage haulage_;
  mutable RosterProgramme rosters_;
  mutable Assignment trial_;
  mutable double trial_cost_ = ges::kInfinity;
};

}  // namespace mining
