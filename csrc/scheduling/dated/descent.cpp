// The local search: first improvement around the jobs whose neighbours have changed.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "ges/checker.hpp"
#include "scheduling/dated/check.hpp"
#include "scheduling/dated/reassignment.hpp"
#include "scheduling/dated/scan.hpp"

namespace scheduling::dated {

struct Descent {
  static constexpr const char* name = "descent";

  void improve(Schedule& schedule, ges::Context& context) const {
    const Instance& instance = schedule.instance();
    if (instance.shop.jobs == 0) return;
    // A move also shifts jobs that keep their neighbours, so now and then those get a look too.
    for (int k = 0; k < 2; ++k) schedule.mark(context.random.below(instance.shop.jobs));
    const Ranking ranking = draw_ranking(schedule, context.random);
    do {
      descend(schedule, ranking, context);
    } while (!schedule.has_marked() && reassign(schedule, context));
    if (instance.shop.jobs <= kMostRescanned && schedule.cost() < context.best.cost) {
      schedule.mark_all();
      descend(schedule, {instance, instance.objectives, schedule.value(kMakespan)}, context);
    }
    schedule.settle();
  }

  void check(const Schedule& schedule, int rounds, ges::Random& random,
             ges::Checked& checked) const {
    check_deltas(schedule, rounds, random, checked);
  }

 private:
  static constexpr int kMostRescanned = 300, kMostPairs = 6;

  // What it has no steps left for stays marked, for the next descent.
  static void descend(Schedule& schedule, const Ranking& ranking, ges::Context& context) {
    for (int scans = 1; schedule.has_marked() && context.moves < context.steps; ++scans) {
      if (scans % 32 == 0 && context.watch.expired()) return;
      Scan(schedule, ranking, context, schedule.take_marked(context.random)).improve();
    }
  }

  // Tries some pairs of machines, and says whether any gained.
  static bool reassign(Schedule& schedule, ges::Context& context) {
    if (!Reassignment::applies_to(schedule.instance())) return false;
    thread_local Reassignment reassignment;
    const int machines = schedule.instance().shop.machines;
    bool gained = false;
    for (int k = 0; k < std::min(machines * (machines - 1) / 2, kMostPairs); ++k) {
      const int one = context.random.below(machines), two = context.random.other(machines, one);
      gained |= reassignment.improve(schedule, one, two, context.random);
    }
    return gained && !context.watch.expired();
  }

  // Most objectives have plateaus, on which no move gains. Most descents therefore put a
  // guide in the place of the objectives after such a one. It makes room, so that the objective may
  // gain.
  static Ranking draw_ranking(Schedule& schedule, ges::Random& random) {
    const Instance& instance = schedule.instance();
    std::vector<int> criteria;
    double cap = schedule.settled_makespan();
    for (const int objective : instance.objectives) {
      criteria.push_back(objective);
      if (objective > kLateJobs || schedule.value(objective) == 0) continue;
      const int one_in = objective == kTardiness && instance.old_machine.empty() ? 4 : 2;
      if (objective != instance.objectives.back() && random.below(one_in) == 0) continue;
      criteria.push_back(objective == kMakespan    ? kEnd
                         : objective == kTardiness ? kDueOrder
                                                   : kOnTimeEnd);
      if (objective == kMakespan) cap = lower_cap(schedule, random);
      break;
    }
    return {instance, criteria, cap};
  }

  // Between the makespan and the machines' mean finish. It marks jobs of the machines that pass it.
  static double lower_cap(Schedule& schedule, ges::Random& random) {
    const Instance& instance = schedule.instance();
    double mean = 0;
    for (int i = 0; i < instance.shop.machines; ++i) {
      mean += schedule.sequence(i).totals()[kMakespan] / instance.shop.machines;
    }
    const double makespan = schedule.settled_makespan(), share = std::pow(random.uniform(), 2);
    const double cap = std::max(instance.latest_begun_end,
                                makespan - 1 - std::floor(share * std::max(0.0, makespan - mean)));
    for (int i = 0; i < instance.shop.machines; ++i) {
      const Sequence& one = schedule.sequence(i);
      if (one.totals()[kMakespan] <= cap) continue;
      schedule.mark(one.job(one.length()));
      schedule.mark(one.job(random.below(one.length() + 1)));
    }
    return cap;
  }
};

}  // namespace scheduling::dated
