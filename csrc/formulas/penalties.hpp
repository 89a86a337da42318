// The constraints of a search's present solution: which are broken, and what a unit of each costs.
#pragma once

#include <algorithm>
#include <vector>

#include "ges/archive.hpp"

namespace formulas {

class Penalties {
 public:
  explicit Penalties(int count) : values(count), weights_(count, 1), ranks_(count, -1) {}

  // Each constraint's value, less its tolerance. Whoever changes one calls `note`, and then `add_up`.
  std::vector<double> values;

  const std::vector<int>& broken() const { return broken_; }
  // A constraint's weight is this times the common scale.
  const double* weights() const { return weights_.data(); }
  double scale() const { return scale_; }
  double total() const { return total_; }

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

  // Lists the broken ones afresh, in their order.
  void recount() {
    broken_.clear();
    std::ranges::fill(ranks_, -1);
    for (int k = 0; k < std::ssize(values); ++k) note(k);
    add_up();
  }

  void calibrate(double cost, double violation) { unit_ = violation, scale_ = first_ = cost / violation, add_up(); }

  // Each broken constraint gets dearer, and all get cheaper, so that in the long run `allowed` of
  // them are broken at a time. With `apart`, each has a weight of its own.
  void adapt(double temperature, double share, bool apart);

  void serialize(ges::Archive& archive) {
    archive("weights", std::span(weights_))("scale", scale_)("first", first_)("unit", unit_);
    archive("steps", steps_)("run", run_)("unfolded", unfolded_)("was_feasible", was_feasible_);
  }

 private:
  void add_up() {
    total_ = 0;
    for (const int k : broken_) total_ += scale_ * weights_[k] * values[k];
  }

  std::vector<double> weights_;
  double scale_ = 1, total_ = 0;
  double first_ = 1, unit_ = 1, steps_ = 0, run_ = 0;
  std::size_t unfolded_ = 0;
  bool was_feasible_ = false;
  std::vector<int> broken_, ranks_;
};

}  // namespace formulas
