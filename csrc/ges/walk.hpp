// The evolution strategy with one parent, for problems whose every evaluation counts.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "ges/adaptation.hpp"
#include "ges/annealing.hpp"
#include "ges/arvns.hpp"
#include "ges/record.hpp"
#include "ges/thermostat.hpp"
#include "ges/threads.hpp"

namespace ges {

// The parent has a brood of offspring at a time, each mutated by one neighbourhood, and the best
// of them takes its place unless it is worse by more than the temperature allows. A generation is
// λ offspring. As in `Engine`, the number of threads does not change the result.
template <Problem P>
class Walk {
 public:
  Walk(const P& problem, const Settings& settings, const Stop& stop, const Monitor& monitor)
      : problem_(problem),
        settings_(settings),
        record_(problem, stop, monitor, /*walking=*/true),
        team_(std::min(settings.threads, settings.brood), record_.watch),
        thermostat_(settings.heat),
        brood_(std::min(settings.brood, settings.lambda)) {}

  Outcome run(std::span<const Encoded> solutions) {
    const auto search = [&] {
      start(solutions);
      while (!record_.finished()) {
        if (live_generation()) record_.close_generation(parents_);
      }
    };
    return record_.conclude(search, parents_);
  }

 private:
  using State = typename P::State;
  using Member = Individual<State>;

  enum class Fate { kUnborn, kUnchanged, kScreenedOut, kMutated, kEvaluated };

  struct Child : Member {
    Fate fate = Fate::kUnborn;
    double allowance = 0;  // by how much it may be worse than the parent
    double rise = 0;       // by how much it is
    std::uint64_t moves = 0;
  };

  static constexpr int kMostTries = 20;  // to change a solution, where few moves can be applied
  static constexpr int kOffspringBetweenLooks = 32;
  static constexpr double kSecondsWorthSharing = 20e-6;
  static constexpr int kTrialCycles = 6;
  static constexpr double kTrialShare = 0.125;  // of the budget

  void start(std::span<const Encoded> solutions) {
    auto first = record_.evaluate_first(solutions);
    auto& best = *std::ranges::min_element(
        first, [](const auto& a, const auto& b) { return a->evaluation.beats(b->evaluation); });
    Random random = Random::stream(settings_.seed, 0, 0);
    best->genome = build_mutation_vectors(settings_, random);
    parents_.push_back(std::move(best));
    record_.open(parents_);
  }

  // Whether it came to its end.
  bool live_generation() {
    for (int born = 0, next_look = 0; born < settings_.lambda;) {
      if (CallsUser<P> || born >= next_look) {
        if (record_.watch.expired()) return false;
      }
      if (born >= next_look) {
        thermostat_.set_progress(progress(born));
        next_look = born + kOffspringBetweenLooks;
      }
      const int size = record_.affordable(std::min<int>(brood_.size(), settings_.lambda - born));
      if (size == 0 || record_.reached_target()) return false;
      const std::span brood = std::span(brood_).first(size);
      breed(brood, born);
      choose_heir(brood);
      born += size;
    }
    return record_.watch.reason() == Reason::kNone;
  }

  // How far the present cycle of cooling has come. With no budget to spread it over, each cycle is
  // twice as long as the last. A target may be easy to reach, so short cycles try for it first.
  double progress(int born) const {
    const auto doubling = [](double time) {
      return (time + 1) / std::bit_floor(static_cast<std::uint64_t>(time + 1)) - 1;
    };
    const double generations = record_.generation() + 1.0 * born / settings_.lambda;
    if (!record_.has_budget()) return doubling(generations);
    const double used = record_.share_used(generations);
    if (!record_.has_target()) return used;
    if (used >= kTrialShare) return (used - kTrialShare) / (1 - kTrialShare);
    return doubling(used / kTrialShare * ((1 << kTrialCycles) - 1));
  }

  void breed(std::span<Child> brood, int born) {
    const bool together = evaluates_together(problem_);
    const auto bear_some = [&](int, int first, int last) {
      for (int i = first; i < last; ++i) {
        Child& child = brood[i];
        bear(child, born + i);
        if (child.fate != Fate::kMutated || together) continue;
        child.evaluation = problem_.evaluate(child.state);
        child.fate = Fate::kEvaluated;
      }
    };
    const int size = static_cast<int>(brood.size());
    if (size == 1 || together) {
      bear_some(0, 0, size);
    } else {
      share(brood, born == 0, bear_some);
    }
    if (!together) return;
    std::vector<Child*> mutated;
    for (Child& child : brood) {
      if (child.fate == Fate::kMutated) mutated.push_back(&child);
    }
    record_.evaluate_together(mutated);
    for (Child* child : mutated) child->fate = Fate::kEvaluated;
  }

