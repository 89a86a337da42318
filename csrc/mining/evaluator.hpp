// Equation 5 for a whole plan, and its change under a move.
#pragma once

#include <algorithm>
#include <array>

#include "ges/components.hpp"
#include "mining/plan.hpp"

namespace mining {

// Where a shovel stands and what it loads there.
struct Work {
  int shovel, place;
  double tonnes;
};

inline Work work_of(const Plan& plan, int shovel) {
  return {shovel, plan.place(shovel), plan.tonnes(shovel)};
}

// What a pit with several shovels gives beyond what it has, and the changes to a running plan.
[[gnu::noinline]] Score score_beyond_paper(const Mine& mine, const auto& work) {
  Score score;
  for (int s = 0; s < mine.shovel_count; ++s) {
    const Work own = work(s);
    if (mine.replanning) score.objective += mine.change_cost(s, own.place, own.tonnes > 0);
    const Place& place = mine.places[own.place];
    if (!place.shared) continue;
    // Each shovel is charged for what it takes beyond what the shovels before it have left.
    double left = place.available;
    for (int before = 0; before < s; ++before) {
      if (mine.places[work(before).place].pit == place.pit) left -= work(before).tonnes;
    }
    score.violation += overshoot(own.tonnes - positive(left));
  }
  return score;
}

// The terms of production, shovels and blend, with `work(s)` giving each shovel's part. It stops
// short once the cost is known to pass `limit`.
Score score_shovels(const Mine& mine, const auto& work, double limit = ges::kInfinity) {
  double all = 0, ore = 0;
  for (int s = 0; s < mine.shovel_count; ++s) {
    const Work own = work(s);
    all += own.tonnes;
    ore += own.tonnes * mine.places[own.place].material;
  }
  Score score = mine.score_production(all - ore, ore);
  if (score.cost() > limit) return score;

  std::array<double, kMostGrades> surplus;
  std::fill_n(surplus.begin(), mine.grade_count, 0.0);
  for (int s = 0; s < mine.shovel_count; ++s) {
    const Work own = work(s);
    score.violation += mine.shovel_violation(s, own.place, own.tonnes);
    const double* excess = mine.excess(own.place);
    for (int g = 0; g < mine.grade_count; ++g) surplus[g] += own.tonnes * excess[g];
  }
  for (int g = 0; g < mine.grade_count; ++g) score += mine.score_grade(g, surplus[g], ore);
  if (mine.shares_pits || mine.replanning) score += score_beyond_paper(mine, work);
  return score;
}

inline Score score_trucks(const Plan& plan) {
  const Mine& mine = plan.mine();
  Score score;
  if (mine.timing_count > 1) {
    for (int t = 0; t < mine.truck_count; ++t) score += mine.score_truck(t, plan.minutes(t));
    return score;
  }
  for (int first = 0; first < mine.truck_count; first += kBlock) {
    std::array<double, kBlock> minutes{};
    for (int s = 0; s < mine.shovel_count; ++s) {
      const Plan::Count* trips = plan.row(s) + first;
      const double each = mine.places[plan.place(s)].trip_minutes;
#pragma omp simd
      for (int t = 0; t < kBlock; ++t) minutes[t] += trips[t] * each;
    }
    const int count = std::min(kBlock, mine.truck_count - first);
    double objective = 0, violation = 0;
#pragma omp simd reduction(+ : objective, violation)
    for (int t = 0; t < count; ++t) {
      const Score truck = mine.score_truck(first + t, minutes[t]);
      objective += truck.objective;
      violation += truck.violation;
    }
    score += {objective, violation};
  }
  return score;
}

// Exact if the cost is within `limit`, and otherwise some cost above it.
inline ges::Evaluation evaluate(const Plan& plan, double limit = ges::kInfinity) {
  Score score = score_shovels(plan.mine(), [&](int s) { return work_of(plan, s); }, limit);
  if (score.cost() > limit) return {};
  score += score_trucks(plan);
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
