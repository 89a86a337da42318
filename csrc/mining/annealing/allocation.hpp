// The encoding that annealing works on: trips by shovel and pool, under a search cost of its own.
#pragma once

#include <algorithm>
#include <array>

#include <span>

#include <vector>

#include "ges/components.hpp"
#include "mining/annealing/fleet.hpp"
#include "mining/annealing/scales.hpp"
#include "mining/annealing/snapshot.hpp"

namespace mining {

// What the search cost charges, beside the blend's deviation and the trucks' weights. A trip off
// the production goal truly costs thousands of times more than those, which would freeze the search
// long before they matter. So production and the limits start cheap and grow dearer as it cools.
struct Prices {
  double production = 1;   // the share of its true cost
  double limit = 1;        // for a tonne outside a limit of production, a shovel or a pool
  double blend_limit = 1;  // for a tonne of typical ore that it would take to repair the blend
  // For a shovel that leaves the running plan, beside its move cost.
  double change_penalty = kChangeCost;
};

// So many tonnes more from a place, or fewer.
struct Dig {
  int place;
  double tonnes;
};

class Allocation {
 public:
  using Tonnes = std::array<double, 2>;  // by material

  Allocation(const Mine& mine, const Scales& scales, const Fleet& fleet, const Snapshot& snapshot,
             const Prices& prices = {});

  Allocation(const Allocation&);
  ~Allocation();

  const Mine& mine;
  const Scales& scales;
  const Fleet& fleet;
  bool pinned = false;  // whether the shovels must stay where they are
  bool scarce = true;   // whether the last minutes of a truck are worth filling

  int place(int shovel) const { return places_[shovel]; }
  int occupant(int place) const { return occupant_[place]; }
  int material(int shovel) const { return mine.places[places_[shovel]].material; }
  bool can_work(int shovel) const { return mine.can_work(shovel, places_[shovel]); }
  int trips(int shovel, int pool) const { return trips_[cell(shovel, pool)]; }
  bool fits(int pool, int shovel) const {
    return fleet.compatible[pool * mine.shovel_count + shovel];
  }
  double tonnes(int shovel) const { return tonnes_[shovel]; }
  double minutes(int pool) const { return minutes_[pool]; }
  double trip_minutes(int place, int pool) const {
    return mine.minutes(place, fleet.pools[pool].timing);
  }
  double surplus(int grade) const { return surplus_[grade]; }
  const Tonnes& output() const { return output_; }
  const std::vector<Haul>& hauls() const { return hauls_; }
  const Prices& prices() const { return prices_; }

  void copy_to(Snapshot& snapshot) const;

  // Each gives the change in one part of the search cost, for the given new values.

  double shovel_delta(int shovel, int place, double tonnes) const {
    return shovel_terms(shovel, place, tonnes).cost - shovel_terms_[shovel].cost;
  }

  // For the pits that several shovels share. A pit may be among the digs more than once.
  double pits_delta(std::span<const Dig> digs) const {
    return mine.shares_pits ? shared_pits_delta(digs) : 0;
  }

  double pits_delta(Dig first, Dig second) const { return pits_delta(std::array{first, second}); }

  double pool_delta(int pool, double more_minutes) const {
    return pool_terms(pool, minutes_[pool] + more_minutes).cost - pool_terms_[pool].cost;
  }

  double production_delta(const Tonnes& output) const {
    return production_terms(output).cost - production_.cost;
  }

  double blend_delta(double ore, const auto& more_surplus) const {
    return blend_terms(ore, more_surplus).cost - blend_.cost;
  }

  // Two places give more or fewer tonnes.
  double blend_delta(double ore, int first, double more_first, int second,
                     double more_second) const {
    const double *one = mine.excess(first), *two = mine.excess(second);
    return blend_delta(ore, [&](int g) { return more_first * one[g] + more_second * two[g]; });
  }

  // The most that a move can save on the blend and on the fleet. They let it give up early.
  double blend_cost() const { return blend_.cost; }
  double most_fleet_saving() const { return fleet_.cost - fleet_.objective * kFixedShare; }

  double search_cost() const {
    return production_.cost + blend_.cost + fleet_.cost + shovels_.cost +
           prices_.limit * pits_breach_;
  }

  // Equation 4, if each pool's minutes could be divided freely among its trucks.
  ges::Evaluation evaluation() const {
    const double objective =
        production_.objective + blend_.objective + fleet_.objective + shovels_.objective;
    const double breach =
        production_.breach + blend_.breach + fleet_.breach + shovels_.breach + pits_breach_;
    return {objective + kBreachMarkup * std::max(kPenalty, scales.tonne) * breach, objective,
            breach < kBreachRounding};
  }

  // Moves change the allocation through these, and then update the terms that they touched.

  void add(const Haul& haul);

  // Whoever stands at two places trades them, trips and all.
  void trade_places(int first, int second);

  void update_shovel(int shovel) {
    shovels_.replace(shovel_terms_[shovel], shovel_terms(shovel, place(shovel), tonnes_[shovel]));
  }

  void update_pool(int pool) {
    fleet_.replace(pool_terms_[pool], pool_terms(pool, minutes_[pool]));
  }

  void update_output() {
    production_ = production_terms(output_);
    blend_ = blend_terms(output_[kOre], [](int) { return 0.0; });
  }

  // Also computes the running sums anew, which clears their rounding errors.
  void set_prices(const Prices& prices);

