// What annealing works out once for a shop: its scales, and where each job is worth trying.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "ges/random.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

template <class Setup>
class Statistics {
 public:
  explicit Statistics(const Shop<Setup>& shop) : shop_(shop) {
    measure();
    for (int job = 0; job < shop.jobs; ++job) list_machines(job);
    transpose();
  }

  double load;         // jobs on a typical machine
  double typical = 0;  // a job's shortest processing time
  double regret = 0;   // what a job loses on its second fastest machine
  double setup = 0;    // the median of those above zero
  double unit;         // what a fair move changes the sum of the finishes by

  // Mostly one of the job's faster machines.
  int draw_machine(int job, ges::Random& random) const {
    return candidates_[job * kCandidates + random.below(kCandidates)];
  }

  // Whether the setups are few enough to hold twice, and to tabulate insertions from.
  bool tabulates() const { return !columns_.empty(); }

  // The setups from each family to the given one, which may be the dummy job's.
  const Setup* into(int machine, int family) const {
    const std::size_t row = shop_.matrix_of(machine) * (shop_.families + 1) + family;
    return &columns_[row * shop_.families];
  }

 private:
  static constexpr int kCandidates = 64;

  void measure() {
    load = std::max(1.0, 1.0 * shop_.jobs / shop_.machines);
    for (int job = 0; job < shop_.jobs; ++job) {
      const auto [first, second] = shop_.two_shortest(job);
      typical += first / shop_.jobs;
      regret += second < kCannot ? (second - first) / shop_.jobs : 0;
    }
    // A sample, in which a few prohibitive setups must not set the scale.
    ges::Random random(0);
    std::vector<double> setups(2000);
    for (double& sampled : setups) {
      const int before = random.below(shop_.jobs + 1), machine = random.below(shop_.machines);
      sampled = shop_.setup(machine, before, random.other(shop_.jobs, before % shop_.jobs));
    }
    std::ranges::sort(setups);
    setups.erase(setups.begin(), std::ranges::upper_bound(setups, 0.0));
    if (!setups.empty()) setup = setups[setups.size() / 2];
    unit = std::max({regret + setup / std::sqrt(load), typical / (4 * load), 1.0});
  }

  // Each machine is listed in proportion to exp(−extra time / reach), and a few entries are shared
  // evenly.
  void list_machines(int job) {
    std::vector<double> weights(shop_.machines);
    double shortest = kCannot, total = 0;
    int able = 0;
    for (int i = 0; i < shop_.machines; ++i) {
      shortest = std::min(shortest, shop_.processing(job, i));
      able += shop_.can_run(job, i);
    }
    const double reach = 0.8 * unit;
    for (int i = 0; i < shop_.machines; ++i) {
      total += weights[i] = std::exp((shortest - shop_.processing(job, i)) / reach);
    }
    const double even = std::min(0.2, 1.0 / shop_.jobs);
    double listed = 0, due = ges::Random(job).uniform();
    for (int i = 0; i < shop_.machines; ++i) {
      if (!shop_.can_run(job, i)) continue;
      due += kCandidates * ((1 - even) * weights[i] / total + even / able);
      for (; listed + 1 <= due && listed < kCandidates; ++listed)
        candidates_.push_back(static_cast<std::uint16_t>(i));
    }
    candidates_.resize((job + 1) * kCandidates, candidates_.back());
  }

  void transpose() {
    constexpr std::size_t kMostBytes = 1 << 23;
    const std::size_t families = shop_.families, matrices = std::max(shop_.matrices(), 1);
    const std::size_t cells = matrices * (families + 1) * families;
    if (std::max(cells, families * shop_.jobs) * sizeof(Setup) > kMostBytes) return;
    columns_.resize(cells + Shop<Setup>::kPadding);
    for (std::size_t i = 0; i < matrices; ++i) {
      for (std::size_t a = 0; a < families; ++a) {
        const Setup* row = shop_.setups(i)[a];
        for (std::size_t b = 0; b < families; ++b)
          columns_[(i * (families + 1) + b) * families + a] = row[b];
      }
    }
  }

  const Shop<Setup>& shop_;
  std::vector<std::uint16_t> candidates_;  // by job
  std::vector<Setup> columns_;
};

}  // namespace scheduling
