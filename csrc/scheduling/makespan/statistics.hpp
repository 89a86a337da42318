// What annealing works out once for a shop: its scales, and where each job is worth trying.
#pragma once

#include <cstdint>
#include <vector>

#include "ges/random.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

class Statistics {
 public:
  explicit Statistics(const AnyShop& shop);

  const double load;  // jobs to a machine, and at least 1

  // The ticks by which a plausible move changes the sum of the finishes. Temperatures and prices
  // are measured in it, so that one tuning serves shops of any scale.
  const double unit;

  // Mostly one of the job's faster machines.
  int draw_machine(int job, ges::Random& random) const {
    return candidates_[job * kCandidates + random.below(kCandidates)];
  }

 private:
  // Each job has a list of so many machines, with repeats, which makes a weighted draw one look-up.
  static constexpr int kCandidates = 64;

  void list_machines(const AnyShop& shop, int job);

  std::vector<std::uint16_t> candidates_;  // by job
};

}  // namespace scheduling
