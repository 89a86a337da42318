// Equation 5 for a whole plan, and its change under a move.
#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <span>

#include "ges/components.hpp"
#include "mining/plan.hpp"

namespace mining {

inline constexpr int kMostGrades = 200;

// Where a shovel stands and what it loads there.
struct Work {
  int shovel, place;
  double tonnes;
};

inline Work work_of(const Plan& plan, int shovel) {
  return {shovel, plan.place(shovel), plan.tonnes(shovel)};
}

// The terms of production, blend and shovels, with `work(s)` giving each shovel's part.
Score score_shovels(const Mine& mine, const auto& work) {
  std::array<double, 2> tonnes{};
  std::array<double, kMostGrades> surplus;
  std::fill_n(surplus.begin(), mine.grade_count, 0.0);
  double violation = 0;
  for (int s = 0; s < mine.shovel_count; ++s) {
    const Work own = work(s);
    violation += mine.shovel_violation(s, own.place, own.tonnes);
    tonnes[mine.pits[own.place].material] += own.tonnes;
    const double* excess = mine.excess(own.place);
    for (int g = 0; g < mine.grade_count; ++g) surplus[g] += own.tonnes * excess[g];
  }
  Score score = mine.score_output(tonnes, [&](int g) { return surplus[g]; });
  score.violation += violation;
  return score;
}

inline ges::Evaluation evaluate(const Plan& plan) {
  const Mine& mine = plan.mine();
  Score score = score_shovels(mine, [&](int s) { return work_of(plan, s); });
  double objective = 0, violation = 0;
#pragma omp simd reduction(+ : objective, violation)
  for (int t = 0; t < mine.truck_count; ++t) {
    const Score truck = mine.score_truck(t, plan.minutes(t));
    objective += truck.objective;
    violation += truck.violation;
  }
  score.objective += objective;
  score.violation += violation;
  return {score.cost(), score.objective, score.violation == 0};
}

// The change in the shovels' terms if one or two shovels worked otherwise.
inline double shovels_delta(const Plan& plan, Work first, Work second) {
  const auto now = [&](int s) { return work_of(plan, s); };
  const auto then = [&](int s) {
    return s == first.shovel ? first : s == second.shovel ? second : now(s);
  };
  return score_shovels(plan.mine(), then).cost() - score_shovels(plan.mine(), now).cost();
}

inline double truck_delta(const Plan& plan, int truck, double more_minutes) {
  const double minutes = plan.minutes(truck);
  return plan.mine().score_truck(truck, minutes + more_minutes).cost() -
         plan.mine().score_truck(truck, minutes).cost();
}

}  // namespace mining
