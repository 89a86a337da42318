#include "scheduling/dated/descent.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "ges/context.hpp"
#include "scheduling/dated/check.hpp"
#include "scheduling/dated/reassignment.hpp"
#include "scheduling/dated/scan.hpp"

namespace scheduling::dated {
namespace {

// Reading the clock after each scan would slow the short ones.
constexpr int kScansBetweenClocks = 32;

// The rest were found by trial on the benchmark's instances.

// A move also shifts jobs that keep their neighbours, so each descent marks a few at random.
constexpr int kMarkedAtRandom = 2;
// A new best gets a second descent from every job, in shops of up to so many.
constexpr int kMostRescanned = 300;
// The pairs of machines that one round of reassignment tries, which is as many as four machines
// have.
constexpr int kMostPairs = 6;
// One descent in so many follows the later objectives rather than a guide: after the tardiness in a
// shop with no old plan, and in any other case.
constexpr int kUnguidedAfterTardiness = 4, kUnguided = 2;

// If the steps run out, the jobs that are left stay marked for the next descent.
void descend(Schedule& schedule, const Ranking& ranking, ges::Context& context) {
  for (int scans = 1; schedule.has_marked() && context.moves < context.steps; ++scans) {
    if (scans % kScansBetweenClocks == 0 && context.watch.expired()) return;
    Scan(schedule, ranking, context, schedule.take_marked(context.random)).improve();
  }
}

// Tries some pairs of machines, and says whether any gained.
bool reassign(Schedule& schedule, ges::Context& context) {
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

// Draws a cap for `Ranking` between the makespan and the machines' mean finish, mostly near the
// makespan. It marks jobs of the machines that pass it.
double lower_cap(Schedule& schedule, ges::Random& random) {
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

// Few moves change the makespan, the tardiness or the count of late jobs once a schedule is good.
// So most descents break ties in such an objective by a guide, in place of the later objectives.
// The guide is a criterion that frees time, which later moves can turn into a gain.
Ranking draw_ranking(Schedule& schedule, ges::Random& random) {
  const Instance& instance = schedule.instance();
  std::vector<int> criteria;
  double cap = schedule.settled_makespan();
  for (const int objective : instance.objectives) {
    criteria.push_back(objective);
    if (objective > kLateJobs || schedule.value(objective) == 0) continue;
    const int one_in = objective == kTardiness && instance.old_machine.empty()
                           ? kUnguidedAfterTardiness
                           : kUnguided;
    if (objective != instance.objectives.back() && random.below(one_in) == 0) continue;
    criteria.push_back(objective == kMakespan    ? kEnd
                       : objective == kTardiness ? kDueOrder
                                                 : kOnTimeEnd);
    if (objective == kMakespan) cap = lower_cap(schedule, random);
    break;
  }
  return {instance, criteria, cap};
}

}  // namespace

void Descent::improve(Schedule& schedule, ges::Context& context) const {
  const Instance& instance = schedule.instance();
  if (instance.shop.jobs == 0) return;
  for (int k = 0; k < kMarkedAtRandom; ++k) schedule.mark(context.random.below(instance.shop.jobs));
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

void Descent::check(const Schedule& schedule, int rounds, ges::Random& random,
                    ges::Checked& checked) const {
  check_deltas(schedule, rounds, random, checked);
}

}  // namespace scheduling::dated
