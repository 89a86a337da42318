// Path relinking (Glover 1996): a schedule becomes more like a guide, one job at a time.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "scheduling/moves/insertion.hpp"

namespace scheduling {

// In random order, each job that is on another machine in the guide goes there, to the place where
// it adds least. The schedule becomes the best of the path's middle third, since those near its
// ends would only descend back to them.
template <class Setup>
[[gnu::noinline]] void relink(Schedule<Setup>& schedule, const Schedule<Setup>& guide,
                              ges::Random& random) {
  const int jobs = schedule.shop().jobs;
  std::vector<int> goals(jobs), strays;
  for (int k = 0; k < jobs; ++k) goals[guide.job(guide.position(k))] = guide.position(k).machine;
  for (int k = 0; k < jobs; ++k) {
    const Position at = schedule.position(k);
    if (goals[schedule.job(at)] != at.machine) strays.push_back(schedule.job(at));
  }
  random.shuffle(strays);

  Schedule<Setup> path = schedule;
  const int length = static_cast<int>(strays.size()), first = length / 3;
  for (int step = 0; step < length - first; ++step) {
    const int job = strays[step], machine = goals[job];
    int k = 0;
    while (path.job(path.position(k)) != job) ++k;
    Insertion best{path.position(k), {machine, 0}};
    for (Insertion next = best; ++next.to.index <= path.length(machine);) {
      if (next.finishes(path).of_second < best.finishes(path).of_second) best = next;
    }
    best.apply(path);
    if (step == first || (step > first && path.makespan() < schedule.makespan())) schedule = path;
  }
}

}  // namespace scheduling
