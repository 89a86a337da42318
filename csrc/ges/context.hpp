// What a local search may know of the run that calls it.
#pragma once

#include <cstdint>
#include <span>

#include "ges/components.hpp"
#include "ges/genes.hpp"
#include "ges/random.hpp"
#include "ges/stop.hpp"

namespace ges {

struct Context {
  Random random;
  Watch& watch;
  std::span<const Gene> genes;  // one for each neighbourhood that the search lists in `guided`
  bool adapt;                   // whether they are to adapt
  Evaluation best;              // of the run, as it stood when the generation began
  double progress;              // of the run, from 0 to 1, or of a cycle if the run has no set end
  std::uint64_t steps;          // the moves that this call may draw
  std::uint64_t moves = 0;      // the moves that it has drawn

  // Counts a drawn move, and now and then asks whether the run is over.
  bool count_and_check() { return ++moves % 1024 == 0 && watch.expired(); }
};

}  // namespace ges
