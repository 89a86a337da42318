// The search for one member's rules, as the engine sees it.
#pragma once

#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "forecasting/fuzzy/rewrite.hpp"
#include "ges/hooks.hpp"
#include "ges/local/annealing.hpp"

namespace forecasting {

// Annealing so cold that it only descends. Escaping a local optimum would only fit the noise
// better.
struct Descent {
  static constexpr const char* name = "annealing";
  const std::vector<RuleChange> neighborhoods{{"tune threshold", RuleChange::Part::kThreshold},
                                              {"tune gate", RuleChange::Part::kGateThreshold}};

  // The temperature as a share of the loss, which is far below the rounding of its floats; and a
  // floor for a loss of zero, since a cooling divides by its temperature.
  static constexpr double kTemperature = 1e-9, kLeastTemperature = 1e-300;

  struct NoObserver {
    void cooled(Rules&, double, double) const {}
    void moved(Rules&) const {}
  };

  std::vector<std::string> guided() const { return ges::names(neighborhoods); }

  void improve(Rules& rules, ges::Context& context) const {
    const double temperature = kTemperature * rules.loss() + kLeastTemperature;
    NoObserver observer;
    ges::anneal(rules, neighborhoods,
                {.hot = temperature, .cold = temperature, .steps = context.steps}, context,
                observer);
  }
};

static_assert(ges::CostedMove<Rewrite, Rules> && ges::ReversibleMove<Rewrite, Rules>);
static_assert(ges::GuidedSearch<Descent>);

struct FuzzyProblem {
  using State = Rules;

  explicit FuzzyProblem(FuzzyData given) : data(std::move(given)) {}

  ges::Evaluation evaluate(const Rules& rules) const {
    const double loss = rules.loss();
    return {loss, loss, true};
  }

  // Rule by rule, in the order of its fields.
  ges::Encoded encode(const Rules& rules) const {
    ges::Encoded flat;
    for (const Rule& r : rules.all) {
      flat.insert(flat.end(), {1.0 * r.input, r.threshold, r.side, 1.0 * r.gate, r.gate_threshold,
                               r.gate_side});
    }
    return flat;
  }

  Rules decode(const ges::Encoded& flat) const {
    Rules rules{&data, {}};
    for (auto next = flat.begin(); next != flat.end() && rules.all.size() < kMostRules;) {
      const auto whole = [&] { return static_cast<int>(*next++); };
      const auto real = [&] { return static_cast<float>(*next++); };
      rules.all.push_back({whole(), real(), real(), whole(), real(), real()});
    }
    return rules;
  }

  const FuzzyData data;
  const std::vector<RuleChange> neighborhoods{{"input", RuleChange::Part::kInput},
                                              {"gate", RuleChange::Part::kGate},
                                              {"threshold", RuleChange::Part::kThreshold},
                                              {"gate threshold", RuleChange::Part::kGateThreshold}};
  const std::tuple<Descent> local_searches{};
};

}  // namespace forecasting
