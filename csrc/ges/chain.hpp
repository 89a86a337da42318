// A solution that makes and judges its own moves, in place. A search sets its rule of acceptance
// and chooses its neighbourhoods, and leaves it alone for microseconds at a time.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>

#include "ges/acceptance.hpp"
#include "ges/archive.hpp"
#include "ges/components.hpp"
#include "ges/erased.hpp"
#include "ges/learning/operator_selection.hpp"
#include "ges/stop.hpp"

namespace ges {

class Chain {
 public:
  struct Options {
    bool guided = true;           // whether places have other sources than a uniform draw
    bool weights = true;          // whether each constraint learns a weight of its own
    bool deltas = true;           // whether to price by deltas, where that is quicker
    bool feasible_first = false;  // whether to learn a weight where the problem has its own
  };

  // Random moves of one kind under one rule, until either limit is reached.
  struct Stint {
    int neighborhood = 0;
    int source = 0;  // of its places; the first is uniform
    double temperature = 0;
    int work = 0;  // in about a nanosecond each, by a count that is the same on every machine
    int moves = 0;
    LateEnergies* late = nullptr;  // in place of the temperature

    bool quenches() const { return temperature == 0 && !late; }

    [[gnu::always_inline]] double allowance(const auto& chain, Random& random) const {
      if (!late) [[likely]] {
        return temperature * draw_exponential(random);
      }
      return late->allowance(chain.cost() + chain.penalty());
    }
  };

  // A look through one neighbourhood for a move that gains.
  struct Scan {
    int neighborhood;
    bool takes_best;  // rather than the first
    int sample;       // the random moves that stand for a neighbourhood that lists none
    int moves;        // the most that it may price
    double severity;  // a violation costs so many times its first weight
    Watch& watch;
  };

  struct Tally {
    int drawn = 0, priced = 0, work = 0;
    int rises = 0;       // accepted moves that raised the energy: the cost plus the penalty
    int real_rises = 0;  // those of them by a real step, which shrinks until it passes
    double heat = 0;     // the sum of those rises
    double gain = 0;     // the credit that the accepted moves earned
    double reach = 0;    // that which the source of their places earned

    void serialize(Archive& archive) {
      archive("priced", priced)("rises", rises)("real_rises", real_rises)("heat", heat);
    }
  };

  virtual ~Chain() = default;

  // The defaults, here and below, are those of a chain that knows nothing of its problem.
  virtual bool has_reals() const { return false; }
  virtual Prior prior(int /*neighborhood*/) const { return {}; }
  virtual int sources(int /*neighborhood*/) const { return 1; }

  // Moves to a solution, and keeps what it has learnt.
  virtual void start(const Solution& solution, const Evaluation& evaluation) = 0;
  // Samples moves for the typical size of a change in the cost, and weighs violations alike.
  virtual double calibrate(Random&) { return 1; }

  // It then steers the weights of its constraints.
  virtual Tally run(const Stint& stint, Random& random) = 0;
  // Makes a move that lowers the energy, and says whether it found one.
  virtual bool descend(const Scan& scan, Tally& tally, Random& random) = 0;

  virtual const Solution& solution() const = 0;
  virtual Evaluation evaluation() const = 0;  // which deltas may have rounded
  virtual double cost() const = 0;
  virtual double penalty() const = 0;  // 0 if the solution is feasible

  // Whether it cannot find its way back to feasible solutions, and should start from one.
  virtual bool trapped() = 0;

  // The least cost of the feasible solutions that it has met, since it last forgot them.
  virtual double bar() const = 0;
  virtual void forget_best() = 0;
  // That solution with its evaluation, if it is new; or while there is none, the least violating.
  // Null also if evaluating it would take much of the time, unless that is `urgent`.
  virtual const Solution* take_best(bool urgent, Evaluation& evaluation) = 0;

  // Its solution, and what it has learnt.
  virtual void serialize(Archive&) {}
};

// A hook. Other problems get a `PlainChain`.
template <class P>
concept Chaining = requires(const P problem, Chain::Options options) {
  { problem.chain(options) } -> std::same_as<std::unique_ptr<Chain>>;
};

}  // namespace ges
