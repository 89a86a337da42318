// One machine's jobs, with running sums from which the cost of a change follows quickly.
#pragma once

#include <algorithm>
#include <vector>

#include "scheduling/dated/instance.hpp"

namespace scheduling::dated {

// Where a machine stands after some of its jobs. This is the one definition of the timetable.
struct Cursor {
  Totals totals{};
  int job;         // the last, or the dummy
  int breaks = 0;  // that have passed

  // Runs one more job, and gives the time for which the machine waited for its release.
  double append(const Instance& instance, int machine, int next) {
    const double setup = instance.shop.setup(machine, job, next);
    const double time = instance.shop.processing(next, machine);
    const double wait = std::max(0.0, instance.ready(next, machine) - totals[kEnd] - setup);
    totals[kEnd] += setup + wait + time;
    // A job that takes no time still needs the machine to be at work.
    const double nudge = time == 0;
    const double end = instance.calendars[machine].clock(totals[kEnd] + nudge, breaks) - nudge;
    const double lateness = end - instance.due[next];
    totals[kMakespan] = end;
    totals[kTardiness] += instance.weight[next] * std::max(0.0, lateness);
    totals[kLateJobs] += lateness > 0;
    totals[kFlowTime] += end - instance.release[next];
    totals[kSetup] += setup;
    totals[kChanges] += instance.change(machine, job, next);
    totals[kDueOrder] += instance.urgency[next] * time * totals[kEnd];
    if (lateness <= 0) totals[kOnTimeEnd] = totals[kEnd];
    job = next;
    return wait;
  }

  bool operator==(const Cursor&) const = default;
};

// Positions count from 1. Position 0 is the machine before its first job.
struct Sequence {
  struct Step : Cursor {
    int family;
    double ready = 0, start = 0;  // of the job, in working time
    double waited = 0;            // for releases, up to here
    double late_weight = 0;       // of the late jobs, up to here

    double urgency = 0;  // the weights of kDueOrder, up to here

    bool operator==(const Step&) const = default;
  };

  int machine = 0;
  std::vector<Step> steps;
  std::vector<double> lateness, weight;  // by position, side by side for vector instructions

  // Bounds shift jobs in working time, and these rates turn that into time on the clock. Without
  // breaks both are 1. With breaks, a job that starts a tick sooner may end a whole break sooner,
  // so `sooner` has no limit and most moves must be priced in full. That takes too long on a
  // sequence of more than `kLongestBounded` jobs (found by trial), which takes the mean rate
  // instead. Its bounds are then only estimates.
  static constexpr int kLongestBounded = 30;
  static constexpr double kUnlimitedRate = 1e15;  // finite, so that a shift of zero stays zero
  double sooner = 1, later = 1;

  Sequence() = default;

  Sequence(const Instance& instance, int machine) : machine(machine), lateness(1), weight(1) {
    Step first{{.job = instance.shop.dummy()}, instance.shop.families};
    first.totals[kEnd] = instance.calendars[machine].work(instance.available[machine]);
    steps.push_back(first);
  }

  int length() const { return static_cast<int>(steps.size()) - 1; }
  int job(int at) const { return steps[at].job; }
  const Totals& totals() const { return steps.back().totals; }

  // The first position whose job ends after the given time on the clock, or else the last plus one.
  int position_at(double time) const {
    const auto ends_after = [](double t, const Step& step) { return t < step.totals[kMakespan]; };
    return std::upper_bound(steps.begin() + 1, steps.end(), time, ends_after) - steps.begin();
  }

  void cut_after(int at) {
    steps.resize(at + 1);
    lateness.resize(at + 1);
    weight.resize(at + 1);
  }

  void append(const Instance& instance, int job) {
    Step step = steps.back();
    step.waited += step.append(instance, machine, job);
    step.family = instance.shop.family(job);
    step.ready = instance.ready(job, machine);
    step.start = step.totals[kEnd] - instance.shop.processing(job, machine);
    step.urgency += instance.urgency[job] * instance.shop.processing(job, machine);
    lateness.push_back(step.totals[kMakespan] - instance.due[job]);
    weight.push_back(instance.weight[job]);
    if (lateness.back() > 0) step.late_weight += weight.back();
    steps.push_back(step);
  }

  void set_rates(const Instance& instance) {
    if (!instance.calendars[machine].has_breaks()) return;
    sooner = kUnlimitedRate, later = 1;
    if (length() <= kLongestBounded) return;
    const Totals &first = steps[1].totals, &last = totals();
    sooner = later = (last[kMakespan] - first[kMakespan] + 1) / (last[kEnd] - first[kEnd] + 1);
  }

  bool operator==(const Sequence&) const = default;
};

// The positions [first, last) of a sequence.
struct Piece {
  const Sequence* source;
  int first, last;

  // The position of a sequence before which the piece would run about when it does now.
  int aligned_on(const Sequence& other) const {
    return other.position_at(source->steps[first - 1].totals[kMakespan]);
  }

  bool can_run(const Instance& instance, int machine) const {
    for (int at = first; at < last; ++at) {
      if (!instance.shop.can_run(source->job(at), machine)) return false;
    }
    return true;
  }
};

}  // namespace scheduling::dated
