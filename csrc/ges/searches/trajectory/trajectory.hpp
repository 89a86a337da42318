// What the textbook searches share: one chain, whose moves are counted in the record.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "ges/searches/search.hpp"

namespace ges {

class Trajectory {
 public:
  Trajectory(const AnyProblem& problem, const Settings& settings, Record& record);

  Random random;

  // Evaluates the first solutions, moves to the best of them, and gives it.
  Evaluated begin(std::span<const Encoded> first);
  // A search calls it last, so that the record has the best solution.
  void end();

  // Whether there is budget for another move, and the target is still to be met.
  bool goes_on();

  Chain& chain() { return *chain_; }
  double energy() const { return chain_->cost() + chain_->penalty(); }
  // The settings' neighbourhoods, without any in which the chain has no moves.
  const std::vector<int>& neighborhoods() const { return neighborhoods_; }
  void move_to(const Evaluated& one) { chain_->start(one.solution, one.evaluation); }

  // Draws up to `stint.moves` moves from one neighbourhood, which it picks at random, and makes
  // those that the stint accepts. Gives the count drawn.
  int try_moves(Chain::Stint stint);
  // Makes a move that gains, and says whether the neighbourhood had one.
  bool descend(int neighborhood, bool takes_best, int sample, double severity);

  // A copy after so many random moves, whatever they cost.
  Solution shaken(const Solution& solution, int moves);
  Evaluated evaluated(Solution solution);

  // Whether one is better than the other by more than rounding.
  bool improves(const Evaluation& one, const Evaluation& other) const;

  // `present` is what the history shows. One that is still `cooling` is no sign of a stall.
  void close_generation(const Evaluation& present, bool cooling = false);
  Census census() const;

 private:
  void count(const Chain::Tally& tally);
  void gather(bool urgent);

  const AnyProblem& problem_;
  const Settings settings_;
  Record& record_;
  const std::unique_ptr<Chain> chain_;
  std::vector<int> neighborhoods_;
  Evaluation present_;
  std::uint64_t barren_ = 0;  // moves in a row that could not be applied
};

}  // namespace ges
