#include "scheduling/makespan/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace scheduling {
namespace {

// A shop may have a hundred million setups, so their median comes from a sample.
constexpr int kSampledSetups = 2000;

// The rest were found by trial on the benchmark's instances.

// Where machines are alike and setups short, the unit is this share of a typical job over the load.
constexpr double kLeastUnitShare = 0.25;
// A machine is drawn e times less often for each so many units that the job takes longer on it.
constexpr double kDecayInUnits = 0.8;
// One draw in as many as there are jobs ignores the times, so that slow machines are tried too. In
// a tiny shop that share is capped at this.
constexpr double kMostUniformShare = 0.2;

// Of those above zero. Unlike the mean, it is not set by a few prohibitive setups.
double median_setup(const AnyShop& shop) {
  ges::Random random(0);
  std::vector<double> setups;
  for (int k = 0; k < kSampledSetups; ++k) {
    const int before = random.below(shop.jobs + 1), machine = random.below(shop.machines);
    const double setup = shop.setup(machine, before, random.other(shop.jobs, before % shop.jobs));
    if (setup > 0) setups.push_back(setup);
  }
  if (setups.empty()) return 0;
  const auto middle = setups.begin() + setups.size() / 2;
  std::nth_element(setups.begin(), middle, setups.end());
  return *middle;
}

double unit_of(const AnyShop& shop, double load) {
  double typical = 0;  // a job's shortest processing time
  double regret = 0;   // what a job loses on its second fastest machine
  for (int job = 0; job < shop.jobs; ++job) {
    const auto [first, second] = shop.two_shortest(job);
    typical += first / shop.jobs;
    regret += second < kCannot ? (second - first) / shop.jobs : 0;
  }
  // A longer sequence has more gaps to choose from, so the best of them adds less setup.
  const double setup = median_setup(shop) / std::sqrt(load);
  return std::max({regret + setup, kLeastUnitShare * typical / load, 1.0});
}

}  // namespace

Statistics::Statistics(const AnyShop& shop)
    : load(std::max(1.0, 1.0 * shop.jobs / shop.machines)), unit(unit_of(shop, load)) {
  for (int job = 0; job < shop.jobs; ++job) list_machines(shop, job);
}

// Systematic sampling: each machine gets entries in proportion to its chance.
void Statistics::list_machines(const AnyShop& shop, int job) {
  const double shortest = shop.two_shortest(job).first, decay = kDecayInUnits * unit;
  std::vector<double> weights(shop.machines);
  double total = 0;
  int able = 0;
  for (int i = 0; i < shop.machines; ++i) {
    total += weights[i] = std::exp((shortest - shop.processing(job, i)) / decay);
    able += shop.can_run(job, i);
  }
  const double uniform = std::min(kMostUniformShare, 1.0 / shop.jobs);
  double listed = 0, due = ges::Random(job).uniform();
  for (int i = 0; i < shop.machines; ++i) {
    if (!shop.can_run(job, i)) continue;
    due += kCandidates * ((1 - uniform) * weights[i] / total + uniform / able);
    for (; listed + 1 <= due && listed < kCandidates; ++listed)
      candidates_.push_back(static_cast<std::uint16_t>(i));
  }
  for (; listed < kCandidates; ++listed) candidates_.push_back(candidates_.back());
}

}  // namespace scheduling
