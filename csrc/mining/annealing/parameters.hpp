// How one annealing of a mine cools, and how its prices rise meanwhile.
#pragma once

#include "ges/components.hpp"
#include "mining/annealing/allocation.hpp"
#include "mining/annealing/tuning.hpp"
#include "mining/linear/pit_choice.hpp"

namespace mining {

// No one setting suits every mine, so each annealing draws its own, as tuning.hpp says.
class Parameters {
 public:
  // `best` is the best plan so far. Linear programmes are used only if `may_be_linear`.
  Parameters(const Model& model, const ges::Evaluation& best, bool may_be_linear,
             ges::Random& random);

  Prices prices(double progress, double temperature) const;

  const bool goals_met;  // by the best plan so far
  double hot, cold, cold_pooled;
  double length;                  // as a share of the steps allowed
  bool pinned;                    // keep the shovels where they are when annealing begins
  bool pooled;                    // begin with like trucks pooled
  double from, from_once_packed;  // how far into the cooling each part begins
  bool returns = false;           // first send the shovels back to the running plan's pits
  bool linear = false;            // first choose the pits by linear programming
  double dive_steps = 0;          // if any, give the trucks whole rosters in place of pooling them
  PitChoice pit_choice{};

 private:
  double draw(tuning::Range range);
  bool happens(double chance) { return random_.uniform() < chance; }

  void draw_cooling(const Mine& mine, bool feasible);
  void draw_steps(const Mine& mine);
  void draw_pit_choice(const ges::Evaluation& best);
  void draw_dive();
  void draw_replanning();

  // The trips off the goal that cost as much as the temperature, at first and at last.
  double first_trips_, last_trips_;
  // How much dearer a tonne outside a limit ends up than one off the goal.
  double last_markup_;
  // The breach of the blend's limits that costs as much as the temperature: in shovel loads at
  // first, and in trips at last.
  double first_blend_, last_blend_;
  double change_penalty_ = 0;  // in temperatures
  const Scales& scales_;
  ges::Random& random_;
};

}  // namespace mining
