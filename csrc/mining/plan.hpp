// A plan: where each shovel stands, and how often each truck loads at it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "mining/mine.hpp"

namespace mining {

// Trips are stored by shovel, not by pit as in the paper: the block is smaller, and moving a shovel
// moves no trips. Only the shovels' tonnes are cached. Most offspring fail on those alone, so
// keeping the trucks' minutes too would cost more than it saves.
class Plan {
 public:
  using Count = std::int16_t;
  static constexpr int kMostTrips = 10000;  // in one cell; the sum of two still fits a `Count`

  Plan() = default;

  // A plan with no trips. A shovel whose place is negative takes the last one that is free.
  Plan(const Mine& mine, std::span<const int> places)
      : mine_(&mine),
        counts_(mine.shovel_count * (mine.row_length + 1) + mine.place_count),
        tonnes_(mine.shovel_count) {
    for (int place = 0; place < mine.place_count; ++place) counts_[occupant_index(place)] = -1;
    for (int s = 0; s < mine.shovel_count; ++s) {
      if (places[s] >= 0) put(s, places[s]);
    }
    for (int s = 0, free = mine.place_count - 1; s < mine.shovel_count; ++s) {
      if (places[s] >= 0) continue;
      while (occupant(free) >= 0) --free;
      put(s, free);
    }
  }

  const Mine& mine() const { return *mine_; }
  int place(int shovel) const { return counts_[place_index(shovel)]; }
  int occupant(int place) const { return counts_[occupant_index(place)]; }  // a shovel, or -1
  int trips(Cell cell) const { return row(cell.shovel)[cell.truck]; }
  double tonnes(int shovel) const { return tonnes_[shovel]; }
  double trip_minutes(Cell cell) const {
    return mine_->minutes(place(cell.shovel), mine_->trucks[cell.truck].timing);
  }

  // A shovel's trips by truck, padded with zeros to `Mine::row_length`.
  const Count* row(int shovel) const { return &counts_[shovel * mine_->row_length]; }

  double minutes(int truck) const {
    double sum = 0;
    for (const int s : mine_->shovels_of[truck])
      sum += trips({s, truck}) * trip_minutes({s, truck});
    return sum;
  }

  // Those that have trips.
  void for_each_cell(const auto& visit) const {
    for (int s = 0; s < mine_->shovel_count; ++s) {
      for (int t = 0; tonnes_[s] > 0 && t < mine_->truck_count; ++t) {
        if (row(s)[t] > 0) visit(Cell{s, t}, row(s)[t]);
      }
    }
  }

  bool has_room(Cell cell) const {
    return mine_->can_work(cell.shovel, place(cell.shovel)) && trips(cell) < kMostTrips;
  }

  void add_trips(Cell cell, int count) {
    row(cell.shovel)[cell.truck] += static_cast<Count>(count);
    tonnes_[cell.shovel] += count * mine_->trucks[cell.truck].capacity;
  }

  // The shovel takes its trips along. One that stood there takes its old place.
  void move(int shovel, int place) {
    const int origin = this->place(shovel), displaced = occupant(place);
    counts_[occupant_index(origin)] = static_cast<Count>(displaced);
    counts_[place_index(displaced < 0 ? shovel : displaced)] = static_cast<Count>(origin);
    put(shovel, place);
  }

  void clear(int shovel) {
    Count* trips = row(shovel);
    for (int t = 0, n = mine_->row_length; t < n; t += kBlock) std::fill_n(trips + t, kBlock, 0);
    tonnes_[shovel] = 0;
  }

  // Two shovels trade their trips, less those of trucks that do not fit.
  void trade_trips(int first, int second) {
    if (tonnes_[first] + tonnes_[second] == 0) return;
    Count *one = row(first), *two = row(second);
    for (int t = 0, n = mine_->row_length; t < n; t += kBlock) {
#pragma omp simd
      for (int i = t; i < t + kBlock; ++i) std::swap(one[i], two[i]);
    }
    std::swap(tonnes_[first], tonnes_[second]);
    drop_misfits(first, second);
    drop_misfits(second, first);
  }

  bool operator==(const Plan&) const = default;

 private:
  Count* row(int shovel) { return &counts_[shovel * mine_->row_length]; }
  int place_index(int shovel) const { return mine_->shovel_count * mine_->row_length + shovel; }
  int occupant_index(int place) const { return place_index(mine_->shovel_count) + place; }

  void put(int shovel, int place) {
    counts_[place_index(shovel)] = static_cast<Count>(place);
    counts_[occupant_index(place)] = static_cast<Count>(shovel);
  }

  void drop_misfits(int receiver, int donor) {
    const Mine::Handover handover = mine_->handover(donor, receiver);
    if (handover == Mine::kAllFit) return;
    if (handover == Mine::kNoneFit) return clear(receiver);
    for (const int truck : mine_->trucks_of[donor]) {
      if (!mine_->fits(truck, receiver)) add_trips({receiver, truck}, -trips({receiver, truck}));
    }
  }

  const Mine* mine_ = nullptr;
  std::vector<Count> counts_;  // the rows, then each shovel's place, then each place's shovel
  std::vector<double> tonnes_;
};

}  // namespace mining
