// What is left to partition once some machines have their columns, and how promising that is.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "scheduling/partitioning/columns.hpp"

namespace scheduling {

// In the relaxation each machine draws a column by itself, with odds that follow the prices. The
// prices are fitted so that every job is drawn once on average. The machines' entropies then add up
// to a bound on the logarithm of the number of partitions, and Bethe's correction for the chance
// that two machines draw the same job turns that bound into an estimate.
class Relaxation {
 public:
  struct Branch {
    float estimate;  // of the child, before it is fitted
    Columns::Handle column;
  };

  Relaxation(const Pool& pool, Prices prices)
      : pool_(&pool), prices_(std::move(prices)), chosen_(pool.size()) {
    for (int machine = 0; std::cmp_less(machine, pool.size()); ++machine) {
      columns_.insert(columns_.end(), pool[machine].handles().begin(),
                      pool[machine].handles().end());
      open_.push_back({machine, columns_.size()});
    }
  }

  // The machine that the parent branches on takes the given column.
  Relaxation(const Relaxation& parent, Columns::Handle column)
      : pool_(parent.pool_),
        prices_(parent.prices_),
        chosen_(parent.chosen_),
        open_(parent.open_),
        columns_(parent.columns_) {
    chosen_[parent.branching_] = column;
    for (const int job : (*pool_)[parent.branching_][column]) prices_[job] = kTaken;
  }

  const Prices& prices() const { return prices_; }
  double estimate() const { return estimate_; }
  const std::vector<Branch>& branches() const { return branches_; }  // the best first
  std::size_t size() const { return columns_.size() + prices_.size(); }
  std::uint64_t work() const { return work_; }  // in cells of columns that were read

  bool is_partition() const {
    return open_.empty() && std::ranges::all_of(prices_, [](float p) { return p == kTaken; });
  }

  std::vector<std::vector<int>> sequences() const {
    std::vector<std::vector<int>> result;
    for (std::size_t machine = 0; machine < chosen_.size(); ++machine) {
      const Column column = (*pool_)[machine][chosen_[machine]];
      result.emplace_back(column.begin(), column.end());
    }
    return result;
  }

  // Fits the prices and lists the branches, unless it finds that no partition is left.
  void fit(int sweeps) {
    constexpr double kLeastBound = -0.5;  // one partition would make it zero, but for rounding
    Sweep sweep(prices_.size());
    for (int done = 1; !open_.empty(); ++done) {
      if (!weigh(sweep, done == sweeps) || sweep.bound < kLeastBound || !covers_all(sweep)) break;
      if (done == sweeps) return branch(sweep);
      adjust(sweep, 1);
    }
  }

  // Fits the prices while their sum stays as it is, which works even if the pool has no partition.
  void fit_shares(int sweeps) {
    const double total = std::accumulate(prices_.begin(), prices_.end(), 0.0);
    Sweep sweep(prices_.size());
    for (int done = 1; weigh(sweep, done == sweeps) && done < sweeps; ++done) {
      double sum = 0, weights = 0;
      for (std::size_t job = 0; job < prices_.size(); ++job) {
        sum += sweep.cover[job] / sweep.variance[job];
        weights += 1 / sweep.variance[job];
      }
      adjust(sweep, static_cast<float>(sum / weights));
      const double excess = std::accumulate(prices_.begin(), prices_.end(), -total);
      for (float& price : prices_) price -= static_cast<float>(excess / prices_.size());
    }
  }

 private:
  static constexpr float kTaken = -std::numeric_limits<float>::infinity();
  static constexpr float kLeastVariance = 0.1f;

  struct Open {
    int machine;
    std::size_t end;  // of its part of `columns_`
    float total = 0;  // of its columns' odds
    double entropy = 0;
  };

  struct Sweep {
    explicit Sweep(std::size_t jobs) : share(jobs), cover(jobs), variance(jobs), momentum(jobs) {}

    std::vector<float> odds;  // by column, with 1 for the best of its machine
    std::vector<float> share, cover, variance, momentum;  // by job
    double bound = 0;
  };

