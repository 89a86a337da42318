// The engine with one problem built in, behind an interface that hides which. Python holds this.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "ges/checker.hpp"
#include "ges/dialogue.hpp"
#include "ges/engine.hpp"
#include "ges/walk_run.hpp"

namespace ges {

class Solver {
 public:
  using Names = std::vector<std::string>;

  virtual ~Solver() = default;

  virtual Names neighborhoods() const = 0;
  virtual Names local_searches() const = 0;
  // The neighbourhoods of a local search that have genes of their own.
  virtual Names guided(int local_search) const = 0;
  virtual bool recombines() const = 0;

  virtual Outcome run(const std::vector<Encoded>& solutions, const Settings& settings,
                      const Stop& stop, const Monitor& monitor) const = 0;

  virtual std::vector<Evaluation> evaluate(const std::vector<Encoded>& solutions) const = 0;

  // A walk whose evaluations the caller makes. Only a stock space has one.
  virtual std::unique_ptr<Dialogue> open(const Settings& settings, const Stop& stop) const = 0;

  // Tests the moves of every neighbourhood and local search, from the given solution.
  virtual Checked check(const Encoded& solution, int rounds, std::uint64_t seed) const = 0;
};

template <Problem P>
class SolverFor : public Solver {
 public:
  template <class... Arguments>
  explicit SolverFor(Arguments&&... arguments) : problem_(std::forward<Arguments>(arguments)...) {}

  Names neighborhoods() const override { return names(problem_.neighborhoods); }
  Names local_searches() const override { return names(problem_.local_searches); }

  Names guided(int local_search) const override {
    Names result;
    with_component(problem_.local_searches, local_search, [&](const auto& search) {
      if constexpr (GuidedSearch<decltype(search)>) result = search.guided();
    });
    return result;
  }

  bool recombines() const override { return Recombining<P>; }

  Outcome run(const std::vector<Encoded>& solutions, const Settings& settings, const Stop& stop,
              const Monitor& monitor) const override {
    if (settings.brood > 0) return WalkRun<P>(problem_, settings, stop, monitor).run(solutions);
    return Engine<P>(problem_, settings, stop, monitor).run(solutions);
  }

  std::vector<Evaluation> evaluate(const std::vector<Encoded>& solutions) const override {
    std::vector<typename P::State> states;
    for (const Encoded& solution : solutions) states.push_back(problem_.decode(solution));
    if constexpr (BatchEvaluator<P>) {
      std::vector<const typename P::State*> all;
      for (const auto& state : states) all.push_back(&state);
      if (problem_.batched()) return problem_.evaluate_all(all);
    }
    std::vector<Evaluation> results;
    for (const auto& state : states) results.push_back(problem_.evaluate(state));
    return results;
  }

  std::unique_ptr<Dialogue> open(const Settings& settings, const Stop& stop) const override {
    if constexpr (Walk<P>::kKeyed)
      return std::make_unique<DialogueFor<P>>(problem_, settings, stop);
    return nullptr;
  }

  Checked check(const Encoded& solution, int rounds, std::uint64_t seed) const override {
    using State = typename P::State;
    const auto rebuild = [&](const State& s) { return problem_.decode(problem_.encode(s)); };
    const auto cost = [&](const State& s) { return problem_.evaluate(s).cost; };
    const auto same = [&](const State& a, const State& b) {
      if constexpr (std::equality_comparable<State>) {
        return a == b;
      } else {
        return problem_.encode(a) == problem_.encode(b);
      }
    };
    const State state = problem_.decode(solution);
    Random random(seed);
    Checked checked;
    check_moves(state, problem_.neighborhoods, rebuild, cost, same, rounds, random, checked);
    for (std::size_t k = 0; k < count(problem_.local_searches); ++k) {
      with_component(problem_.local_searches, k, [&](const auto& search) {
        if constexpr (requires { search.check(state, rounds, random, checked); }) {
          search.check(state, rounds, random, checked);
        }
      });
    }
    return checked;
  }

 private:
  const P problem_;
};

}  // namespace ges
