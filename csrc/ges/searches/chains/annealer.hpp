// One chain with what steers it: its schedule of temperatures, and its genes.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "ges/any_problem.hpp"
#include "ges/genes.hpp"
#include "ges/searches/chains/schedule.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// Every stint gets the same work, so its credit is what that kind of move earns for its time.
// Aligned so that two threads never write to one cache line.
class alignas(64) Annealer {
 public:
  Annealer(const AnyProblem& problem, const Settings& settings, const ChainParameters& parameters,
           const Schedule::Plan& plan, const Evaluated& start, Random random);

  const Chain& chain() const { return *chain_; }
  const Schedule& schedule() const { return schedule_; }
  Genome genome() const;

  // Draws no more than so many moves. `now` is the schedule's clock.
  const Chain::Tally& stint(double now, int moves);

  // The best that it has met. Unless `urgent`, a recent one may be missing.
  const Evaluated& best(bool urgent);

  // Its mean energy since the last call.
  double take_mean_energy();
  // Goes on as the other does, from its solution and on its schedule.
  void follow(const Annealer& other, bool to_solution);

  void serialize(Archive& archive);

 private:
  struct Gene {
    int neighborhood;
    OperatorSelection sources;
    int overtime = 0;  // work beyond its stints, for which it sits out later ones

    void serialize(Archive& archive) { archive("sources", sources)("overtime", overtime); }
  };

  std::vector<Prior> priors(const Settings& settings) const;
  double begin();
  void move(int moves);

  const AnyProblem& problem_;
  const std::unique_ptr<Chain> chain_;
  const bool adapts_;
  Random random_;
  Evaluated best_;
  Schedule schedule_;
  const OperatorSelection first_shares_;
  OperatorSelection neighborhoods_;
  std::vector<Gene> genes_;
  Chain::Tally tally_;  // of the last stint
  double energies_ = 0, samples_ = 0;
};

}  // namespace ges
