// Turns a `Problem` into what Python holds and the searches run on. A plug-in includes only this.
#pragma once

// Released plug-ins may count on getting these standard headers from here.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <numbers>
#include <numeric>
#include <optional>
#include <ranges>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ges/any_problem.hpp"
#include "ges/checker.hpp"
#include "ges/cpu.hpp"
#include "ges/local/shake.hpp"
#include "ges/plain_chain.hpp"
#include "ges/plain_mutator.hpp"
#include "ges/traits.hpp"

namespace ges {

using Solver = AnyProblem;

template <Problem P>
class SolverFor : public Solver {
 public:
  template <class... Arguments>
  explicit SolverFor(Arguments&&... arguments) : problem_(std::forward<Arguments>(arguments)...) {
    find_traits(problem_, traits_);
  }

  Solution decode(const Encoded& data) const override {
    return Solution::of<State>(problem_.decode(data));
  }

  Encoded encode(const Solution& solution) const override {
    return problem_.encode(solution.as<State>());
  }

  Evaluation evaluate(const Solution& solution) const override {
    return problem_.evaluate(solution.as<State>());
  }

  std::vector<Evaluation> evaluate_all(std::span<const Solution* const> all) const override {
    if constexpr (BatchEvaluator<P>) {
      if (problem_.batched()) {
        std::vector<const State*> states;
        for (const Solution* solution : all) states.push_back(&solution->as<State>());
        return problem_.evaluate_all(states);
      }
    }
    std::vector<Evaluation> results(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) results[i] = evaluate(*all[i]);
    return results;
  }

  bool shake(Solution& solution, std::span<const Burst> bursts, Random& random) const override {
    return shake_state(solution.as<State>(), bursts, random);
  }

  bool breed(const Solution& parent, std::span<const Burst> bursts, Random& random, double limit,
             Evaluated& child) const override {
    if constexpr (CallsUser<P>) {  // vector instructions would gain nothing
      return breed_inline(parent, bursts, random, limit, child);
    } else {
      const auto work = [this](auto from, auto moves, auto source, double most, auto to) {
        return breed_inline(*from, moves, *source, most, *to);
      };
      return vectorised(work, &parent, bursts, &random, limit, &child);
    }
  }

  std::unique_ptr<Mutator> mutator(const Mutator::Options& options) const override {
    if constexpr (Mutating<P>) {
      return problem_.mutator(options);
    } else {
      return std::make_unique<PlainMutator<P>>(problem_);
    }
  }

  void improve(int local_search, Solution& solution, Context& context) const override {
    with_component(problem_.local_searches, local_search,
                   [&](const auto& search) { search.improve(solution.as<State>(), context); });
  }

  bool same(const Solution& a, const Solution& b) const override {
    if constexpr (Comparing<P>) return problem_.same(a.as<State>(), b.as<State>());
    return false;
  }

  void recombine(Solution& child, const Solution& other, Random& random) const override {
    if constexpr (Recombining<P>) problem_.recombine(child.as<State>(), other.as<State>(), random);
  }

  Assembler<Solution> assembler(int local_search, Team& team, Watch& watch) const override {
    Assembler<Solution> erased;
    with_component(problem_.local_searches, local_search, [&]<class L>(const L& search) {
      if constexpr (AssemblingSearch<L, State>) {
        erased = [own = Assembler<State>(search.assembler(team, watch))](
                     const Solution& best, std::uint64_t moves) -> std::optional<Solution> {
          std::optional<State> state = own(best.as<State>(), moves);
          if (!state) return std::nullopt;
          return Solution::of(std::move(*state));
        };
      }
    });
    return erased;
  }

  std::unique_ptr<Chain> chain(const Chain::Options& options) const override {
    if constexpr (Chaining<P>) {
      return problem_.chain(options);
    } else {
      return std::make_unique<PlainChain<P>>(problem_, traits_.constrained, options);
    }
  }

  std::unique_ptr<Objectives> objectives() const override {
    if constexpr (MultiObjective<P>) return problem_.objectives();
    return nullptr;
  }

  [[gnu::cold]] Checked check(const Encoded& solution, int rounds,
                              std::uint64_t seed) const override {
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
    for_each_component(problem_.local_searches, [&]<class L>(const L& search) {
      if constexpr (CheckedSearch<L, State>) search.check(state, rounds, random, checked);
    });
    return checked;
  }

 private:
  using State = typename P::State;

  bool shake_state(State& state, std::span<const Burst> bursts, Random& source) const {
    Random random = source;  // a local copy stays in a register
    bool changed = false;
    for (const Burst& burst : bursts) {
      with_component(problem_.neighborhoods, burst.neighborhood, [&](const auto& neighborhood) {
        changed |= ges::shake(state, neighborhood, burst.moves, random);
      });
    }
    source = random;
    return changed;
  }

  bool breed_inline(const Solution& parent, std::span<const Burst> bursts, Random& random,
                    double limit, Evaluated& child) const {
    State& state = child.solution.as<State>() = parent.as<State>();
    if (!shake_state(state, bursts, random)) return false;
    if constexpr (LimitedEvaluator<P>) {
      child.evaluation = problem_.evaluate(state, limit);
    } else {
      child.evaluation = problem_.evaluate(state);
    }
    return true;
  }

  const P problem_;
};

}  // namespace ges
