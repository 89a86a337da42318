// The adaptor that runs components written in Python on the native engine.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "ges/python.hpp"
#include "ges/solver.hpp"

namespace components {

using ges::Object;

// The methods of a `Hooks` of pyges/custom/hooks.py, and the two objects that Python code is lent.
struct Hooks {
  Hooks(PyObject* hooks, PyObject* random, ges::Random* generator, PyObject* context,
        ges::Context** current)
      : self(Object::borrow(hooks)),
        random(Object::borrow(random)),
        context(Object::borrow(context)),
        generator(generator),
        current(current) {}

  // Lets Python draw from the engine's stream.
  Object drawing(ges::Random& source, const auto& call) const {
    *generator = source;
    Object answer = call();
    source = *generator;
    return answer;
  }

  const Object self, random, context;
  const Object copy = self.attribute("copy"), evaluate = self.attribute("evaluate"),
               draw = self.attribute("draw"), delta = self.attribute("delta"),
               apply = self.attribute("apply"), list = self.attribute("list"),
               recombine = self.attribute("recombine"), improve = self.attribute("improve");
  ges::Random* const generator;  // inside `random`
  ges::Context** const current;  // inside `context`
};

// Individuals share a solution until one of them changes it.
using State = std::shared_ptr<Object>;

// The one who writes keeps the original and the others get the copy, because a move that was drawn
// from the original may hold parts of it.
inline Object& writable(State& state, const Hooks& hooks) {
  if (state.use_count() > 1)
    state = std::make_shared<Object>(std::exchange(*state, hooks.copy(*state)));
  return *state;
}

struct Move {
  const Hooks& hooks;
  Object move;

  bool can_be_applied(const State&) const { return !move.is_none(); }
  double cost(const State& state) const { return hooks.delta(move, *state).number(); }
  void apply(State& state) const { hooks.apply(move, writable(state, hooks)); }
};

struct Neighborhood {
  std::string name;
  const Hooks& hooks;
  Object neighborhood;
  const bool listed = hooks.self.attribute("lists")(neighborhood).get() == Py_True;

  Move draw(const State& state, ges::Random& random) const {
    return {hooks,
            hooks.drawing(random, [&] { return hooks.draw(neighborhood, *state, hooks.random); })};
  }

  void list(const State& state, const auto& visit) const {
    const Object moves = hooks.list(neighborhood, *state);
    while (PyObject* move = PyIter_Next(moves.get())) {
      if (visit(Move{hooks, Object::take(move)})) return;
    }
    if (PyErr_Occurred()) throw ges::PythonError();
  }
};

struct LocalSearch {
  std::string name;
  const Hooks& hooks;

  void improve(State& state, ges::Context& context) const {
    struct Loan {
      ges::Context*& slot;
      ~Loan() { slot = nullptr; }
    } const loan{* hooks.current = &context};
    Object& solution = writable(state, hooks);
    solution =
        hooks.drawing(context.random, [&] { return hooks.improve(solution, hooks.context); });
  }
};

struct Problem {
  using State = components::State;
  static constexpr bool kCallsUser = true, needs_gil = true;

  Problem(const Hooks& given, const std::vector<std::string>& names,
          const std::vector<std::string>& searches)
      : hooks(given) {
    const Object objects = hooks.self.attribute("neighborhoods");
    for (const std::string& name : names) {
      neighborhoods.push_back({name, hooks, objects[neighborhoods.size()]});
    }
    for (const std::string& name : searches) local_searches.push_back({name, hooks});
  }

  ges::Evaluation evaluate(const State& state) const {
    const Object answer = hooks.evaluate(*state);
    return {answer[0].number(), answer[1].number(), answer[2].get() == Py_True};
  }

  void recombine(State& child, const State& other, ges::Random& random) const {
    const auto cross = [&] { return hooks.recombine(*child, *other, hooks.random); };
    child = std::make_shared<Object>(hooks.drawing(random, cross));
  }

  // A solution crosses as a ticket, which Python trades for the object.
  ges::Encoded encode(const State& state) const {
    return {hooks.self.attribute("deposit")(*state).number()};
  }

  State decode(const ges::Encoded& ticket) const {
    const Object number = Object::take(PyLong_FromDouble(ticket[0]));
    return std::make_shared<Object>(hooks.self.attribute("withdraw")(number));
  }

  const Hooks hooks;
  const bool constrained = !hooks.self.attribute("violation").is_none();
  const bool recombines = !hooks.self.attribute("crossover").is_none();
  std::vector<Neighborhood> neighborhoods;
  std::vector<LocalSearch> local_searches;
};

static_assert(ges::CallsUser<Problem> && ges::CallsPython<Problem> && ges::Constrained<Problem>);
static_assert(ges::CostedMove<Move, State> && ges::ListedNeighborhood<Neighborhood, State>);
static_assert(ges::Recombining<Problem>);

inline ges::Solver* make_solver(PyObject* hooks, PyObject* random, ges::Random* generator,
                                PyObject* context, ges::Context** current,
                                const std::vector<std::string>& names,
                                const std::vector<std::string>& searches) {
  return new ges::SolverFor<Problem>(Hooks(hooks, random, generator, context, current), names,
                                     searches);
}

}  // namespace components