  // For `ges::check_moves`.
  Allocation rebuilt() const;
  bool same_as(const Allocation& other) const;

 private:
  struct Terms {
    double objective = 0;  // the part in Equation 4
    double breach = 0;     // of limits, in tonnes
    double cost = 0;       // the part in the search cost

    // Changes one part of this sum.
    void replace(Terms& part, const Terms& now) {
      objective += now.objective - part.objective;
      breach += now.breach - part.breach;
      cost += now.cost - part.cost;
      part = now;
    }
  };

  // A truck's weight is a step that gives the search no slope. This much of it is charged on first
  // use, and the rest as the truck fills.
  static constexpr double kFixedShare = 0.3;
  // The rest follows a parabola that bends so much. Nearly empty trucks then gain by handing their
  // trips to fuller ones.
  static constexpr double kConcavity = 0.5;
  // The slightest breach of a limit can gain a whole trip, so each costs this share of one more.
  static constexpr double kBreachStep = 0.1;
  // The three above were found by trial.

  // Ranks an infeasible allocation by its breach before its objective.
  static constexpr double kBreachMarkup = 10;
  // What rounding may leave in the running sum of breaches, and in a count of full trucks.
  static constexpr double kBreachRounding = 1e-7, kTrucksRounding = 1e-10;

  double shared_pits_delta(std::span<const Dig> digs) const;

  int cell(int shovel, int pool) const { return shovel * fleet.size() + pool; }

  void dig(int place, double tonnes) {
    const Place& at = mine.places[place];
    output_[at.material] += tonnes;
    if (at.shared) {
      const double over = pit_tonnes_[at.pit] - at.available;
      pits_breach_ += breach(over + tonnes) - breach(over);
      pit_tonnes_[at.pit] += tonnes;
    }
    if (at.material != kOre) return;
    const double* excess = mine.excess(place);
    for (int g = 0; g < mine.grade_count; ++g) surplus_[g] += tonnes * excess[g];
  }

  // The tonnes that are charged for being so many outside a limit.
  double breach(double tonnes) const { return tonnes > kTolerance ? tonnes + step_ : 0; }

  // Below its minimum a shovel is repaired by loading more or by stopping, whichever is nearer.
  Terms shovel_terms(int shovel, int place, double tonnes) const {
    const double broken = breach(std::max(std::min(tonnes, mine.shovels[shovel].minimum - tonnes),
                                          tonnes - mine.most_tonnes(shovel, place)));
    if (!mine.replanning) return {0, broken, prices_.limit * broken};
    return {mine.change_cost(shovel, place, tonnes > 0), broken,
            prices_.limit * broken +
                mine.change_cost(shovel, place, tonnes > 0, prices_.change_penalty)};
  }

  Terms pool_terms(int index, double minutes) const {
    const Pool& pool = fleet.pools[index];
    if (minutes == 0) return {};
    const double trucks = std::min(minutes, pool.minutes) * pool.trucks_a_minute;
    const int full = static_cast<int>(trucks - kTrucksRounding);
    const double fill = trucks - full, *weights = &pool.weight_of_first[full];

    const double charged =
        kFixedShare + (1 - kFixedShare) * fill * (1 + kConcavity - kConcavity * fill);
    const double over = minutes - pool.minutes;
    const double broken = over > kTolerance ? over * pool.capacity * trips_a_minute_ + step_ : 0;
    return {weights[1], broken,
            weights[0] + charged * (weights[1] - weights[0]) + prices_.limit * broken};
  }

  Terms production_terms(const Tonnes& output) const {
    Terms terms;
    for (const int material : {kWaste, kOre}) {
      const Goal& goal = mine.production[material];
      terms.objective += goal.deviation(output[material]);
      terms.breach += goal.violation(output[material]);
    }
    terms.cost = prices_.production * terms.objective + prices_.limit * terms.breach;
    return terms;
  }

  Terms blend_terms(double ore, const auto& more_surplus) const {
    double objective = 0, broken = 0;
#pragma omp simd reduction(+ : objective, broken)
    for (int g = 0; g < mine.grade_count; ++g) {
      const double surplus = surplus_[g] + more_surplus(g);
      objective += std::max(above_[g] * surplus, below_[g] * surplus);
      const double outside = std::max(low_[g] * ore - surplus, surplus - high_[g] * ore);
      broken += positive(outside - kTolerance / 2) * tonnes_to_repair_[g];
    }
    return {objective, broken, objective + prices_.blend_limit * broken};
  }

  const double step_ = kBreachStep * scales.trip;
  const double trips_a_minute_ = 1 / scales.minutes;
  std::vector<double> below_, above_, low_, high_,
      tonnes_to_repair_;  // by grade, laid out for SIMD

  std::vector<int> places_, occupant_;
  std::vector<Haul> hauls_;        // the cells that have trips, to draw from
  std::vector<int> slot_, trips_;  // by cell: where it is in `hauls_`, and its trips
  std::vector<double> tonnes_, minutes_, surplus_;
  Tonnes output_{};

  Prices prices_;
  std::vector<Terms> shovel_terms_;
  std::vector<double> pit_tonnes_;  // kept for shared pits only
  std::vector<Terms> pool_terms_;
  double pits_breach_ = 0;
  Terms production_, blend_, fleet_, shovels_;
};

}  // namespace mining
