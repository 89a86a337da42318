// A machine's columns: sequences that it can finish by the target, of which a schedule takes one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/random.hpp"
#include "scheduling/partitioning/ordering.hpp"

namespace scheduling {

using Column = std::span<const std::uint16_t>;

// By job, in nats (natural logarithms). A column's prize is the sum of its jobs' prices, and the
// odds that its machine draws it are the exponential of that.
using Prices = std::vector<float>;

inline float prize_of(Column column, const Prices& prices) {
  float prize = 0;
  for (const int job : column) prize += prices[job];
  return prize;
}

class Columns {
 public:
  using Handle = std::uint32_t;

  const std::vector<Handle>& handles() const { return handles_; }
  Column operator[](Handle handle) const { return {cells_.data() + handle + 1, cells_[handle]}; }

  void add(Column column, double finish) {
    handles_.push_back(static_cast<Handle>(cells_.size()));
    finishes_.push_back(finish);
    cells_.push_back(static_cast<std::uint16_t>(column.size()));
    cells_.insert(cells_.end(), column.begin(), column.end());
  }

  // Of these and `more`, the `most` best that meet the target, with one order for each set of jobs.
  Columns merged(const Columns& more, const Prices& prices, double target, std::size_t most) const {
    std::vector<Entry> entries;
    list(prices, target, entries);
    more.list(prices, target, entries);
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
      return a.key != b.key ? a.key < b.key : a.finish < b.finish;
    });
    const auto same_jobs = [](const Entry& a, const Entry& b) { return a.key == b.key; };
    entries.erase(std::unique(entries.begin(), entries.end(), same_jobs), entries.end());
    if (entries.size() > most) {
      const auto key = [](const Entry& one) { return -one.prize; };
      arrange_by(entries, key, [&](Keyed* first, Keyed* last) {
        partition_keys(first, first + most, last);
        return most;
      });
    }
    // With columns of one length together, the processor predicts where the loop over each ends.
    sort_by(entries, [](const Entry& one) { return one.column.size(); });
    Columns result;
    for (const Entry& entry : entries) result.add(entry.column, entry.finish);
    return result;
  }

 private:
  struct Entry {
    Column column;
    std::uint64_t key;  // of the set of jobs
    double finish;
    float prize;
  };

  void list(const Prices& prices, double target, std::vector<Entry>& entries) const {
    for (std::size_t k = 0; k < handles_.size(); ++k) {
      if (finishes_[k] > target) continue;
      const Column column = (*this)[handles_[k]];
      std::uint64_t key = 0;
      for (const int job : column) key += ges::Random::stream(0, 0, job).bits();
      entries.push_back({column, key, finishes_[k], prize_of(column, prices)});
    }
  }

  std::vector<std::uint16_t> cells_;  // each column's length, and then its jobs
  std::vector<Handle> handles_;
  std::vector<double> finishes_;
};

using Pool = std::vector<Columns>;  // by machine

}  // namespace scheduling
