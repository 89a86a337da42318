// A shop as Python hands it over, already validated. Times are whole ticks, held in doubles, where
// their sums are exact.
#pragma once

#include <vector>

namespace scheduling {

// All but the setups. Without families each job is a family of its own.
struct Times {
  int jobs, machines, families;
  double ticks_a_unit;
  std::vector<double> processing;  // by job and machine
  std::vector<int> family;         // by job
};

// `Setup` is the narrowest of std::uint8_t, std::uint16_t and double that holds every setup, which
// keeps the matrices in cache.
template <class Setup>
struct Data : Times {
  std::vector<Setup> setups;   // no matrix, one for all machines, or one for each
  std::vector<Setup> initial;  // by machine and family
};

// What a dated shop has besides.
struct Dates {
  std::vector<double> due, release, weight;  // by job
  std::vector<double> available;             // by machine
  std::vector<std::vector<double>> breaks;   // by machine, as `dated::Calendar` takes them
  std::vector<int> old_machine, old_before;  // by job, in an old plan; -1 for a job that is new
  std::vector<int> objectives;               // each a `dated::Criterion`, in order of priority

  // The engine's cost is the sum over objectives of (value - origin) × factor.
  std::vector<double> origins, factors;
  double first_a_unit;  // ticks of the first objective to one of its units
  double first_offset;  // what jobs that have begun add to it
  double latest_begun_end;
};

}  // namespace scheduling
