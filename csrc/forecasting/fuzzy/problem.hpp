// Calibrating one member of the default ensemble, as the engine sees it.
#pragma once

#include <tuple>
#include <utility>
#include <vector>

#include "forecasting/fuzzy/nudge.hpp"
#include "ges/annealing.hpp"
#include "ges/solver.hpp"

namespace forecasting {

// Annealing so cold that it only descends. There is no use in escaping to a closer fit.
struct Quench {
  static constexpr const char* name = "annealing";
  const std::vector<Nudge> guided{{"fine weight", &Rule::weight, 0.03},
                                  {"coarse weight", &Rule::weight, 0.15},
                                  {"threshold", &Rule::threshold, 0.1},
                                  {"gate", &Rule::gate_threshold, 0.1}};

  struct Unwatched {
    void cooled(Rules&, double, double) const {}
    void moved(Rules&) const {}
  };

  void improve(Rules& rules, ges::Context& context) const {
    const double temperature = 1e-9 * rules.loss() + 1e-300;
    Unwatched unwatched;
    ges::anneal(rules, guided, {.hot = temperature, .cold = temperature, .steps = context.steps},
                context, unwatched);
  }
};

struct FuzzyProblem {
  using State = Rules;

  explicit FuzzyProblem(FuzzyData given) : data(std::move(given)) {}

  ges::Evaluation evaluate(const Rules& rules) const { return {rules.cost(), rules.loss(), true}; }

  // Rule by rule, in the order of its fields.
  ges::Encoded encode(const Rules& rules) const {
    ges::Encoded flat;
    for (const Rule& r : rules.all()) {
      flat.insert(flat.end(), {1.0 * r.input, r.threshold, 1.0 * r.gate, r.gate_threshold,
                               r.gate_side, r.weight});
    }
    return flat;
  }

  Rules decode(const ges::Encoded& flat) const {
    std::vector<Rule> rules;
    for (auto next = flat.begin(); next != flat.end();) {
      const auto whole = [&] { return static_cast<int>(*next++); };
      const auto real = [&] { return static_cast<float>(*next++); };
      rules.push_back({whole(), real(), whole(), real(), real(), real()});
    }
    return Rules(data, std::move(rules));
  }

  const FuzzyData data;
  const std::vector<Nudge> neighborhoods{{"shake weight", &Rule::weight, 0.03},
                                         {"shake threshold", &Rule::threshold, 0.1},
                                         {"shake gate", &Rule::gate_threshold, 0.1}};
  const std::tuple<Quench> local_searches{};
};

inline ges::Solver* make_solver(FuzzyData& data) {
  return new ges::SolverFor<FuzzyProblem>(std::move(data));
}

}  // namespace forecasting
