// A walk's offspring, with all that is needed to judge it when its evaluation comes.
#pragma once

#include <cstdint>

#include "ges/searches/individual.hpp"
#include "ges/searches/walk/strategy.hpp"

namespace ges {

// The mutation that made an offspring.
struct Variation {
  Trace trace;
  Strategy::Choice choice;
  double allowance = 0;  // by how much the offspring may be worse than its parent

  void serialize(Archive& archive, const Mutator& mutator) {
    archive("moves", trace.moves)("key", trace.key)("choice", choice)("allowance", allowance);
    Archive details = archive.group("details");
    mutator.serialize_details(details, trace);
  }
};

struct Offspring : Evaluated {
  enum class Origin {
    kMutation,
    kRepetition,  // of a deferred move
    kResample,    // a noisy parent, to be evaluated again
    kOutside,     // such as a start
  };

  Origin origin = Origin::kMutation;
  Variation variation;
  std::uint64_t step = 0;  // which of the walk's parents it was made from
  Evaluation before;       // that parent's

  void serialize(Archive& archive, const AnyProblem& problem, const Mutator& mutator) {
    Evaluated::serialize(archive, problem);
    archive("origin", origin)("variation", variation, mutator)("step", step)("before", before);
  }
};

}  // namespace ges
