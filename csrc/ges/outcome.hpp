// What a run tells its caller, on the way and at the end.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <vector>

#include "ges/history.hpp"
#include "ges/settings.hpp"
#include "ges/stop.hpp"

namespace ges {

struct Monitor {
  // Gets the generations and evaluations so far, and the best evaluation. Its solution comes too if
  // that is wanted and has changed, and is otherwise empty. Returns true to end the run.
  std::function<bool(std::uint64_t, std::uint64_t, const Evaluation&, const Encoded&)> report =
      [](auto...) { return false; };
  bool every_generation = false;  // besides the reports that the watch paces
  bool wants_solution = false;

  // For a walk on a stock space: the state to go on from, and who gets later states with their
  // best.
  Archive::Words resume;
  std::function<void(const Archive::Words&, const Evaluation&, const Encoded&)> save;
};

struct Outcome {
  Encoded solution;
  Evaluation evaluation;
  std::uint64_t generations = 0;
  std::uint64_t offspring = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t moves = 0;
  std::uint64_t stalled = 0;
  Reason reason = Reason::kNone;
  std::vector<History::Row> history;
  std::exception_ptr failure;  // what cut the run short, if anything did

  void rethrow() const {
    if (failure) std::rethrow_exception(failure);
  }
};

}  // namespace ges
