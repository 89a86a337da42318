// Set partitioning counts its work rather than timing it, so that a seed repeats a run. The unit is
// reading one job of a column, and these are rough costs of everything else in that unit.
#pragma once

namespace scheduling::work {

inline constexpr double kMove = 20;           // a move that annealing draws
inline constexpr double kLabel = 70;          // a partial sequence that pricing keeps
inline constexpr double kPooledColumn = 140;  // a column that stays when the pool is renewed
inline constexpr double kFittedColumn = 30;   // a column, over the whole fit of a node of the beam
inline constexpr int kSweptColumn = 4;        // a column in one sweep, besides its jobs
inline constexpr int kPricesAUnit = 2;        // so many prices of one machine, in one sweep, cost 1

}  // namespace scheduling::work
