// What a local search may know of the run that calls it.
#pragma once

#include <algorithm>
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
  std::span<const Gene> genes;   // one for each neighbourhood that the search lists in `guided`
  bool adapt;                    // whether they are to adapt
  Evaluation best;               // of the run, as it stood when the generation began
  double progress;               // of the run, from 0 to 1, or of a cycle if the run has no set end
  std::uint64_t steps;           // the moves that this call may draw
  std::uint64_t moves = 0;       // the moves that it has drawn
  std::uint64_t unpriced = 0;    // those of them whose cost it did not ask
  std::uint64_t limit = kNever;  // the moves that the run's budget lets it price

  std::uint64_t priced() const { return moves - unpriced; }
  bool is_spent() const { return priced() >= limit; }

  void limit_to(std::uint64_t most) {
    limit = most;
    steps = std::min(steps, std::max<std::uint64_t>(most, 1));
  }

  // Counts a drawn move, and says whether the search must end. Only now and then it reads the
  // clock.
  bool count_and_check() { return is_spent() || (++moves % 1024 == 0 && watch.expired()); }
};

}  // namespace ges
