// One rule changes its input, its gate or a threshold. Regression then sets the weights.
#pragma once

#include <algorithm>
#include <utility>

#include "forecasting/fuzzy/rules.hpp"
#include "ges/random.hpp"

namespace forecasting {

struct Rewrite {
  int index;
  Rule rule;

  bool can_be_applied(const Rules& rules) const { return rules.all[index] != rule; }

  // This and `draw` take far less time than the loss, so inlining them would only lengthen the
  // build.
  [[gnu::noinline]] double cost(const Rules& rules) const {
    Rules changed = rules;
    apply(changed);
    return changed.loss() - rules.loss();
  }

  Rewrite apply(Rules& rules) const { return {index, std::exchange(rules.all[index], rule)}; }
};

struct RuleChange {
  enum class Part { kInput, kGate, kThreshold, kGateThreshold };

  // In standard deviations of the input, and found by trial: the spread of a new threshold about
  // the mean, and of a step from the old one.
  static constexpr double kNewSpread = 0.7, kStepSpread = 0.3;
  // Further out, a threshold would make a rule of one or two odd days.
  static constexpr float kFarthest = 1.5f;

  const char* name;
  Part part;

  [[gnu::noinline]] Rewrite draw(const Rules& rules, ges::Random& random) const {
    const int index = random.below(rules.all.size()), inputs = rules.data->input_count();
    const auto side = [&] { return static_cast<float>(random.below(3)) - 1; };
    const auto near = [&](float threshold, double spread) {
      return std::clamp(threshold + static_cast<float>(spread * random.normal()), -kFarthest,
                        kFarthest);
    };
    Rule rule = rules.all[index];
    switch (part) {
      case Part::kInput:
        rule.input = random.below(inputs);
        rule.side = side();
        rule.threshold = rule.side == 0 ? 0 : near(0, kNewSpread);
        break;
      case Part::kGate:
        rule.gate = random.below(inputs);
        rule.gate_side = random.coin() ? 1 : -1;
        rule.gate_threshold = near(0, kNewSpread);
        break;
      case Part::kThreshold:
        if (rule.side != 0) rule.threshold = near(rule.threshold, kStepSpread);
        break;
      case Part::kGateThreshold:
        rule.gate_threshold = near(rule.gate_threshold, kStepSpread);
        break;
    }
    return {index, rule};
  }
};

}  // namespace forecasting
