// A walk whose evaluations are made elsewhere, in any order and at any time.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "ges/searches/algorithms.hpp"
#include "ges/searches/walk/budgeted_walker.hpp"

namespace ges {

class AskTell {
 public:
  AskTell(const AnyProblem& problem, Job& job)
      : problem_(problem),
        record_(problem, job.stop, monitor_, [this] { return walker_.census(); }),
        walker_(problem, job.settings, job.read<WalkParameters>(), record_) {}

  // Writes a solution to evaluate and gives its ticket, or 0 if there is none. A solution that is
  // already there is taken as a start, which is needed until something has been told.
  std::uint64_t ask(Encoded& solution) {
    Offspring child;
    if (!solution.empty()) child.solution = problem_.decode(solution);
    if (!(solution.empty() ? walker_.ask(child) : walker_.admit(child))) return 0;
    solution = problem_.encode(child.solution);
    awaited_.emplace(++tickets_, std::move(child));
    return tickets_;
  }

  void tell(std::uint64_t ticket, const Evaluation& evaluation) {
    Offspring& child = awaited_.at(ticket);
    child.evaluation = evaluation;
    walker_.tell(child);
    awaited_.erase(ticket);
  }

  Outcome outcome() {
    record_.finished();
    return record_.outcome();
  }

 private:
  const AnyProblem& problem_;
  Monitor monitor_;
  Record record_;
  BudgetedWalker walker_;
  std::map<std::uint64_t, Offspring> awaited_;
  std::uint64_t tickets_ = 0;
};

}  // namespace ges
