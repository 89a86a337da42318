// The default where set partitioning suits a shop: annealing on each offspring, and set
// partitioning between the generations. docs/scheduling.md explains the method.
//
// The tuned numbers in this folder were found by trial on the benchmark's instances.
#pragma once

#include <string>
#include <vector>

#include "ges/hooks.hpp"
#include "scheduling/makespan/annealing.hpp"

namespace scheduling {

template <class Setup>
struct AnnealingWithPartitioning {
  static constexpr const char* name = "partitioning";
  const Shop<Setup>& shop;
  const Annealing<Setup>& annealing;

  std::vector<std::string> guided() const { return annealing.guided(); }

  void improve(Schedule<Setup>& schedule, ges::Context& context) const {
    annealing.improve(schedule, context);
  }

  ges::Assembler<Schedule<Setup>> assembler(ges::Team& team, ges::Watch& watch) const;
};

}  // namespace scheduling
