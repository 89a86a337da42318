// One number of one rule takes a normal step.
#pragma once

#include <cmath>

#include "forecasting/fuzzy/rules.hpp"
#include "ges/random.hpp"

namespace forecasting {

struct Rewrite {
  int index;
  Rule rule;

  bool can_be_applied(const Rules&) const { return std::abs(rule.weight) <= Rules::kLargestWeight; }
  double cost(const Rules& rules) const { return rules.delta(index, rule); }

  Rewrite apply(Rules& rules) const {
    const Rewrite reverse{index, rules.all()[index]};
    rules.replace(index, rule);
    return reverse;
  }
};

struct Nudge {
  const char* name;
  float Rule::* number;
  double spread;

  Rewrite draw(const Rules& rules, ges::Random& random) const {
    const int index = random.below(rules.all().size());
    Rule rule = rules.all()[index];
    rule.*number += static_cast<float>(spread * random.normal());
    return {index, rule};
  }
};

}  // namespace forecasting
