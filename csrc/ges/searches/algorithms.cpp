#include "ges/searches/algorithms.hpp"

#include <exception>
#include <stdexcept>

#include "ges/searches/chains/chains.hpp"
#include "ges/searches/evolution/evolution.hpp"
#include "ges/searches/search.hpp"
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

}  // namespace

Outcome search(const AnyProblem& problem, std::span<const Encoded> first, Job& job) {
  if (job.algorithm == Evolution::name) return run<Evolution>(problem, first, job);
  if (job.algorithm == Walk::name) return run<Walk>(problem, first, job);
  if (job.algorithm == Chains::name) return run<Chains>(problem, first, job);
  throw std::invalid_argument("there is no search named " + job.algorithm);
}

}  // namespace ges
