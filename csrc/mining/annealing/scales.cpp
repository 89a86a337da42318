#include "mining/annealing/scales.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mining {

namespace {

// Floors, so that no scale is zero where a mine's grades are all on goal or its weights are zero.
constexpr double kLeastSpread = 1e-9, kLeastTonne = 1e-3;
constexpr double kLeastCoarse = 1e-6;  // as a share of what a trip off the goal costs
// As a share of `coarse`. It bounds the range of temperatures that one cooling must cross.
constexpr double kLeastFine = 1e-4;

// The similar places that are listed for each, which bounds the time to sort them.
constexpr int kMostSimilar = 32;
// Comparing all pairs would take seconds in the largest mines, so the work has a budget. One
// comparison costs a term for each grade, and a few more.
constexpr int kMostTerms = 4'000'000, kTermsAComparison = 8, kFewestCompared = 4;
// Ranks places of another material, or at the same pit, after all others.
constexpr double kUnlike = 1e9;

}  // namespace

Scales::Scales(const Mine& mine)
    : spread(mine.grade_count, kLeastSpread), similar(mine.place_count) {
  double weight = 0;
  for (const Truck& truck : mine.trucks) {
    trip += truck.capacity / mine.truck_count;
    weight += truck.weight / mine.truck_count;
  }
  for (int p = 0; p < mine.pit_places; ++p)
    minutes += mine.places[p].trip_minutes / mine.pit_places;

  std::vector<int> ore_pits;
  for (int p = 0; p < mine.pit_places; ++p) {
    if (mine.places[p].material == kOre) ore_pits.push_back(p);
  }
  double goals = 0;
  for (const int material : {kWaste, kOre}) {
    // A material that no pit holds adds only a constant.
    const auto held = material == kOre ? ore_pits.size() : mine.pit_places - ore_pits.size();
    const Goal& goal = mine.production[material];
    if (held == 0) {
      constant += goal.deviation(0);
      continue;
    }
    goals += goal.goal;
    tonne = std::max({tonne, goal.weight_below, goal.weight_above});
  }
  shovel = std::max(trip, goals / mine.shovel_count);

  double blend_a_tonne = 0;
  for (const int p : ore_pits) {
    for (int g = 0; g < mine.grade_count; ++g)
      spread[g] += std::abs(mine.excess(p)[g]) / ore_pits.size();
  }
  for (int g = 0; g < mine.grade_count; ++g) {
    blend_a_tonne += spread[g] * (mine.blend[g].weight_below + mine.blend[g].weight_above) / 2;
  }
  const double floor = kLeastCoarse * std::max(tonne, kLeastTonne) * trip;
  coarse = std::max({blend_a_tonne * shovel, weight, floor});
  fine = blend_a_tonne > 0 && weight > 0 ? std::min(blend_a_tonne * trip, weight)
                                         : std::max(blend_a_tonne * trip, weight);
  fine = std::clamp(fine, kLeastFine * coarse, coarse);
  rank_similar_places(mine);
}

void Scales::rank_similar_places(const Mine& mine) {
  const int affordable = std::max(
      kFewestCompared, kMostTerms / (mine.place_count * (kTermsAComparison + mine.grade_count)));
  const int compared = std::min(mine.place_count - 1, affordable);
  std::vector<std::pair<double, int>> others(compared);
  for (int p = 0; p < mine.place_count; ++p) {
    for (int i = 0; i < compared; ++i) {
      const int q = (p + 1 + i) % mine.place_count;
      others[i] = {distance(mine, p, q), q};
    }
    const auto end = others.begin() + std::min(compared, kMostSimilar);
    std::partial_sort(others.begin(), end, others.end());
    for (auto other = others.begin(); other != end; ++other) similar[p].push_back(other->second);
    if (similar[p].empty()) similar[p].push_back(p);
  }
}

double Scales::distance(const Mine& mine, int p, int q) const {
  const Place &one = mine.places[p], &two = mine.places[q];
  double sum = std::abs(one.trip_minutes - two.trip_minutes) / minutes;
  if (one.material != two.material || one.pit == two.pit) return sum + kUnlike;
  for (int g = 0; g < mine.grade_count; ++g) {
    sum += std::abs(mine.excess(p)[g] - mine.excess(q)[g]) / (spread[g] * mine.grade_count);
  }
  return sum;
}

}  // namespace mining
