// Order crossover, for any number of machines.
#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

// The child keeps the jobs that end within a random span of time, or else those of some machines.
// Every other job takes its machine and its order from the other parent.
[[gnu::noinline]] inline void cross(Schedule& child, const Schedule& other, ges::Random& random) {
  const Shop<double>& shop = child.instance().shop;
  if (shop.jobs == 0) return;
  const auto [from, to] =
      std::minmax({child.end(random.below(shop.jobs)), child.end(random.below(shop.jobs))});
  const bool by_machine = shop.machines > 1 && random.uniform() < 0.3;
  const std::uint64_t chosen = random.bits();

  // By machine: before, within or after the span; then the end, the position, and the job.
  std::vector<std::vector<std::tuple<int, double, int, int>>> entries(shop.machines);
  for (int job = 0; job < shop.jobs; ++job) {
    const double own = child.end(job), theirs = other.end(job);
    const bool kept =
        by_machine ? chosen >> child.position(job).machine % 64 & 1 : from <= own && own <= to;
    const bool early = theirs < from || (theirs <= to && own < from);
    const int part = kept || by_machine ? 1 : early ? 0 : 2;
    const auto [machine, at] = (kept ? child : other).position(job);
    entries[machine].emplace_back(part, kept ? own : theirs, at, job);
  }
  std::vector<int> jobs;
  for (int i = 0; i < shop.machines; ++i) {
    std::ranges::sort(entries[i]);
    jobs.clear();
    for (const auto& entry : entries[i]) jobs.push_back(std::get<3>(entry));
    child.rewrite(i, 0, jobs);
  }
}

}  // namespace scheduling::dated
