// Anneals the shovels' places, and values each assignment by its best fractional haulage. Over a
// shift a shovel has hundreds of trips, which moves of a few trips would take too long to refit.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "ges/local/annealing.hpp"
#include "mining/linear/rosters.hpp"

namespace mining {

class PitChoice {
 public:
  struct Settings {
    double hot, cold;    // temperatures, as shares of the cost that can change
    double idle_share;   // see `Haulage`
    double reluctance;   // see `Prices`
    bool by_rosters;     // whether to confirm each value by `RosterProgramme`
    double good_enough;  // it ends on the last assignment below this cost, if there is one
    double steps, seconds;
  };

  PitChoice(const Model& model, const Settings& settings, ges::Context& context)
      : model_(model),
        mine_(model.mine),
        settings_(settings),
        context_(context),
        haulage_(model, settings.idle_share),
        rosters_(model) {}

  // Gives the best assignment seen its trips. With no steps, that is the one that it is given.
  void improve(Snapshot& snapshot) {
    Assignment current = assignment_of(snapshot);
    double haulage = value(current, ges::kInfinity), least = ges::kInfinity;
    if (haulage == ges::kInfinity) return;
    const auto keep_if_best = [&] {
      const double cost = haulage + change_cost(current);
      if (cost >= std::max(least, settings_.good_enough)) return;
      least = std::min(least, cost);
      std::ranges::transform(current, snapshot.places.begin(), &Post::place);
      snapshot.hauls = haulage_.trips();
    };
    reluctance_ = std::max(kChangeCost, settings_.reluctance);
    keep_if_best();

    const double start = context_.watch.limited() ? context_.watch.elapsed() : 0;
    Assignment next;
    for (double done; (done = progress(start)) < 1;) {
      const double size = std::max(least - model_.scales.constant, model_.scales.fine);
      const double temperature = size * ges::geometric(settings_.hot, settings_.cold, done);
      for (const double end = steps() + kStage; steps() < end; ++drawn_) {
        next = current;
        if (!change(next) || (random().below(4) == 0 && !change(next)) || next == current) continue;
        const double rise = temperature * random().pick(ges::kExponentialQuantiles) +
                            change_cost(current) - change_cost(next);
        if (haulage_.cost() + least_rise(current, next) > haulage + rise) continue;
        const double cost = value(next, haulage + rise);
        if (cost == ges::kInfinity) continue;
        haulage = cost;
        current.swap(next);
        keep_if_best();
      }
    }
    context_.moves += drawn_;
  }

 private:
  static constexpr double kStage = 2000;

  ges::Random& random() { return context_.random; }

  // Infinite if it is above `cutoff`. Otherwise the assignment's haulage becomes the current one.
  double value(const Assignment& assignment, double cutoff) {
    double cost = haulage_.solve(assignment, cutoff);
    if (cost < ges::kInfinity && settings_.by_rosters) {
      rosters_.assign(assignment);
      cost = rosters_.solve(cutoff);
    }
    if (cost < ges::kInfinity) haulage_.keep();
    return cost;
  }

  // The work so far, in what one move of a few trips takes.
  double steps() const {
    return 4.0 * drawn_ + (haulage_.work() + rosters_.work()) / kEntriesAMove;
  }

  double progress(double start) {
    if (steps() >= settings_.steps || context_.watch.expired()) return 1;
    const double timed =
        context_.watch.limited() ? (context_.watch.elapsed() - start) / settings_.seconds : 0;
    return std::max(steps() / settings_.steps, timed);
  }

  double change_cost(const Assignment& assignment) const {
    double cost = 0;
    for (int s = 0; mine_.replanning && s < mine_.shovel_count; ++s) {
      cost += mine_.change_cost(s, assignment[s].place, assignment[s].working, reluctance_);
    }
    return cost;
  }

  // Most changes fail on this bound, which takes a small part of the time of a programme.
  double least_rise(const Assignment& current, const Assignment& next) const {
    double rise = 0;
    for (int s = 0; s < mine_.shovel_count; ++s) {
      if (next[s] == current[s]) continue;
      rise += haulage_.dual_value(s, next[s]) - haulage_.dual_value(s, current[s]);
    }
    return rise;
  }

  // A shovel starts, stops or goes to another place, or two trade posts. False if they may not.
  bool change(Assignment& assignment) {
    const int shovel = random().below(mine_.shovel_count), kind = random().below(8);
    Post& post = assignment[shovel];
    if (kind == 0) {
      post.working = !post.working;
      return may_take(shovel, post);
    }
    const int place = kind <= 2   ? random().pick(assignment).place
                      : kind <= 4 ? random().pick(model_.scales.similar[post.place])
                                  : random().below(mine_.place_count);
    const int other = std::ranges::find(assignment, place, &Post::place) - assignment.begin();
    if (mine_.shovels[shovel].fixed || other == shovel) return false;
    if (other == mine_.shovel_count) {
      post = {place, true};
      return may_take(shovel, post);
    }
    std::swap(post, assignment[other]);
    if (!post.working) std::swap(post.working, assignment[other].working);
    return !mine_.shovels[other].fixed && may_take(shovel, post) &&
           may_take(other, assignment[other]);
  }

  bool may_take(int shovel, Post post) const {
    return !post.working || (mine_.can_work(shovel, post.place) &&
                             mine_.shovels[shovel].minimum <= mine_.places[post.place].available);
  }

  const Model& model_;
  const Mine& mine_;
  const Settings settings_;
  ges::Context& context_;
  Haulage haulage_;
  RosterProgramme rosters_;
  double reluctance_ = kChangeCost;
  std::uint64_t drawn_ = 0;
};

}  // namespace mining
