// The default local search for the makespan: one stretch of a cooling that spans the whole run.
#pragma once

#include <string>
#include <vector>

#include "ges/hooks.hpp"
#include "scheduling/makespan/statistics.hpp"
#include "scheduling/makespan/transposed_setups.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

template <class Setup>
class AnnealingState;

template <class Setup>
class Annealing {
 public:
  static constexpr const char* name = "annealing";

  explicit Annealing(const Shop<Setup>& shop) : shop_(shop), statistics_(shop), transposed_(shop) {}

  const Statistics& statistics() const { return statistics_; }

  std::vector<std::string> guided() const;

  // Gives back a new best if it finds one, and otherwise the schedule from which to go on.
  void improve(Schedule<Setup>& schedule, ges::Context& context) const;

  [[gnu::cold]] void check(const Schedule<Setup>& schedule, int rounds, ges::Random& random,
                           ges::Checked& checked) const;

 private:
  AnnealingState<Setup> state_of(const Sequences& sequences) const;

  const Shop<Setup>& shop_;
  const Statistics statistics_;
  const TransposedSetups<Setup> transposed_;
};

}  // namespace scheduling
