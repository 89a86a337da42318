// What a component may offer, but need not. Each hook is a concept, and a component that
// does not model it is searched without it. So that a misspelt member cannot switch a hook off
// unnoticed, state the hooks that you rely on:
//
//   static_assert(ges::Recombining<Problem> && ges::CostedMove<TwoOpt::Move, Tour>);
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ges/components.hpp"

namespace ges {

class Team;
class Watch;

// Of a move. `CostedMove`, `ReversibleMove` and `ListedNeighborhood` are in components.hpp.

// Given a limit, `cost` may return any value above it as soon as it knows that the delta is too.
template <class M, class State>
concept LimitedMove = CostedMove<M, State> && requires(const M move, const State& state) {
  { move.cost(state, /*limit=*/kInfinity) } -> std::convertible_to<double>;
};

// Of a neighbourhood. One with `list` may still say by `listed` that it has none, where that is
// known only at run time.
template <class N>
bool is_listed(const N& neighborhood) {
  if constexpr (requires { requires std::same_as<decltype(N::listed), const bool>; }) {
    return neighborhood.listed;
  } else {
    return true;
  }
}

// Of a local search.

// `guided` names the neighbourhoods of its own that get genes, which it finds in its `Context`.
template <class L>
concept GuidedSearch = requires(const L search) {
  { search.guided() } -> std::same_as<std::vector<std::string>>;
};

// It lasts for one run. After each generation it gets the best solution and the count of moves so
// far, and may put a better solution together.
template <class State>
using Assembler = std::function<std::optional<State>(const State& best, std::uint64_t moves)>;

template <class L, class State>
concept AssemblingSearch = requires(const L search, Team& team, Watch& watch) {
  { search.assembler(team, watch) } -> std::convertible_to<Assembler<State>>;
};

// For each neighbourhood, how many of its moves could be applied and so were tested.
using Checked = std::map<std::string, int>;

// `check` runs `check_moves` on the encoding and the moves that the search has of its own.
template <class L, class State>
concept CheckedSearch =
    requires(const L search, const State& state, int rounds, Random& source, Checked& checked) {
      search.check(state, rounds, source, checked);
    };

// Of a problem.

// Given a limit, `evaluate` may return any cost above it as soon as it knows that the cost is too.
template <class P>
concept LimitedEvaluator = requires(const P problem, const typename P::State& state) {
  { problem.evaluate(state, /*limit=*/kInfinity) } -> std::same_as<Evaluation>;
};

// If `batched` says so, it is quicker to evaluate many solutions in one call.
template <class P>
concept BatchEvaluator =
    requires(const P problem, std::span<const typename P::State* const> states) {
      { problem.batched() } -> std::same_as<bool>;
      { problem.evaluate_all(states) } -> std::same_as<std::vector<Evaluation>>;
    };

// If `noisy` says so, two evaluations of one solution may differ.
template <class P>
concept NoisyEvaluator = requires(const P problem) {
  { problem.noisy } -> std::convertible_to<bool>;
};

// If `constrained` says so, some solutions are infeasible, and a walk never takes a delta for an
// evaluation. Without the hook it stops doing so when a full evaluation first shows one.
template <class P>
concept Constrained = requires(const P problem) {
  { problem.constrained } -> std::convertible_to<bool>;
};

// The evaluator is a user's function. It may be slow, so the clock is read after each call, and
// the cost of an infeasible solution is its violation.
template <class P>
concept CallsUser = P::kCallsUser;

// If `needs_gil` says so, its components call Python, and a search runs on one thread that holds
// the interpreter's lock.
template <class P>
concept CallsPython = requires(const P problem) {
  { problem.needs_gil } -> std::convertible_to<bool>;
};

// `recombine` mixes a second parent into a copy of the first. `recombines` may switch it off.
template <class P>
concept Recombining =
    requires(const P problem, typename P::State& child, const typename P::State& other,
             Random& source) { problem.recombine(child, other, source); };

// Moves can cancel out. `same` spares the evaluation of an offspring that equals its parent.
template <class P>
concept Comparing = requires(const P problem, const typename P::State& state) {
  { problem.same(state, state) } -> std::same_as<bool>;
};

// Its neighbourhoods stand for larger ones, most of whose moves could never be applied.
// `hit_rates` gives, for each, the share that it does draw. ARVNS only counts the others.
template <class P>
concept Thinning = requires(const P problem) { problem.hit_rates(); };

// Selection keeps one individual of each cost before it keeps a second of any.
template <class P>
concept DistinctCosts = P::kDistinctCosts;

// `solutions` is the size of the space. A walk ends when it has evaluated them all.
template <class P>
concept Counted = requires(const P problem) {
  { problem.solutions } -> std::convertible_to<double>;
};

// `Mutating`, `Chaining` and `MultiObjective` are in mutator.hpp, chain.hpp and objectives.hpp.

}  // namespace ges