  // Works out how often each job is drawn, and drops the columns that hold a taken one.
  bool weigh(Sweep& sweep, bool estimating) {
    std::ranges::fill(sweep.cover, 0.0f);
    std::ranges::fill(sweep.variance, kLeastVariance);
    sweep.odds.resize(columns_.size());
    sweep.bound = 0;
    for (const float price : prices_) sweep.bound -= price == kTaken ? 0 : price;
    double correction = 0;
    std::size_t next = 0, kept = 0;
    for (Open& open : open_) {
      const Columns& columns = (*pool_)[open.machine];
      const std::size_t first = kept;
      float best = kTaken;
      for (; next < open.end; ++next) {
        const Column column = columns[columns_[kept] = columns_[next]];
        const float prize = sweep.odds[kept] = prize_of(column, prices_);
        best = std::max(best, prize);
        kept += prize != kTaken;
        work_ += 4 + column.size();
      }
      open.end = kept;
      if (kept == first) return false;

      std::ranges::fill(sweep.share, 0.0f);
      float total = 0;
      for (std::size_t k = first; k < kept; ++k) {
        const float odds = sweep.odds[k] = std::exp(std::max(sweep.odds[k] - best, -60.0f));
        for (const int job : columns[columns_[k]]) sweep.share[job] += odds;
        total += odds;
      }
      open.total = total;
      sweep.bound += open.entropy = best + std::log(total);
      for (std::size_t job = 0; job < prices_.size(); ++job) {
        const float share = sweep.share[job] /= total;
        sweep.cover[job] += share;
        sweep.variance[job] += share * (1 - share);
      }
      for (std::size_t job = 0; estimating && job < prices_.size(); ++job) {
        const float share = sweep.share[job];
        if (share == 0) continue;
        open.entropy -= share * prices_[job];
        correction += share < 0.02f ? -share : share < 1 ? (1 - share) * std::log(1 - share) : 0;
      }
      work_ += prices_.size() / 2;
    }
    columns_.resize(kept);
    if (estimating) estimate_ = sweep.bound + correction;
    return true;
  }

  bool covers_all(const Sweep& sweep) const {
    for (std::size_t job = 0; job < prices_.size(); ++job) {
      if (sweep.cover[job] == 0 && prices_[job] != kTaken) return false;
    }
    return true;
  }

  // Half of Newton's step for each price alone, with momentum.
  void adjust(Sweep& sweep, float wanted) {
    for (std::size_t job = 0; job < prices_.size(); ++job) {
      const float step = 0.5f * (wanted - sweep.cover[job]) / sweep.variance[job];
      sweep.momentum[job] = 0.5f * sweep.momentum[job] + std::clamp(step, -1.5f, 1.5f);
      prices_[job] += sweep.momentum[job];
    }
  }

  // The surest machine's columns become the branches. The others lose their least likely ones.
  void branch(const Sweep& sweep) {
    constexpr float kLeastChance = 1e-6f;
    branching_ = std::ranges::min(open_, {}, &Open::entropy).machine;
    std::size_t next = 0, kept = 0;
    for (Open& open : open_) {
      for (; next < open.end; ++next) {
        const float chance = sweep.odds[next] / open.total;
        if (chance < kLeastChance) continue;
        if (open.machine == branching_) {
          branches_.push_back({static_cast<float>(estimate_) + std::log(chance), columns_[next]});
        } else {
          columns_[kept++] = columns_[next];
        }
      }
      open.end = kept;
    }
    std::erase_if(open_, [&](const Open& open) { return open.machine == branching_; });
    columns_.resize(kept);
    columns_.shrink_to_fit();
    std::ranges::sort(branches_, std::greater(), &Branch::estimate);
  }

  const Pool* pool_;
  Prices prices_;
  std::vector<Columns::Handle> chosen_;  // by machine
  std::vector<Open> open_;
  std::vector<Columns::Handle> columns_;
  int branching_ = 0;
  std::vector<Branch> branches_;
  double estimate_ = kTaken;
  std::uint64_t work_ = 0;
};

}  // namespace scheduling
