// Equation 3: a solution with the genes that say how to mutate it.
#pragma once

#include "ges/any_problem.hpp"
#include "ges/genes.hpp"

namespace ges {

struct Evaluated {
  Solution solution;
  Evaluation evaluation;

  // A solution is stored as the problem encodes it, which does not depend on its caches.
  void serialize(Archive& archive, const AnyProblem& problem) {
    Encoded data = solution.empty() ? Encoded() : problem.encode(solution);
    archive("solution", data)("evaluation", evaluation);
    if (archive.reading() && !data.empty()) solution = problem.decode(data);
  }
};

// Aligned so that two threads never write to one cache line.
struct alignas(64) Individual : Evaluated {
  Genome genome;
};

}  // namespace ges
