// Runs a search by its name.
#pragma once

#include <span>
#include <string>

#include "ges/any_problem.hpp"
#include "ges/searches/outcome.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// All that decides a run, but its problem and its first solutions.
struct Job {
  std::string algorithm;
  Field parameters;  // the algorithm's own
  Settings settings;
  Stop stop;
  Monitor monitor;

  template <class Parameters>
  Parameters read() const {
    Parameters own;
    Field fields = parameters;
    Archive archive(fields, Archive::kReading);
    own.serialize(archive);
    return own;
  }
};

// It needs at least one first solution, and a budget that allows its evaluation. If the run throws
// once there is a solution, the outcome holds both.
Outcome search(const AnyProblem& problem, std::span<const Encoded> first, Job& job);

}  // namespace ges
