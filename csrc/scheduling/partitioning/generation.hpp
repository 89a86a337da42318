// Column generation: the pool and the prices, each of which is made from the other in turn.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/threads.hpp"
#include "scheduling/partitioning/pricing.hpp"
#include "scheduling/partitioning/relaxation.hpp"
#include "scheduling/partitioning/work.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

class ColumnGeneration {
 public:
  // `rate` is the price of a tick.
  ColumnGeneration(const AnyShop& shop, double rate, ges::Team& team, ges::Watch& watch)
      : shop_(shop), rate_(rate), team_(team), watch_(watch), pool_(shop.machines) {}

  double work() const { return work_; }

  // Adds up to `width` columns for each machine, and fits the prices to the pool. Gives an
  // optimistic estimate of the logarithm of the number of its partitions.
  double round(double target, std::size_t width) {
    if (prices_.empty()) guess_prices(target);
    // All the jobs together are worth the time of all the machines.
    const double scale = rate_ * shop_.machines * target / sum(prices_);
    for (float& price : prices_) price *= static_cast<float>(scale);
    most_ = kOldColumns + width;
    renew_pool(target, width);

    Relaxation all(pool_, prices_);
    all.fit_shares(kSweepsARound);
    work_ += all.work();
    // Prices that fit the pool exactly would overrate the jobs that it happens to lack, so they
    // go only half way.
    for (int job = 0; job < shop_.jobs; ++job)
      prices_[job] = (prices_[job] + all.prices()[job]) / 2;
    return all.estimate();
  }

  // The node from which a beam starts. It refers to the pool, and so lasts until the next call or
  // round.
  Relaxation root(double target) {
    renew_pool(target, 0);
    Relaxation all(pool_, prices_);
    all.fit(kSweepsAtRoot);
    work_ += all.work();
    return all;
  }

 private:
  // A machine's pool has room for a round's new columns and so many more.
  static constexpr std::size_t kOldColumns = 1500;
  // Sweeps that fit the prices. The root gets more, since every node of a beam starts from its
  // prices.
  static constexpr int kSweepsARound = 10, kSweepsAtRoot = 20;
  // Pricing expects a machine's spare time to earn this share of its price, as not all can be
  // filled.
  static constexpr double kFilledShare = 0.9;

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
    std::vector<double> works(shop_.machines);
    team_.share(shop_.machines, 1, [&](int, int machine, int) {
      Columns found;
      // A beam search drops a good column whose first jobs look poor, so it runs from both ends.
      for (const auto direction : {Pricing::kForwards, Pricing::kBackwards}) {
        if (width == 0) break;
        Pricing pricing(shop_, machine, direction, prices_, kFilledShare * rate_, target);
        pricing.run(width / 2, watch_, found);
        works[machine] += work::kLabel * pricing.labels();
      }
      pool_[machine] = pool_[machine].merged(found, prices_, target, most_);
      works[machine] += work::kPooledColumn * pool_[machine].handles().size();
    });
    work_ += sum(works);
  }

  const AnyShop& shop_;
  const double rate_;
  ges::Team& team_;
  ges::Watch& watch_;
  Pool pool_;
  Prices prices_;
  std::size_t most_ = 0;  // columns that a machine keeps
  double work_ = 0;
};

}  // namespace scheduling
