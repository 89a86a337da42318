// A chain's present solution, with its cost and constraints, and the best that it has been.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "formulas/deltas.hpp"
#include "formulas/incumbent.hpp"
#include "formulas/moves/move.hpp"
#include "formulas/problem.hpp"

namespace formulas {

class Position {
 public:
  explicit Position(const Problem& problem);
  Position(const Position&) = delete;

  const ges::Solution& solution() const { return solution_; }
  const Words& x() const { return x_; }
  double cost() const { return cost_; }

  Penalties penalties;
  std::optional<Deltas> deltas;  // none where whole evaluations are quicker

  void move_to(const ges::Solution& solution);
  // From now on it prices only by whole evaluations, of several moves at a time.
  void switch_to_lanes();

  // Whole evaluations. A batch has up to `width` moves, and a price for each when it is evaluated.
  int width() const { return batch_->width; }
  void stage(int lane, const Extent& part, const Move& move) {
    move.apply(part, candidates_[lane] = x_);
  }
  // Gives the work.
  int evaluate(int count);
  Price price(int lane) const;

  // Makes the move that the deltas have just priced, or the one in a lane.
  void accept(int part, const Move& move, const Price& price);
  void accept(int part, const Move& move, const Price& price, int lane);

  // Counts a stint's work. Now and then that pays for a whole evaluation, so deltas never drift.
  void worked(int work);

  // As in `ges::Chain`.
  double bar() const { return incumbent_.bar; }
  void forget_best() { incumbent_.bar = confirmed_ = kInfinity; }
  const ges::Solution* take_best(bool urgent, ges::Evaluation& evaluation);

  void serialize(ges::Archive& archive);

 private:
  void use(std::unique_ptr<Batch> batch);
  void load();
  void take_outputs(int lane);
  void change_solution(const Extent& part, const Move& move, const Price& price);
  void offer();
  bool is_confirmed();
  bool affords_evaluation(double work) const;

  const double* outputs_of(int lane) const { return &outputs_[lane * (1 + tolerances_.size())]; }

  const Problem& problem_;
  const Formula* const formula_;  // null for an opaque function
  ges::Solution solution_;
  Words& x_;
  double cost_ = 0;
  std::vector<double> tolerances_;  // of the constraints
  double largest_cost_ = 0;         // in size, since the last whole evaluation

  std::unique_ptr<Batch> batch_;
  std::vector<Words> candidates_;
  std::vector<double> outputs_, values_, errors_;

  Incumbent incumbent_;
  double confirmed_ = kInfinity;        // the cost of the last that was taken and is feasible
  double least_violation_ = kInfinity;  // at the end of a stint, while none has been feasible
  bool wary_ = false;
  std::array<std::uint64_t, 256> refused_{};  // the hashes of solutions that the function refused
  double work_since_load_ = 0, work_since_best_ = 0;
};

}  // namespace formulas
