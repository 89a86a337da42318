// A plan for one hour, with the sums that make its moves cheap.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "ges/components.hpp"
#include "mining/mine.hpp"

namespace mining {

// Trips are stored by shovel, not by pit as in the paper: the block is smaller, and moving a shovel
// moves no trips.
class Plan {
 public:
  using Count = std::uint16_t;
  static constexpr int kMostTrips = 10000;  // in one cell

  Plan() = default;

  // A plan with no trips. A shovel whose pit is negative goes to a siding, or else to a free pit.
  Plan(const Mine& mine, std::span<const int> pits)
      : mine_(&mine),
        counts_(mine.shovel_count * (1 + mine.truck_count)),
        sums_(mine.shovel_count + mine.truck_count) {
    std::vector<bool> taken(mine.place_count);
    for (const int pit : pits) {
      if (pit >= 0) taken[pit] = true;
    }
    int free = mine.place_count;
    for (int s = 0; s < mine.shovel_count; ++s) {
      if (pits[s] < 0) {
        while (taken[--free]) {
        }
      }
      counts_[s] = static_cast<Count>(pits[s] < 0 ? free : pits[s]);
    }
  }

  const Mine& mine() const { return *mine_; }
  int place(int shovel) const { return counts_[shovel]; }
  int trips(Cell cell) const { return counts_[index(cell)]; }
  double tonnes(int shovel) const { return sums_[shovel]; }
  double minutes(int truck) const { return sums_[mine_->shovel_count + truck]; }
  double trip_minutes(int shovel) const { return mine_->pits[place(shovel)].trip_minutes; }

  bool has_room(Cell cell) const {
    return mine_->is_pit(place(cell.shovel)) && trips(cell) < kMostTrips;
  }

  // The shovel that stands at a place, or -1.
  int shovel_at(int place) const {
    int found = -1;
    for (int s = 0; s < mine_->shovel_count; ++s) found = counts_[s] == place ? s : found;
    return found;
  }

  void add_trips(Cell cell, int count) {
    counts_[index(cell)] += static_cast<Count>(count);
    sums_[cell.shovel] += count * mine_->trucks[cell.truck].capacity;
    sums_[mine_->shovel_count + cell.truck] += count * trip_minutes(cell.shovel);
  }

  // The shovel takes its trips along.
  void set_place(int shovel, int place) {
    const double longer = mine_->pits[place].trip_minutes - trip_minutes(shovel);
    counts_[shovel] = static_cast<Count>(place);
    if (tonnes(shovel) == 0) return;
    const Count* row = &counts_[index({shovel, 0})];
    double* minutes = &sums_[mine_->shovel_count];
    for (int t = 0, n = mine_->truck_count; t < n; ++t) minutes[t] += row[t] * longer;
  }

  void clear(int shovel) {
    if (tonnes(shovel) == 0) return;
    Count* row = &counts_[index({shovel, 0})];
    double* minutes = &sums_[mine_->shovel_count];
    const double each = trip_minutes(shovel);
    for (int t = 0, n = mine_->truck_count; t < n; ++t) minutes[t] -= row[t] * each;
    std::fill_n(row, mine_->truck_count, 0);
    sums_[shovel] = 0;
  }

  // Adds a row of trips by truck, less those of trucks that do not fit the shovel.
  void fill(int shovel, const Count* trips) {
    if (!mine_->is_pit(place(shovel))) return;
    for (const int truck : mine_->trucks_of[shovel]) add_trips({shovel, truck}, trips[truck]);
  }

  std::span<const Count> row(int shovel) const {
    return {&counts_[index({shovel, 0})], static_cast<std::size_t>(mine_->truck_count)};
  }

  bool operator==(const Plan&) const = default;

 private:
  int index(Cell cell) const {
    return mine_->shovel_count + cell.shovel * mine_->truck_count + cell.truck;
  }

  const Mine* mine_ = nullptr;
  std::vector<Count> counts_;  // each shovel's place, then the trips by shovel and truck
  std::vector<double> sums_;   // each shovel's tonnes, then each truck's minutes
};

}  // namespace mining
