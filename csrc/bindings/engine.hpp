// Between a search and the interpreter: its named fields, its monitor, and the lock.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bindings/arrays.hpp"
#include "ges/searches/algorithms.hpp"

namespace ges {

// A group of fields as a dict, and a column as a pair: whether it is real, and its bytes.
inline Object to_python(const Field& field) {
  if (!field.words.empty()) {
    PyObject* real = field.real ? Py_True : Py_False;
    return Object::take(PyTuple_Pack(2, real, to_bytes(field.words).get()));
  }
  const Object group = Object::take(PyDict_New());
  for (const Field& member : field.members) {
    if (PyDict_SetItemString(group.get(), member.name.c_str(), to_python(member).get()) != 0)
      throw PythonError();
  }
  return group;
}

// `report(counts, (cost, objective, feasible), solution)` gets the solution as
// bytes, and returns True to stop. Calling it also lets Python's signal handlers run. `save(state)`
// may be None. Both must outlive the run.
inline void connect(Monitor& monitor, PyObject* report, PyObject* save) {
  monitor.report = [report](const Monitor::Counts& counts, const Evaluation& best,
                            const Encoded& solution) {
    using Count = unsigned long long;
    const Gil gil;
    const Object answer = Object::take(PyObject_CallFunction(
        report, "(KKK)(ddO)O", Count{counts.generations}, Count{counts.evaluations},
        Count{counts.priced_moves}, best.cost, best.objective, best.feasible ? Py_True : Py_False,
        to_bytes(solution).get()));
    return answer.get() == Py_True;
  };
  if (save == Py_None) return;
  monitor.save = [save](const Field& state) {
    const Gil gil;
    Object::borrow(save)(to_python(state));
  };
}

// To be called without the lock. A problem that calls Python takes it back, and runs on one thread.
inline Outcome search_unlocked(const AnyProblem& problem, const std::vector<Encoded>& first,
                               Job& job) {
  std::optional<Gil> gil;
  if (problem.traits().needs_gil) {
    gil.emplace();
    job.settings.threads = 1;
  }
  return search(problem, first, job);
}

inline std::vector<Evaluation> evaluate_encoded(const AnyProblem& problem,
                                                const std::vector<Encoded>& all) {
  std::vector<Solution> solutions(all.size());
  std::vector<const Solution*> pointers(all.size());
  for (std::size_t i = 0; i < all.size(); ++i)
    pointers[i] = &(solutions[i] = problem.decode(all[i]));
  return problem.evaluate_all(pointers);
}

}  // namespace ges
