// What the engine asks of a problem. The names and roles are OptFrame's.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "ges/random.hpp"

namespace ges {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Evaluation {
  double cost = kInfinity;       // what selection sees: the objective with its penalties
  double objective = kInfinity;  // what the user sees
  bool feasible = false;

  // The order in which a search keeps its best: any feasible solution beats any other.
  bool beats(const Evaluation& other) const {
    return feasible != other.feasible ? feasible : cost < other.cost;
  }

  void keep(auto& archive) { archive(cost, objective, feasible); }
};

// A small value.
template <class M, class State>
concept Move = requires(const M move, State& state, const State& view) {
  { move.can_be_applied(view) } -> std::convertible_to<bool>;
  move.apply(state);
};

// `cost` is the change that `apply` would make to the evaluation's cost: the move's delta.
template <class M, class State>
concept CostedMove = Move<M, State> && requires(const M move, const State& view) {
  { move.cost(view) } -> std::convertible_to<double>;
};

// `apply` gives the move that undoes it.
template <class M, class State>
concept ReversibleMove =
    Move<M, State> && requires(const M move, State& state) { move.apply(state).apply(state); };

template <class N, class State>
concept Neighborhood = requires(const N neighborhood, const State& state, Random& random) {
  { neighborhood.name } -> std::convertible_to<std::string>;
  { neighborhood.draw(state, random) } -> Move<State>;
};

// OptFrame's NSSeq. `list` shows each move to a visitor, and stops when that returns true.
template <class N, class State>
concept ListedNeighborhood =
    Neighborhood<N, State> && requires(const N neighborhood, const State& state, Random& random) {
      neighborhood.list(state,
                        [](const decltype(neighborhood.draw(state, random))&) { return true; });
    };

struct Context;

template <class L, class State>
concept LocalSearch = requires(const L search, State& state, Context& context) {
  { search.name } -> std::convertible_to<std::string>;
  search.improve(state, context);
};

// A local search's `assembler(team, watch)` may give one of these for each run. After a generation
// it hears of the best solution and the moves drawn so far, and may put a better one together.
template <class State>
using Assembler = std::function<std::optional<State>(const State& best, std::uint64_t moves)>;

template <class E, class State>
concept Evaluator = requires(const E evaluator, const State& state) {
  { evaluator.evaluate(state) } -> std::same_as<Evaluation>;
};

// It would sooner have many solutions in one call, if `batched` says so.
template <class E, class State>
concept BatchEvaluator = requires(const E evaluator, std::span<const State* const> states) {
  { evaluator.batched() } -> std::same_as<bool>;
  { evaluator.evaluate_all(states) } -> std::same_as<std::vector<Evaluation>>;
};

// A solution as it crosses to and from Python. A double holds any integer that a solution needs.
using Encoded = std::vector<double>;

// `neighborhoods` and `local_searches` are tuples, or vectors where all share a type.
template <class P>
concept Problem = Evaluator<P, typename P::State> && std::semiregular<typename P::State> &&
                  requires(const P problem, const typename P::State& state, const Encoded& data) {
                    problem.neighborhoods;
                    problem.local_searches;
                    { problem.encode(state) } -> std::same_as<Encoded>;
                    { problem.decode(data) } -> std::same_as<typename P::State>;
                  };

// `recombine` mixes a second parent into a copy of the first.
template <class P>
concept Recombining =
    requires(const P problem, typename P::State& child, const typename P::State& other,
             Random& random) { problem.recombine(child, other, random); };

// Its neighbourhoods stand for larger ones, most of whose moves could never be applied.
// `hit_rates` gives, for each, the share that it does draw. ARVNS only counts the others.
template <class P>
concept Thinning = requires(const P problem) { problem.hit_rates(); };

// The evaluator is a user's function. It may be slow, so the clock is read after each call, and
// the cost of an infeasible solution is its violation.
template <class P>
concept CallsUser = P::kCallsUser;

// Selection keeps one individual of each cost before it keeps a second of any.
template <class P>
concept DistinctCosts = P::kDistinctCosts;

// Whether two evaluations of one solution may differ.
template <Problem P>
bool is_noisy(const P& problem) {
  if constexpr (requires { problem.noisy; }) return problem.noisy;
  return false;
}

template <Problem P>
bool evaluates_together(const P& problem) {
  if constexpr (BatchEvaluator<P, typename P::State>) return problem.batched();
  return false;
}

// Moves can cancel out. A problem with `same` is spared the evaluation of such an offspring.
template <Problem P>
bool known_alike(const P& problem, const typename P::State& a, const typename P::State& b) {
  if constexpr (requires { problem.same(a, b); }) return problem.same(a, b);
  return false;
}

// Calls `use` on the k-th component. For a tuple this compiles to a switch, with no virtual call.
template <class... Components, class Use>
void with_component(const std::tuple<Components...>& components, std::size_t k, Use&& use) {
  [&]<std::size_t... I>(std::index_sequence<I...>) {
    (void)((k == I && (use(std::get<I>(components)), true)) || ...);
  }(std::index_sequence_for<Components...>{});
}

template <class Component, class Use>
void with_component(const std::vector<Component>& components, std::size_t k, Use&& use) {
  use(components[k]);
}

template <class Components>
constexpr std::size_t count(const Components& components) {
  if constexpr (requires { components.size(); }) {
    return components.size();
  } else {
    return std::tuple_size_v<Components>;
  }
}

template <class Components>
std::vector<std::string> names(const Components& components) {
  std::vector<std::string> result;
  for (std::size_t k = 0; k < count(components); ++k) {
    with_component(components, k, [&](const auto& one) { result.emplace_back(one.name); });
  }
  return result;
}

}  // namespace ges
