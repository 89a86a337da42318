// A mine with its lookup tables, and the terms of Equations 4 and 5.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "mining/data.hpp"

namespace mining {

inline constexpr double kPenalty = 1000;   // Equation 5, for each tonne outside a limit
inline constexpr double kSameCost = 1e-6;  // costs this close are equal but for rounding

// What a change to the running plan's shovels adds, so that the nearest of equal plans wins. Even
// half of it must stand out from rounding.
inline constexpr double kChangeCost = 4 * kSameCost;

// Python refuses larger mines.
inline constexpr int kMostTrucks = 5000, kMostGrades = 200;

// Rows of trips are padded to whole blocks, so that a loop over one needs no remainder.
inline constexpr int kBlock = 16;

inline double positive(double x) { return std::max(0.0, x); }

// A shovel and a truck that can load at it: one cell of the paper's matrix N.
struct Cell {
  int shovel, truck;
};

// An objective, and the tonnes by which limits are broken.
struct Score {
  double objective = 0, violation = 0;

  double cost() const { return objective + kPenalty * violation; }

  void operator+=(const Score& other) {
    objective += other.objective;
    violation += other.violation;
  }
};

// Every shovel stands at a place: one at a pit, or a parking place if those are too few. An idle
// shovel may stand where it could not work.
struct Mine : Data {
  explicit Mine(Data data);

  bool fits(int truck, int shovel) const { return compatible[truck * shovel_count + shovel]; }

  bool can_work(int shovel, int place) const {
    return place < pit_places && (allowed.empty() || allowed[shovel * pit_places + place]);
  }

  bool can_go(int shovel, int place, bool working) const {
    return works_anywhere || (!shovels[shovel].fixed && (!working || can_work(shovel, place)));
  }

  double minutes(int place, int timing) const {
    return trip_minutes[places[place].pit * timing_count + timing];
  }

  // Whether the trucks that serve one shovel fit another.
  enum Handover : std::uint8_t { kAllFit, kSomeFit, kNoneFit };
  Handover handover(int from, int to) const { return handovers_[from * shovel_count + to]; }

  // By grade, how far a tonne from this place lies above the goal. Waste counts for nothing.
  const double* excess(int place) const { return excess_.data() + place * grade_count; }

  Score score_production(double waste, double ore) const {
    return {production[kWaste].deviation(waste) + production[kOre].deviation(ore),
            production[kWaste].violation(waste) + production[kOre].violation(ore)};
  }

  // `surplus` is the sum over the pits of tonnes × excess.
  Score score_grade(int g, double surplus, double ore) const {
    const Goal& grade = blend[g];
    return {std::max(grade.weight_above * surplus, -grade.weight_below * surplus),
            overshoot(std::max((grade.minimum - grade.goal) * ore - surplus,
                               surplus - (grade.maximum - grade.goal) * ore))};
  }

  double most_tonnes(int shovel, int place) const {
    return std::min(shovels[shovel].maximum, places[place].available);
  }

  double shovel_violation(int shovel, int place, double tonnes) const {
    const double least = tonnes > 0 ? shovels[shovel].minimum : 0;
    return overshoot(least - tonnes) + overshoot(tonnes - most_tonnes(shovel, place));
  }

  // What it costs that a shovel departs from the running plan. `change_penalty` is charged for a
  // move, and half of it for a stop.
  double change_cost(int shovel, int place, bool working,
                     double change_penalty = kChangeCost) const {
    const Shovel& own = shovels[shovel];
    if (!working) return own.running_pit < 0 ? 0 : change_penalty / 2;
    return places[place].pit == own.running_pit ? 0 : own.move_cost + change_penalty;
  }

  Score score_truck(int t, double minutes) const {
    const Truck& truck = trucks[t];
    return {minutes > 0 ? truck.weight : 0,
            overshoot(minutes - truck.usable_minutes) * truck.capacity * (1.0 / 60)};
  }

  const int pit_count, pit_places, shovel_count, truck_count, grade_count, place_count, row_length;
  const bool shares_pits, works_anywhere;
  std::vector<Cell> cells;
  std::vector<std::vector<int>> trucks_of, shovels_of;

 private:
  void list_cells();
  void classify_handovers();

  // Drops the last few bits of capacities and trip times. Cached sums of them are then exact, so
  // they never drift, and plans that differ only in the order of their moves tie. The limits are
  // widened by as much, or a long shift could no longer meet one exactly.
  void round_for_exact_sums();

  std::vector<double> excess_;
  std::vector<Handover> handovers_;
};

}  // namespace mining
