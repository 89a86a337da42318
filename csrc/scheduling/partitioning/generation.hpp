// Column generation: the pool and the prices, each of which is made from the other in turn.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/cpu.hpp"
#include "ges/threads.hpp"
#include "scheduling/partitioning/pricing.hpp"
#include "scheduling/partitioning/relaxation.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

// The unit of work is the reading of one job of a column.
inline constexpr double kWorkALabel = 70;

template <class Setup>
class ColumnGeneration {
 public:
  // `rate` is the price of a tick.
  ColumnGeneration(const Shop<Setup>& shop, double rate, ges::Team& team, ges::Watch& watch)
      : shop_(shop), rate_(rate), team_(team), watch_(watch), pool_(shop.machines) {}

  double work() const { return work_; }

  // Adds up to `width` columns for each machine, and fits the prices to the pool. Gives a hopeful
  // estimate of its partitions, in nats.
  double round(double target, std::size_t width) {
    if (prices_.empty()) guess_prices(target);
    // All the jobs together are worth the time of all the machines.
    const double scale = rate_ * shop_.machines * target / sum(prices_);
    for (float& price : prices_) price *= static_cast<float>(scale);
    most_ = 1500 + width;
    renew_pool(target, width);

    Relaxation all(pool_, prices_);
    ges::vectorised([&] { all.fit_shares(10); });
    work_ += all.work();
    // Prices that fit the pool exactly would overrate the jobs that it happens to lack.
    for (int job = 0; job < shop_.jobs; ++job)
      prices_[job] = (prices_[job] + all.prices()[job]) / 2;
    return all.estimate();
  }

  // It refers to the pool, and so lasts until the next call or round.
  Relaxation root(double target) {
    renew_pool(target, 0);
    Relaxation all(pool_, prices_);
    ges::vectorised([&] { all.fit(20); });
    work_ += all.work();
    return all;
  }

 private:
  static double sum(const auto& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  }

  // A job is worth about its time on its two fastest machines, and an equal part of what is left.
  void guess_prices(double target) {
    for (int job = 0; job < shop_.jobs; ++job) {
      const auto [first, second] = shop_.two_shortest(job);
      prices_.push_back(static_cast<float>(second < kCannot ? (first + second) / 2 : first));
    }
    const double left = (shop_.machines * target - sum(prices_)) / shop_.jobs;
    for (float& price : prices_) price += static_cast<float>(std::max(left, 1.0));
  }

  void renew_pool(double target, std::size_t width) {
    std::vector<double> labels(shop_.machines);
    team_.share(shop_.machines, 1, [&](int, int machine, int) {
      Columns found;
      // A beam loses a column that begins poorly, but not from both ends.
      for (const auto direction : {Pricing::kForwards, Pricing::kBackwards}) {
        if (width == 0) break;
        Pricing pricing(shop_, machine, direction, prices_, 0.9 * rate_, target);
        pricing.run(width / 2, watch_, found);
        labels[machine] += pricing.labels();
      }
      pool_[machine] = pool_[machine].merged(found, prices_, target, most_);
      labels[machine] += 2.0 * pool_[machine].handles().size();
    });
    work_ += kWorkALabel * sum(labels);
  }

  const Shop<Setup>& shop_;
  const double rate_;
  ges::Team& team_;
  ges::Watch& watch_;
  Pool pool_;
  Prices prices_;
  std::size_t most_ = 0;  // columns that a machine keeps
  double work_ = 0;
};

}  // namespace scheduling
