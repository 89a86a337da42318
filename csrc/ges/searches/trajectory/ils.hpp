// Iterated local search (Lourenço, Martin and Stützle 2003). With a crossover it keeps a few elite
// solutions, and now and then moves towards one of them in place of a perturbation.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "ges/searches/trajectory/descent.hpp"

namespace ges {

// A generation is one local search.
class IteratedLocalSearch {
 public:
  static constexpr const char* name = "ils";

  struct Parameters : DescentParameters {
    int strength = 1;
    double crossover = 0;
    int elite = 1;

    void serialize(Archive& archive) {
      DescentParameters::serialize(archive);
      archive("strength", strength)("crossover", crossover)("elite", elite);
    }
  };

  IteratedLocalSearch(const AnyProblem& problem, const Settings& settings,
                      const Parameters& parameters, Record& record)
      : problem_(problem),
        parameters_(parameters),
        record_(record),
        trajectory_(problem, settings, record),
        descend_(problem, settings, parameters, record, trajectory_) {}

  void run(std::span<const Encoded> first) {
    Evaluated present = trajectory_.begin(first);
    while (!record_.finished()) {
      Evaluated next = descend_(record_.generation() == 0 ? present.solution : perturbed(present));
      if (parameters_.crossover > 0) offer_to_elite(next);
      if (!trajectory_.improves(present.evaluation, next.evaluation)) present = std::move(next);
      trajectory_.close_generation(present.evaluation);
    }
    trajectory_.end();
  }

  Census census() const { return trajectory_.census(); }

 private:
  Solution perturbed(const Evaluated& present) {
    Random& random = trajectory_.random;
    if (elite_.size() < 2 || random.uniform() >= parameters_.crossover)
      return trajectory_.shaken(present.solution, parameters_.strength);
    Solution child = present.solution;
    problem_.recombine(child, random.pick(elite_).solution, random);
    return child;
  }

  // They are the best local optima, one of each cost.
  void offer_to_elite(const Evaluated& one) {
    const auto place = std::ranges::find_if(elite_, [&](const Evaluated& held) {
      return !trajectory_.improves(held.evaluation, one.evaluation);
    });
    if (place != elite_.end() && !trajectory_.improves(one.evaluation, place->evaluation)) return;
    elite_.insert(place, one);
    if (std::ssize(elite_) > parameters_.elite) elite_.pop_back();
  }

  const AnyProblem& problem_;
  const Parameters parameters_;
  Record& record_;
  Trajectory trajectory_;
  Descent descend_;
  std::vector<Evaluated> elite_;
};

static_assert(Search<IteratedLocalSearch>);

}  // namespace ges
