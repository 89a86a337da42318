// Algorithm 1, line 19: the μ best of the candidates become the parents.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "ges/searches/individual.hpp"

namespace ges {

// The order of candidates of equal cost. Changed offspring go first, to cross plateaus.
enum class Standing { kChanged, kParent, kUnchanged };

// What selection sorts by.
struct Rank {
  bool demoted = true;
  double cost = kInfinity;

  Rank() = default;
  Rank(const Evaluation& evaluation, bool feasible_first)
      : demoted(feasible_first && !evaluation.feasible), cost(evaluation.cost) {}

  bool operator==(const Rank&) const = default;
  bool operator<(const Rank& other) const {
    return demoted != other.demoted ? other.demoted : cost < other.cost;
  }
};

struct Candidate {
  Rank rank;
  Standing standing;
  int index;  // settles the remaining ties, whichever thread made the offspring
  std::unique_ptr<Individual>* home;

  bool operator<(const Candidate& other) const {
    if (rank != other.rank) return rank < other.rank;
    return standing != other.standing ? standing < other.standing : index < other.index;
  }
};

// Of the candidates that share a cost, all but the first go behind the others.
inline void demote_repeats(std::vector<Candidate>& candidates) {
  std::sort(candidates.begin(), candidates.end());
  for (std::size_t i = candidates.size(); i-- > 1;) {
    candidates[i].rank.demoted |= candidates[i].rank.cost == candidates[i - 1].rank.cost;
  }
}

// Fills `survivors`, best first. Each winner trades places with a spare, so nothing is copied.
inline void select(std::vector<Candidate>& candidates,
                   std::vector<std::unique_ptr<Individual>>& survivors) {
  const auto cut = candidates.begin() + survivors.size();
  std::nth_element(candidates.begin(), cut, candidates.end());
  std::sort(candidates.begin(), cut);
  for (std::size_t i = 0; i < survivors.size(); ++i) survivors[i].swap(*candidates[i].home);
}

}  // namespace ges
