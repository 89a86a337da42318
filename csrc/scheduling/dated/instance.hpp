// A shop with its dates and its objectives. All times are whole ticks.
#pragma once

#include <array>
#include <vector>

#include "scheduling/dated/calendar.hpp"
#include "scheduling/shop.hpp"

namespace scheduling::dated {

// The first six are the objectives, as pyges/scheduling/search/dated.py numbers them. kChanges is
// the distance from an old plan. The last three only guide a descent over the plateaus of the
// others.
enum Criterion {
  kMakespan,
  kTardiness,
  kLateJobs,
  kFlowTime,
  kSetup,
  kChanges,
  kOnTimeEnd,
  kDueOrder,
  kEnd
};

// Of a machine's jobs up to some position, by criterion. kMakespan is the clock when they end, and
// kEnd the working time; kOnTimeEnd is the working time when the last that is on time ends; and
// kDueOrder sums the jobs' ends, weighted so that it is least in the order of the due dates.
using Totals = std::array<double, kEnd + 1>;

// A few units in the last place of a double. Sums too large to be exact may be off by this share,
// and a descent that took such a difference for a gain could go in circles.
inline constexpr double kRounding = 0x1p-50;

struct Instance : Dates {
  Instance(Data<double> data, Dates dates);

  const Shop<double> shop;
  std::vector<Calendar> calendars;
  std::vector<double> urgency;  // by job, how many are due no sooner
  bool has_releases;
  bool is_identical;        // the machines are alike, and never set up, wait or pause
  double longest_time = 0;  // of a job, if they are
  double mean_setup = 0;    // between two jobs
  double mean_time = 0;     // of a job on its fastest machine

  // A job's release, in a machine's working time.
  double ready(int job, int machine) const {
    return has_releases ? ready_[job * shop.machines + machine] : 0;
  }

  // What a job adds to kChanges. Another machine counts for more than all changes of order
  // together.
  double change(int machine, int before, int job) const {
    if (old_machine.empty() || old_machine[job] < 0) return 0;
    return old_machine[job] != machine ? shop.jobs + 1 : old_before[job] != before;
  }

 private:
  std::vector<double> ready_;
};

}  // namespace scheduling::dated
