// The neighbourhoods of an allocation. Only neighborhoods.cpp compiles their moves.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "ges/local/annealing.hpp"
#include "mining/annealing/observer.hpp"

namespace mining {

class AllocationNeighborhoods {
 public:
  explicit AllocationNeighborhoods(const Mine& mine);

  std::vector<std::string> names() const;
  void anneal(Allocation& state, const ges::Cooling& cooling, ges::Context& context,
              Observer& observer) const;
  void check(const Allocation& state, int rounds, ges::Random& random, ges::Checked& checked) const;

 private:
  struct All;
  std::shared_ptr<const All> all_;
};

}  // namespace mining
