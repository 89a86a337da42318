// The sizes of things in one mine, from which annealing takes its temperatures and prices.
#pragma once

#include <vector>

#include "mining/mine.hpp"

namespace mining {

struct Scales {
  explicit Scales(const Mine& mine);

  double trip = 0;      // tonnes in a typical trip
  double minutes = 0;   // that a typical trip takes
  double shovel = 0;    // tonnes that a typical shovel loads
  double tonne = 0;     // what a tonne off a production goal costs
  double constant = 0;  // the part of the objective that no plan can change
  double coarse = 0;    // what sending a shovel to a random pit does to the blend's cost
  double fine = 0;      // the lesser of a truck's weight and what one trip does to the blend's cost
  std::vector<double> spread;             // by grade, how far a typical ore pit is from the goal
  std::vector<std::vector<int>> similar;  // by place, a few others, the most alike first

 private:
  void rank_similar_places(const Mine& mine);
  double distance(const Mine& mine, int p, int q) const;
};

}  // namespace mining
