#include "mining/linear/placement.hpp"

namespace mining {

[[gnu::cold]] Placement::Placement(const Model& model, const Assignment& assignment,
                                   const Valuation& valuation)
    : model(model),
      valuation(valuation),
      assignment_(assignment),
      haulage_(model, valuation.idle_share),
      rosters_(model) {
  adopt_assignment();
}

double Placement::cost() const {
  double changes = 0;
  for (int s = 0; s < model.mine.shovel_count; ++s) changes += change_cost(s, assignment_[s]);
  return haulage_cost_ + changes;
}

[[gnu::noinline]] double Placement::solve_trial(double cutoff) const {
  trial_cost_ = haulage_.solve(trial_, cutoff);
  if (trial_cost_ < ges::kInfinity && valuation.by_rosters) {
    rosters_.assign(trial_);
    trial_cost_ = rosters_.solve(cutoff);
  }
  return trial_cost_;
}

[[gnu::noinline]] void Placement::adopt_assignment() {
  if (trial_ != assignment_ || trial_cost_ == ges::kInfinity) {
    trial_ = assignment_;
    solve_trial(ges::kInfinity);
  }
  haulage_cost_ = trial_cost_;
  if (haulage_cost_ < ges::kInfinity) haulage_.accept();
}

}  // namespace mining
