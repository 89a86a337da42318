// Tests the delta and the bounds of every criterion against full evaluation.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <string>
#include <tuple>

#include "ges/hooks.hpp"
#include "scheduling/dated/neighborhoods.hpp"
#include "scheduling/dated/ranking.hpp"

namespace scheduling::dated {

[[gnu::cold]] inline void check_deltas(Schedule schedule, int rounds, ges::Random& random,
                                       ges::Checked& checked) {
  constexpr std::array kNames{"makespan", "tardiness",   "late_jobs", "flow_time", "setup",
                              "changes",  "on_time_end", "due_order", "end"};
  const Instance& instance = schedule.instance();
  const Ranking ranking(instance, instance.objectives, 0);
  const std::tuple<Reorder, Shift, Trade> neighborhoods;
  const auto summed = [&](const Schedule& of, int criterion) {
    double sum = 0;
    for (int i = 0; i < instance.shop.machines; ++i) sum += of.sequence(i).totals()[criterion];
    return sum;
  };
  for (int round = 0; round < rounds; ++round) {
    Move move;
    ges::with_component(neighborhoods, round % ges::count(neighborhoods),
                        [&](const auto& one) { move = one.draw(schedule, random); });
    if (!move.can_be_applied(schedule)) continue;
    bool bounded = true;
    for (int k = 0; k < move.machines; ++k) {
      const Sequence& target = *move.splices[k].target;
      bounded &= target.length() <= Sequence::kLongestBounded || target.sooner == 1;
    }
    Totals delta, least;
    for (int c = 0; c <= kEnd; ++c) {
      delta[c] = move.delta(schedule, c);
      least[c] = ranking.least_change<false>(move, c);
      if (c != kTardiness && c != kLateJobs) continue;
      least[c] = std::max(least[c], ranking.least_change<true>(move, c));
    }
    const Schedule before(instance, schedule.sequences());
    move.apply(schedule);
    const Schedule after(instance, schedule.sequences());
    for (int c = 0; c <= kEnd; ++c) {
      const double rounding = kRounding * (summed(before, c) + summed(after, c));
      if (std::abs(after.value(c) - before.value(c) - delta[c]) > rounding) {
        throw std::logic_error(std::string(kNames[c]) + ": a move's delta is wrong");
      }
      if (bounded && least[c] > summed(after, c) - summed(before, c) + rounding) {
        throw std::logic_error(std::string(kNames[c]) + ": a move's bound is above its delta");
      }
      checked[kNames[c]] += delta[c] != 0;
    }
  }
}

}  // namespace scheduling::dated
