// Two shovels go to free ore pits at once, the second to make up for the first. Where shovels work
// at their limits, one alone can hardly move without spoiling the blend.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "mining/annealing/relocate.hpp"

namespace mining {

struct DoubleRelocation {
  Relocation first{}, second{};

  bool can_be_applied(const Allocation& state) const {
    return first.to != second.to && first.can_be_applied(state) && second.can_be_applied(state);
  }

  double cost(const Allocation& state, double limit = ges::kInfinity) const {
    const Mine& mine = state.mine;
    const int one = state.occupant(first.from), two = state.occupant(second.from);
    const double *left_one = mine.excess(first.from), *new_one = mine.excess(first.to);
    const double *left_two = mine.excess(second.from), *new_two = mine.excess(second.to);
    const double tonnes_one = state.tonnes(one), tonnes_two = state.tonnes(two);
    double delta = state.blend_delta(state.output()[kOre], [&](int g) {
      return tonnes_one * (new_one[g] - left_one[g]) + tonnes_two * (new_two[g] - left_two[g]);
    });
    delta += state.shovel_delta(one, first.to, tonnes_one) +
             state.shovel_delta(two, second.to, tonnes_two);
    delta += state.pits_delta(std::array<Dig, 4>{{{first.from, -tonnes_one},
                                                  {first.to, tonnes_one},
                                                  {second.from, -tonnes_two},
                                                  {second.to, tonnes_two}}});
    if (delta - state.most_fleet_saving() > limit) return ges::kInfinity;

    for (int pool = 0; pool < state.fleet.size(); ++pool) {
      const double more = state.trips(one, pool) * first.longer(state, pool) +
                          state.trips(two, pool) * second.longer(state, pool);
      if (more != 0) delta += state.pool_delta(pool, more);
    }
    return delta;
  }

  DoubleRelocation apply(Allocation& state) const {
    return {first.apply(state), second.apply(state)};
  }
};

class ToTwoPits {
 public:
  static constexpr const char* name = "two pits";

  explicit ToTwoPits(const Mine& mine) {
    for (int p = 0; p < mine.pit_places; ++p) {
      if (mine.places[p].material == kOre) ore_pits_.push_back(p);
    }
    for (std::size_t first = 0; first < ore_pits_.size(); first += kWidth) {
      for (int g = 0; g < mine.grade_count; ++g) {
        Lanes& lanes = excess_.emplace_back();
        for (int i = 0; i < kWidth; ++i)
          lanes[i] = static_cast<float>(mine.excess(pit(first + i))[g]);
      }
    }
  }

  DoubleRelocation draw(const Allocation& state, ges::Random& random) const {
    if (state.pinned || excess_.empty()) return {};
    const int one = random.below(state.mine.shovel_count);
    const int two = random.other(state.mine.shovel_count, one);
    const Relocation first{state.place(one), random.pick(ore_pits_)};
    if (one == two || state.occupant(first.to) >= 0 || state.material(one) != kOre ||
        state.material(two) != kOre) {
      return {};
    }
    const int group = random.below(ore_pits_.size()) / kWidth;
    return {first, {state.place(two), best_partner(state, first, two, group)}};
  }

 private:
  // The pits that one draw compares: a few vectors of floats, however large the mine.
  static constexpr int kWidth = 32;
  using Lanes = std::array<float, kWidth>;

  int pit(std::size_t index) const { return ore_pits_[index % ore_pits_.size()]; }

  // The free pit of a group at which the shovel leaves the best blend, or else `first.to`.
  int best_partner(const Allocation& state, Relocation first, int shovel, int group) const {
    const Mine& mine = state.mine;
    const double moved = state.tonnes(state.occupant(first.from)), ore = state.output()[kOre];
    const float tonnes = static_cast<float>(state.tonnes(shovel));
    Lanes costs{};
    for (int g = 0; g < mine.grade_count; ++g) {
      const Goal& grade = mine.blend[g];
      const float rest = state.surplus(g) - tonnes * mine.excess(state.place(shovel))[g] +
                         moved * (mine.excess(first.to)[g] - mine.excess(first.from)[g]);
      const float above = grade.weight_above, below = -grade.weight_below;
      const float low = (grade.minimum - grade.goal) * ore,
                  high = (grade.maximum - grade.goal) * ore;
      const float price = state.prices().blend_limit / state.scales.spread[g];
      const Lanes& excess = excess_[group * mine.grade_count + g];
#pragma omp simd
      for (int i = 0; i < kWidth; ++i) {
        const float surplus = rest + tonnes * excess[i];
        const float outside = std::max(0.0f, std::max(low - surplus, surplus - high));
        costs[i] += std::max(above * surplus, below * surplus) + price * outside;
      }
    }
    const int* pits = &ore_pits_[group * kWidth];
    const int count = std::min<int>(kWidth, ore_pits_.size() - group * kWidth);
    int best = first.to;
    float lowest = std::numeric_limits<float>::infinity();
    for (int i = 0; i < count; ++i) {
      const int pit = pits[i];
      const bool is_free = state.occupant(pit) < 0;
      const bool better = (costs[i] < lowest) & is_free & (pit != first.to);
      best = better ? pit : best;
      lowest = better ? costs[i] : lowest;
    }
    return best;
  }

  std::vector<int> ore_pits_;
  std::vector<Lanes> excess_;  // by group of pits and by grade
};

}  // namespace mining
