// How a walk turns its parent into an offspring.
#pragma once

#include <cstdint>

#include "ges/arvns.hpp"
#include "ges/learning/operator_selection.hpp"
#include "ges/learning/penalty.hpp"

namespace ges {

// What the walk asks for.
struct Request {
  int neighborhood = 0, strength = 1;
  double allowance = 0;  // by how much the offspring may be worse than its parent
  double violation = 0;  // the parent's
  double weight = 0;     // of a unit of violation
  bool blind = false;    // whether to draw without regard to what has been learnt
};

// What came of it.
enum class Fate { kUnchanged, kRejectedByDelta, kMutated };

// How an evaluated offspring fared.
struct Trial {
  Change change;         // from the solution that it was made from
  double violation = 0;  // of that solution
  double rise = 0, gain = 0;
  double objective = 0;  // the offspring's
  double weight = 0;     // of a unit of violation
};

// Draws from the problem's neighbourhoods as they are. A problem that can do better, because it
// knows what its solutions are made of, has a `Mutator` of its own with these members.
template <Problem P>
class PlainMutator {
 public:
  using State = typename P::State;

  // What an offspring remembers of its making.
  struct Trace {
    std::uint64_t moves = 0;
    double delta = 0;  // of a move that was rejected by it
  };

  PlainMutator(const P& problem, const Settings&) : problem_(problem) {}

  Fate mutate(const State& parent, const Request& request, State& child, Trace& trace,
              Random& random) const {
    Fate fate = Fate::kUnchanged;
    with_component(problem_.neighborhoods, request.neighborhood, [&](const auto& neighborhood) {
      const auto move = neighborhood.draw(parent, random);
      trace.moves = 1;
      if (!move.can_be_applied(parent)) return;
      // A lone move whose delta is too high is dropped before the parent is even copied.
      if constexpr (CostedMove<decltype(move), State>) {
        if (request.strength == 1 && request.violation == 0) {
          fate = Fate::kRejectedByDelta;
          if ((trace.delta = move.cost(parent)) > request.allowance) return;
        }
      }
      child = parent;
      move.apply(child);
      shake(child, neighborhood, request.strength - 1, random);
      trace.moves = request.strength;
      fate = known_alike(problem_, child, parent) ? Fate::kUnchanged : Fate::kMutated;
    });
    return fate;
  }

  static Prior prior(int /*neighborhood*/) { return {}; }
  static bool anneals(int /*neighborhood*/) { return true; }

  // Whether an offspring's move can be made again on another parent.
  static bool repeatable(const Trace&) { return false; }
  Fate repeat(const State&, State&, Trace&) const { return Fate::kUnchanged; }

  void learn(const Trace&, const Trial&) {}

  // The parent is about to be replaced: by its own offspring if there is a trace.
  void follow(const State& /*parent*/, const State& /*next*/, const Trace*, const Change&) {}

 private:
  const P& problem_;
};

// It gives each solution a key, by which evaluations can be cached, and can be archived.
template <class M>
concept KeyedMutator = requires(typename M::Trace trace) { trace.key; };

template <class P>
struct MutatorOf {
  using Type = PlainMutator<P>;
};

template <class P>
  requires requires { typename P::Mutator; }
struct MutatorOf<P> {
  using Type = typename P::Mutator;
};

}  // namespace ges
