// What a problem must give the searches. The names and roles are OptFrame's. What it may give
// besides is mostly in hooks.hpp.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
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

  void serialize(auto& archive) {
    archive("cost", cost)("objective", objective)("feasible", feasible);
  }
};

// A small value, which is cheap to draw and to copy.
template <class M, class State>
concept Move = requires(const M move, State& state, const State& view) {
  { move.can_be_applied(view) } -> std::convertible_to<bool>;
  move.apply(state);
};

template <class N, class State>
concept Neighborhood = requires(const N neighborhood, const State& state, Random& random) {
  { neighborhood.name } -> std::convertible_to<std::string>;
  { neighborhood.draw(state, random) } -> Move<State>;
};

template <class N, class State>
using MoveOf =
    decltype(std::declval<const N&>().draw(std::declval<const State&>(), std::declval<Random&>()));

// The next three are hooks, which are optional. Plug-ins are promised them here.

// `cost` is the move's delta: the change that `apply` would make to the evaluation's cost.
template <class M, class State>
concept CostedMove = Move<M, State> && requires(const M move, const State& state) {
  { move.cost(state) } -> std::convertible_to<double>;
};

// `apply` gives the move that undoes it.
template <class M, class State>
concept ReversibleMove =
    Move<M, State> && requires(const M move, State& state) { move.apply(state).apply(state); };

// OptFrame's NSSeq. `list` shows each move to a visitor, and stops when that returns true.
template <class N, class State>
concept ListedNeighborhood =
    Neighborhood<N, State> &&
    requires(const N neighborhood, const State& state, bool (*visit)(const MoveOf<N, State>&)) {
      neighborhood.list(state, visit);
    };

struct Context;

template <class L, class State>
concept LocalSearch = requires(const L search, State& state, Context& context) {
  { search.name } -> std::convertible_to<std::string>;
  search.improve(state, context);
};

template <class E, class State>
concept Evaluator = requires(const E evaluator, const State& state) {
  { evaluator.evaluate(state) } -> std::same_as<Evaluation>;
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

template <class Components, class Use>
void for_each_component(const Components& components, Use&& use) {
  for (std::size_t k = 0; k < count(components); ++k) with_component(components, k, use);
}

using Names = std::vector<std::string>;

template <class Components>
Names names(const Components& components) {
  Names result;
  for_each_component(components, [&](const auto& one) { result.emplace_back(one.name); });
  return result;
}

}  // namespace ges
