// What is left to partition once some machines have their columns, and how promising that is.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "ges/cpu.hpp"
#include "scheduling/partitioning/columns.hpp"
#include "scheduling/partitioning/ordering.hpp"
#include "scheduling/partitioning/work.hpp"
#include "scheduling/shop.hpp"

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
      for (const Columns::Handle handle : pool[machine].handles()) columns_.push_back(handle);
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
  std::uint64_t work() const { return work_; }  // see work.hpp

  bool is_partition() const {
    return open_.empty() &&
           std::all_of(prices_.begin(), prices_.end(), [](float p) { return p == kTaken; });
  }

  Sequences sequences() const {
    Sequences result(chosen_.size());
    for (std::size_t machine = 0; machine < chosen_.size(); ++machine) {
      const Column column = (*pool_)[machine][chosen_[machine]];
      result[machine] = std::vector<int>(column.begin(), column.end());
    }
    return result;
  }

  // Fits the prices and lists the branches, unless it finds that no partition is left.
  [[gnu::noinline]] void fit(int sweeps) {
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
  // The price of a job that a chosen column holds.
  static constexpr float kTaken = -std::numeric_limits<float>::infinity();

  // One partition would make the bound at least zero. This leaves room for rounding.
  static constexpr double kLeastBound = -0.5;
  // Odds are at least e to this power, which keeps them clear of slow subnormal floats.
  static constexpr float kLeastLogOdds = -60;
  // Below this, (1 - share) × log(1 - share) is taken as -share, which saves the logarithm.
  static constexpr float kSmallShare = 0.02f;
  // A column with less chance of being drawn is dropped, which makes the nodes below quicker.
  static constexpr float kLeastChance = 1e-6f;

  // A price takes this share of the Newton step that it would take alone, since all move at once,
  // plus this share of its last step. The limit on a step, in nats, and the floor under the
  // variance that divides it, hold back the prices of jobs that are drawn hardly ever or nearly
  // always.
  static constexpr float kDamping = 0.5f, kMomentum = 0.5f;
  static constexpr float kLongestStep = 1.5f, kLeastVariance = 0.1f;

  // A machine that has no column yet.
  struct Open {
    int machine;
    std::size_t end;  // of its part of `columns_`
    float total = 0;  // of its columns' odds
    double entropy = 0;
  };

  struct Sweep {
    explicit Sweep(std::size_t jobs) : share(jobs), cover(jobs), variance(jobs), momentum(jobs) {}

    std::vector<float> odds;  // by column, with 1 for the best of its machine
    // By job: its chance of being drawn by the machine at hand; the mean and the variance of the
    // times that all machines draw it; and the last step of its price.
    std::vector<float> share, cover, variance, momentum;
    double bound = 0;
  };

  // Works out how often each job is drawn, and drops the columns that hold a taken one. Says
  // whether every machine still has a column.
  bool weigh(Sweep& sweep, bool estimating) {
    sweep.odds.resize(columns_.size());
    bool all_have_columns = false;
    ges::vectorised([&] { all_have_columns = weigh_machines(sweep, estimating); });
    return all_have_columns;
  }

  bool weigh_machines(Sweep& sweep, bool estimating) {
    std::fill(sweep.cover.begin(), sweep.cover.end(), 0.0f);
    std::fill(sweep.variance.begin(), sweep.variance.end(), kLeastVariance);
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
        work_ += work::kSweptColumn + column.size();
      }
      open.end = kept;
      if (kept == first) return false;

      std::fill(sweep.share.begin(), sweep.share.end(), 0.0f);
      float total = 0;
      for (std::size_t k = first; k < kept; ++k) {
        const float odds = sweep.odds[k] = std::exp(std::max(sweep.odds[k] - best, kLeastLogOdds));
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
        correction += share < kSmallShare ? -share
                      : share < 1         ? (1 - share) * std::log(1 - share)
                                          : 0;
      }
      work_ += prices_.size() / work::kPricesAUnit;
    }
    columns_.erase(columns_.begin() + kept, columns_.end());
    if (estimating) estimate_ = sweep.bound + correction;
    return true;
  }

  bool covers_all(const Sweep& sweep) const {
    for (std::size_t job = 0; job < prices_.size(); ++job) {
      if (sweep.cover[job] == 0 && prices_[job] != kTaken) return false;
    }
    return true;
  }

  // Moves each price towards that at which its job is drawn `wanted` times on average.
  [[gnu::noinline]] void adjust(Sweep& sweep, float wanted) {
    for (std::size_t job = 0; job < prices_.size(); ++job) {
      const float step = kDamping * (wanted - sweep.cover[job]) / sweep.variance[job];
      sweep.momentum[job] =
          kMomentum * sweep.momentum[job] + std::clamp(step, -kLongestStep, kLongestStep);
      prices_[job] += sweep.momentum[job];
    }
  }

  // The columns of the machine with the least entropy become the branches.
  void branch(const Sweep& sweep) {
    const auto surer = [](const Open& a, const Open& b) { return a.entropy < b.entropy; };
    const auto surest = std::min_element(open_.begin(), open_.end(), surer);
    branching_ = surest->machine;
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
    open_.erase(surest);
    columns_ = std::vector(columns_.begin(), columns_.begin() + kept);  // frees the rest
    sort_by(branches_, [](Branch one) { return -one.estimate; });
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
