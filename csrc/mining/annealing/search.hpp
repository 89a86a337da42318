// The default local search: choose the pits, find whole trips for them, and anneal truck by truck.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "ges/context.hpp"
#include "ges/hooks.hpp"
#include "mining/model.hpp"
#include "mining/plan.hpp"

namespace mining {

class AllocationNeighborhoods;

class Annealing {
 public:
  // Without the programmes of mining/linear, it shows what they earn.
  enum Programmes { kWithProgrammes, kWithoutProgrammes };

  Annealing(const Model& model, Programmes programmes);

  const char* const name;

  std::vector<std::string> guided() const;
  void improve(Plan& plan, ges::Context& context) const;
  void check(const Plan& plan, int rounds, ges::Random& random, ges::Checked& checked) const;

 private:
  const Model& model_;
  const Programmes programmes_;
  const std::shared_ptr<const AllocationNeighborhoods> neighborhoods_;
};

static_assert(ges::LocalSearch<Annealing, Plan> && ges::GuidedSearch<Annealing> &&
              ges::CheckedSearch<Annealing, Plan>);

}  // namespace mining
