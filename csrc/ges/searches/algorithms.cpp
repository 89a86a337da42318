#include "ges/searches/algorithms.hpp"

#include <exception>
#include <stdexcept>

#include "ges/searches/chains/chains.hpp"
#include "ges/searches/evolution/evolution.hpp"
#include "ges/searches/pareto/pareto.hpp"
#include "ges/searches/search.hpp"
#include "ges/searches/trajectory/annealing.hpp"
#include "ges/searches/trajectory/gvns.hpp"
#include "ges/searches/trajectory/ils.hpp"
#include "ges/searches/trajectory/late_acceptance.hpp"
#include "ges/searches/walk/walk.hpp"

namespace ges {
namespace {

template <Search S>
Outcome run(const AnyProblem& problem, std::span<const Encoded> first, Job& job) {
  const S* running = nullptr;
  Record record(problem, job.stop, job.monitor, [&] { return running->census(); });
  S search(problem, job.settings, job.read<typename S::Parameters>(), record);
  running = &search;
  std::exception_ptr failure;
  try {
    search.run(first);
  } catch (...) {
    if (!record.has_best()) throw;
    failure = std::current_exception();
    record.watch.end(Reason::kMonitor);
  }
  Outcome outcome = record.outcome();
  outcome.failure = failure;
  return outcome;
}

template <Search S, Search... Others>
Outcome run_named(const AnyProblem& problem, std::span<const Encoded> first, Job& job) {
  if (job.algorithm == S::name) return run<S>(problem, first, job);
  if constexpr (sizeof...(Others) > 0) return run_named<Others...>(problem, first, job);
  throw std::invalid_argument("there is no search named " + job.algorithm);
}

}  // namespace

Outcome search(const AnyProblem& problem, std::span<const Encoded> first, Job& job) {
  return run_named<Evolution, Walk, Chains, SimulatedAnnealing, LateAcceptance, IteratedLocalSearch,
                   GeneralVns, ParetoLocalSearch>(problem, first, job);
}

}  // namespace ges
