// What a run tells its caller, on the way and at the end.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "ges/components.hpp"
#include "ges/history.hpp"
#include "ges/stop.hpp"

namespace ges {

struct Monitor {
  // Gets the generations finished and the best so far. Returns true to end the run.
  std::function<bool(std::uint64_t, const Evaluation&)> report = [](auto, auto) { return false; };
  bool every_generation = false;  // besides the reports that the watch paces
};

struct Outcome {
  Encoded solution;
  Evaluation evaluation;
  std::uint64_t generations = 0;
  std::uint64_t offspring = 0;
  std::uint64_t moves = 0;
  std::uint64_t stalled = 0;
  Reason reason = Reason::kNone;
  std::vector<History::Row> history;
};

}  // namespace ges
