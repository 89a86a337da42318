// General variable neighbourhood search (Hansen, Mladenović and Moreno Pérez 2008). The k-th
// neighbourhood of its shake is k random moves.
#pragma once

#include <utility>

#include "ges/searches/trajectory/descent.hpp"

namespace ges {

// A generation is one local search.
class GeneralVns {
 public:
  static constexpr const char* name = "gvns";

  struct Parameters : DescentParameters {
    int k_max = 1;

    void serialize(Archive& archive) {
      DescentParameters::serialize(archive);
      archive("k_max", k_max);
    }
  };

  GeneralVns(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
             Record& record)
      : k_max_(parameters.k_max),
        record_(record),
        trajectory_(problem, settings, record),
        descend_(problem, settings, parameters, record, trajectory_) {}

  void run(std::span<const Encoded> first) {
    Evaluated present = trajectory_.begin(first);
    for (int k = 0; !record_.finished();) {
      Evaluated next = descend_(trajectory_.shaken(present.solution, k));
      k = trajectory_.improves(next.evaluation, present.evaluation) ? 1 : k % k_max_ + 1;
      // An equal solution is taken too, to cross plateaus, though it counts as no gain.
      if (!trajectory_.improves(present.evaluation, next.evaluation)) present = std::move(next);
      trajectory_.close_generation(present.evaluation);
    }
    trajectory_.end();
  }

  Census census() const { return trajectory_.census(); }

 private:
  const int k_max_;
  Record& record_;
  Trajectory trajectory_;
  Descent descend_;
};

static_assert(Search<GeneralVns>);

}  // namespace ges
