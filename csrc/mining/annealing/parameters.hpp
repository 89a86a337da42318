// How one annealing of a mine cools, and how its prices rise meanwhile.
#pragma once

#include <algorithm>

#include "ges/local/annealing.hpp"
#include "mining/annealing/allocation.hpp"
#include "mining/linear/pit_choice.hpp"

namespace mining {

// No one setting suits every mine, so each annealing draws its own.
class Parameters {
 public:
  // `best` is the best plan so far.
  Parameters(const Model& model, const ges::Evaluation& best, ges::Random& random)
      : goals_met(best.feasible && best.objective - model.scales.constant <
                                       model.scales.tonne * model.scales.trip / 8),
        scales_(model.scales),
        random_(random) {
    draw_cooling(model.mine, best.feasible);
    draw_steps(model.mine);
    // The programme pays where a shovel has many trips, or where the goals are hard to meet.
    const bool pays = scales_.shovel > 40 * scales_.trip || !goals_met;
    const double size = Haulage::size(model);
    if (size < kLargestTableau && happens(pays ? 0.7 : 0.05)) {
      draw_pit_choice(best);
      if (!goals_met && size < kLargestTableau / 4 && happens(0.8)) draw_dive();
    }
    if (model.mine.replanning) draw_replanning();
  }

  Prices prices(double progress, double temperature) const {
    const auto now = [&](double first, double last) {
      return ges::geometric(first, last, progress);
    };
    const double a_tonne = temperature / (scales_.trip * now(first_tonnes_, last_tonnes_));
    return {
        .production = a_tonne < scales_.tonne ? a_tonne / scales_.tonne : 1,
        .limit = a_tonne * now(kFirstMarkup, last_markup_),
        .blend_limit = temperature / now(first_blend_ * scales_.shovel, last_blend_ * scales_.trip),
        .reluctance = std::max(kChangeCost, reluctance_ * temperature)};
  }

  const bool goals_met;  // by the best plan so far
  double hot, cold, cold_pooled;
  double length;                  // as a share of the steps allowed
  bool pinned;                    // keep the shovels where they are when annealing begins
  bool pooled;                    // begin with like trucks pooled
  double from, from_once_packed;  // how far into the cooling each part begins
  bool returns = false;           // first send the shovels back to the running plan's pits
  bool linear = false;            // first choose the pits by linear programming
  double dive_steps = 0;          // if any, give the trucks whole rosters in place of pooling them
  PitChoice::Settings pit_choice{};

 private:
  static constexpr double kLargestTableau = 2e5;

  double between(double low, double high) { return ges::geometric(low, high, random_.uniform()); }
  bool happens(double chance) { return random_.uniform() < chance; }

  void draw_cooling(const Mine& mine, bool feasible) {
    // Where the goals can be met, what is left to win lies in the blend. Where they cannot, tonnes
    // come first: start hot enough to reshape production, and end by telling single tonnes apart.
    const bool tonnes_first = happens(goals_met ? 0.15 : 0.75);
    const double blend_hot = 0.1 * scales_.coarse, a_trip = scales_.tonne * scales_.trip;
    hot = tonnes_first ? between(blend_hot, std::max(blend_hot, 0.4 * a_trip)) : blend_hot;
    cold = std::min(hot, between(0.05, 0.5) * scales_.fine);
    // Shovels stop moving at a much higher temperature than trips do. Where the choice of pits is
    // the hard part, it pays to stay just above that temperature.
    const bool stays_warm = !tonnes_first && random_.coin();
    cold_pooled = stays_warm ? std::max(cold, between(0.08, 0.25) * hot) : cold;
    last_tonnes_ = tonnes_first ? between(0.002, 0.03) : between(0.02, 0.05);
    // Under tight limits the best plan may have no good neighbours. Only a hot search finds it.
    const bool stays_hot = !goals_met && happens(0.5 / mine.shovel_count);
    if (stays_hot) last_tonnes_ = between(0.1, 1);
    first_tonnes_ = between(0.2, 0.4);
    // A scarce fleet gains by single trips in well filled rosters, which heat soon breaks up.
    if (!goals_met && !stays_hot) {
      first_tonnes_ /= 2;
      last_tonnes_ /= 4;
    }
    last_markup_ = between(5, 25);
    first_blend_ = between(0.1, 3);
    last_blend_ = between(0.005, 0.05);
    // Where the blend's limits hold production back, they must outweigh it from the start.
    if (tonnes_first && happens(feasible ? 0.35 : 0.7)) {
      const double strictness = between(0.3, 10);
      first_blend_ = first_tonnes_ * scales_.trip / (strictness * scales_.shovel);
      last_blend_ = last_tonnes_ / (strictness * last_markup_);
    }
  }

  void draw_steps(const Mine& mine) {
    // A pool does not show how well a pit's trips fill a truck's time. So with a scarce fleet the
    // pits are often left to mutation and selection, unless the shovels are too many for that.
    pinned = happens(goals_met ? 0.05 : std::min(0.7, 4.0 / mine.shovel_count));
    pooled = happens(goals_met ? 0.95 : 0.9);
    // Short of the goals, what counts is which pits are worked. Many brief annealings try more of
    // those choices than a few long ones.
    length = goals_met ? 1 : between(0.03, 0.3);
    from = happens(0.3) ? 0.5 * random_.uniform() : 0;
    from_once_packed = std::max(from, (goals_met ? 0.7 : 0.3) * random_.uniform());
  }

  // Rounding the programme's trips gives a good plan, so the annealing that follows starts cool.
  void draw_pit_choice(const ges::Evaluation& best) {
    linear = pooled = true;
    pinned = happens(0.7);
    pit_choice.hot = between(0.005, 0.15);
    pit_choice.cold = pit_choice.hot * between(0.02, 0.3);
    pit_choice.idle_share = random_.uniform();
    pit_choice.steps = between(0.1, 2);
    // The pits that are best for fractions of trips are not always the best for whole ones.
    if (best.feasible && random_.coin()) pit_choice.good_enough = best.cost;
    from = from_once_packed = 0.3 + 0.6 * random_.uniform();
  }

  // Rosters show the idle time for what it is, so less of it needs to be guessed.
  void draw_dive() {
    dive_steps = between(0.15, 1.5);
    pit_choice.by_rosters = random_.coin();
    pit_choice.idle_share *= pit_choice.by_rosters ? 0.15 : 0.5;
    pit_choice.steps *= happens(0.3) ? 0 : pit_choice.by_rosters ? 2 : 1;
  }

  // What a change truly costs may be far too little to steer by, so it is often made dearer.
  void draw_replanning() {
    returns = random_.below(3) == 0;
    if (random_.coin()) reluctance_ = between(0.3, 10);
    pit_choice.reluctance = reluctance_ * cold;
    if (returns && random_.coin()) pinned = true, pit_choice.steps = 0;
  }

  // What the temperature is worth in production, in trips, at first and at last.
  double first_tonnes_, last_tonnes_;
  // How much dearer a tonne outside a limit is than one off the goal.
  static constexpr double kFirstMarkup = 1.5;
  double last_markup_;
  // What the temperature is worth against the blend's limits: in shovel loads, and then in trips.
  double first_blend_, last_blend_;
  double reluctance_ = 0;  // in temperatures
  const Scales& scales_;
  ges::Random& random_;
};

}  // namespace mining
