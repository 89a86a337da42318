// Anneals the shovels' places, and values each assignment by its best fractional haulage. Over a
// shift a shovel has hundreds of trips, which moves of a few trips would take too long to refit.
#pragma once

#include "ges/context.hpp"
#include "ges/hooks.hpp"
#include "mining/annealing/snapshot.hpp"
#include "mining/model.hpp"

namespace mining {

struct PitChoice {
  double hot, cold;       // temperatures, as shares of the cost that can change
  double idle_share;      // see `Haulage`
  double change_penalty;  // see `Prices`
  bool by_rosters;        // whether to confirm each value by `RosterProgramme`
  double good_enough;     // it ends on the last assignment below this cost, if there is one
  double steps, seconds;
};

// Gives the snapshot the best assignment seen, and its trips by pools. With no steps, the
// assignment stays as it is.
void choose_pits(const Model& model, const PitChoice& settings, Snapshot& snapshot,
                 ges::Context& context);

// Runs `ges::check_moves` from the snapshot's assignment.
void check_pit_choice(const Model& model, const Snapshot& snapshot, int rounds, ges::Random& random,
                      ges::Checked& checked);

}  // namespace mining
