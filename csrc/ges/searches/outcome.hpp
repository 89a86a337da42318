// What a run tells its caller, on the way and at the end.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"
#include "ges/stop.hpp"

namespace ges {

struct Monitor {
  struct Counts {
    std::uint64_t generations, evaluations, priced_moves;
  };

  // Gets the counts so far, and the best evaluation. Its solution comes too if that is wanted and
  // has changed, and is otherwise empty. Returns true to end the run.
  std::function<bool(const Counts&, const Evaluation&, const Encoded&)> report = [](auto...) {
    return false;
  };
  bool every_generation = false;  // besides the reports that the watch paces
  bool wants_solution = false;

  // For a search that has checkpoints: the state to go on from, if it has any members, and who
  // gets later states.
  Field resume;
  std::function<void(const Field&)> save;
};

struct Outcome {
  Encoded solution;
  Evaluation evaluation;
  std::uint64_t generations = 0;
  std::uint64_t offspring = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t moves = 0;
  std::uint64_t priced_moves = 0;
  std::uint64_t stalled = 0;
  Reason reason = Reason::kNone;
  std::vector<std::vector<double>> history;
  std::vector<Encoded> front;      // of a search for trade-offs
  std::vector<double> points;      // its objectives, one solution after another
  bool resumed_from_best = false;  // the rest of the checkpoint's state could not be used
  std::exception_ptr failure;      // what cut the run short, if anything did

  void rethrow() const {
    if (failure) std::rethrow_exception(failure);
  }
};

}  // namespace ges
