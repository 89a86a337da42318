// A mine's records, as Python hands them over.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace mining {

// What rounding may add to a value at its limit.
inline constexpr double kTolerance = 1e-9;

inline double overshoot(double x) { return x > kTolerance ? x : 0; }

struct Goal {
  double minimum, goal, maximum, weight_below, weight_above;

  double deviation(double value) const {
    return std::max(weight_above * (value - goal), weight_below * (goal - value));
  }
  double violation(double value) const {
    return overshoot(std::max(minimum - value, value - maximum));
  }
};

enum Material { kWaste, kOre };

// Room for one shovel at a pit. The places of a pit follow one another.
struct Place {
  int pit, material;
  double available;     // at the whole pit
  double trip_minutes;  // the mean over the timings
  bool shared;          // whether the pit's shovels together could take more than it has
};

struct Shovel {
  double minimum, maximum;
  bool fixed;
  int running_pit;  // where it works in the plan that is being revised, or -1
  double move_cost;
};

struct Truck {
  double capacity, usable_minutes, weight;
  int timing;  // trucks with the same trip times have the same one
};

// As Python hands it over, already validated. Tonnes and minutes are for the whole plan.
struct Data {
  double hours;
  bool replanning;
  int timing_count;
  std::vector<Goal> production;  // by material
  std::vector<Goal> blend;       // by grade, as fractions
  std::vector<Place> places;
  std::vector<Shovel> shovels;
  std::vector<Truck> trucks;
  std::vector<double> grades;            // by pit and grade
  std::vector<double> trip_minutes;      // by pit and timing
  std::vector<std::uint8_t> compatible;  // by truck and shovel
  std::vector<std::uint8_t> allowed;     // by shovel and place; empty if all are
};

}  // namespace mining