  // Threads only slow down a brood that is quickly made, so each generation times an offspring.
  void share(std::span<Child> brood, bool timed, const auto& bear_some) {
    const int size = static_cast<int>(brood.size());
    if (!timed && seconds_each_ * size < kSecondsWorthSharing) return bear_some(0, 0, size);
    for (Child& child : brood) child.fate = Fate::kUnborn;
    const int batch = std::clamp<double>(2e-6 / seconds_each_, 1, size);
    team_.share(size, timed ? 1 : batch, [&](int member, int first, int last) {
      const bool sample = timed && first == size / 2;
      const double began = sample ? record_.watch.elapsed() : 0;
      bear_some(member, first, last);
      if (sample) seconds_each_ = record_.watch.elapsed() - began + 1e-9;
    });
  }

  void bear(Child& child, int index) const {
    Random random = Random::stream(settings_.seed, record_.generation() + 1, index);
    child.genome = parent().genome;
    relax_strengths(child.genome, settings_, random);
    update_parameters(child.genome, settings_, random);
    child.allowance = thermostat_.temperature() * random.pick(kExponentialQuantiles);
    child.moves = 0;
    child.fate = Fate::kUnchanged;
    if (settings_.neighborhoods.empty()) return;
    for (int tries = 0; tries < kMostTries && child.fate == Fate::kUnchanged; ++tries) {
      const std::size_t k = draw_neighborhood(child.genome, tries > 0, random);
      with_component(problem_.neighborhoods, settings_.neighborhoods[k], [&](const auto& chosen) {
        mutate(child, chosen, child.genome.genes[k].strength, random);
      });
    }
  }

  // A lone move whose delta is too high is dropped before the parent is even copied.
  void mutate(Child& child, const auto& neighborhood, int strength, Random& random) const {
    const State& origin = parent().state;
    const auto move = neighborhood.draw(origin, random);
    ++child.moves;
    if (!move.can_be_applied(origin)) return;
    if constexpr (CostedMove<decltype(move), State>) {
      if (strength == 1 && parent().evaluation.feasible) {
        child.rise = move.cost(origin);
        if (child.rise > child.allowance + rounding()) {
          child.fate = Fate::kScreenedOut;
          return;
        }
      }
    }
    child.state = origin;
    move.apply(child.state);
    Mutation more;
    shake(child.state, neighborhood, strength - 1, random, more);
    child.moves += more.drawn;
    if (!known_alike(problem_, child.state, origin)) child.fate = Fate::kMutated;
  }

  void choose_heir(std::span<Child> brood) {
    const Evaluation own = parent().evaluation;
    Child* heir = nullptr;
    for (Child& child : brood) {
      if (child.fate == Fate::kUnborn) continue;
      record_.offspring += 1;
      record_.moves += child.moves;
      if (child.fate == Fate::kUnchanged) continue;
      record_.evaluations += 1;
      if (child.fate == Fate::kEvaluated) {
        record_.remember(child);
        child.rise = rise(own, child.evaluation);
        report_to_problem(child);
      }
      if (child.rise > rounding()) thermostat_.saw(child.rise);
      if (child.fate == Fate::kScreenedOut || child.rise > child.allowance) continue;
      if (!heir || child.rise - child.allowance < heir->rise - heir->allowance) heir = &child;
    }
    if (heir) succeed(*heir);
  }

  void succeed(Child& heir) {
    Member& seat = *parents_.front();
    if (heir.rise > rounding()) thermostat_.climbed();
    // Genes that only cross plateaus would otherwise crowd out those that make progress.
    if (std::abs(heir.rise) > rounding()) std::swap(seat.genome, heir.genome);
    std::swap(seat.state, heir.state);
    seat.evaluation = heir.evaluation;
  }

  // The lessons of a large brood all come from one parent, so each counts for less.
  void report_to_problem(const Child& child) const {
    if constexpr (requires { problem_.learn(child.state, Verdict::kBetter, 1.0); }) {
      const bool broke = parent().evaluation.feasible && !child.evaluation.feasible;
      const Verdict verdict = broke            ? Verdict::kInfeasible
                              : child.rise < 0 ? Verdict::kBetter
                              : child.rise > 0 ? Verdict::kWorse
                                               : Verdict::kEqual;
      problem_.learn(child.state, verdict, std::min(1.0, 4.0 / brood_.size()));
    }
  }

  double rise(const Evaluation& from, const Evaluation& to) const {
    if (settings_.feasible_first && from.feasible != to.feasible) {
      return to.feasible ? -kInfinity : kInfinity;
    }
    return from.cost == to.cost ? 0 : to.cost - from.cost;  // both may be infinite
  }

  // The same sum in another order may differ by this much.
  double rounding() const {
    const double size = std::abs(parent().evaluation.cost);
    return size < kInfinity ? 1e-14 * size : 0;
  }

  const Member& parent() const { return *parents_.front(); }

  const P& problem_;
  const Settings settings_;
  Record<P> record_;
  Team team_;
  Thermostat thermostat_;
  typename Record<P>::Population parents_;  // of one
  std::vector<Child> brood_;
  double seconds_each_ = 1;
};

}  // namespace ges
