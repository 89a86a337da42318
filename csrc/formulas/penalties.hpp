// The constraints of a chain's present solution: which are broken, and what a unit of each costs.
#pragma once

#include <vector>

#include "ges/archive.hpp"

namespace formulas {

class Penalties {
 public:
  explicit Penalties(int count) : values(count), weights_(count, 1), ranks_(count, -1) {}

  // Each constraint's value, less its tolerance. Whoever changes some calls `note` for each and
  // then `add`, or else `recount`.
  std::vector<double> values;

  const std::vector<int>& broken() const { return broken_; }
  // A constraint's weight is this times the common scale.
  const double* weights() const { return weights_.data(); }
  double scale() const { return scale_; }
  double total() const { return total_; }

  double violation() const {
    double sum = 0;
    for (const int k : broken_) sum += values[k];
    return sum;
  }

  void note(int k) {
    if ((values[k] > 0) == (ranks_[k] >= 0)) return;
    if (ranks_[k] < 0) {
      ranks_[k] = static_cast<int>(broken_.size());
      return broken_.push_back(k);
    }
    ranks_[broken_[ranks_[k]] = broken_.back()] = ranks_[k];
    ranks_[k] = -1;
    broken_.pop_back();
  }

  void add(double change) { total_ = broken_.empty() ? 0 : total_ + change; }
  void recount();

  // Takes the typical sizes of a move's changes. The first weights make the two alike.
  void calibrate(double cost, double violation);
  // After each stint. With `apart`, each constraint has a weight of its own.
  void adapt(double temperature, bool quenches, bool apart);
  // In place of that: the scale becomes so many times the first.
  void fix(double times) { scale_ = times * first_weight_, add_up(); }

  // Whether one violation has long stood still although its weight has grown, as one does that is
  // only true or false. If so, no weight falls for a while.
  bool gives_up();

  void serialize(ges::Archive& archive);

 private:
  void add_up();
  void fold_scale_into_weights(double temperature);

  std::vector<double> weights_;
  std::vector<int> broken_, ranks_;
  double scale_ = 1, total_ = 0;
  double first_weight_ = 1, typical_violation_ = 1;
  double steps_ = 0, spell_ = 0;  // of `adapt`: in all, and since feasibility last changed
  int unfolded_ = 0;              // likewise, since the scale was last 1
  bool was_feasible_ = false;
  int first_broken_ = 0;
  double last_violation_ = 0, standstill_ = 0, barred_ = 0;  // the last two in steps
};

}  // namespace formulas
