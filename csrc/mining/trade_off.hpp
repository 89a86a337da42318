// Equation 4 taken apart: the trucks that a plan uses, and its distance from the goals.
#pragma once

#include <span>
#include <vector>

#include "ges/objectives.hpp"
#include "mining/evaluator.hpp"

namespace mining {

class TradeOff final : public ges::Objectives {
 public:
  int count() const override { return 2; }

  std::vector<double> evaluate(std::span<const ges::Solution* const> solutions) override {
    std::vector<double> points;
    for (const ges::Solution* solution : solutions) {
      const Plan& plan = solution->as<Plan>();
      const Mine& mine = plan.mine();
      const Score shovels = score_shovels(mine, [&](int s) { return work_of(plan, s); });
      double trucks = shovels.violation == 0 ? 0 : ges::kInfinity;
      for (int t = 0; t < mine.truck_count && trucks < ges::kInfinity; ++t) {
        const double minutes = plan.minutes(t);
        trucks += mine.score_truck(t, minutes).violation > 0 ? ges::kInfinity : minutes > 0;
      }
      points.insert(points.end(), {trucks, shovels.objective});
    }
    return points;
  }
};

}  // namespace mining
