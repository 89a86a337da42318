// Algorithm 1, line 19: the μ best of the candidates become the parents.
#pragma once

#include <algorithm>
#include <memory>
#include <tuple>
#include <vector>

namespace ges {

// The order of candidates of equal cost. Changed offspring go first, to cross plateaus.
enum class Standing { kChanged, kParent, kUnchanged };

template <class Individual>
struct Candidate {
  double cost;
  Standing standing;
  int index;  // settles the remaining ties, whichever thread made the offspring
  std::unique_ptr<Individual>* home;

  bool operator<(const Candidate& other) const {
    return std::tie(cost, standing, index) < std::tie(other.cost, other.standing, other.index);
  }
};

// Fills `survivors`, best first. Each winner trades places with a spare, so nothing is copied.
template <class Individual>
void select(std::vector<Candidate<Individual>>& candidates,
            std::vector<std::unique_ptr<Individual>>& survivors) {
  const auto cut = candidates.begin() + survivors.size();
  std::nth_element(candidates.begin(), cut, candidates.end());
  std::sort(candidates.begin(), cut);
  for (std::size_t i = 0; i < survivors.size(); ++i) survivors[i].swap(*candidates[i].home);
}

}  // namespace ges
