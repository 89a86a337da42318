// Equation 3: a solution with the genes that say how to mutate it.
#pragma once

#include "ges/any_problem.hpp"
#include "ges/genes.hpp"

namespace ges {

// Aligned so that two threads never write to one cache line.
struct alignas(64) Individual : Evaluated {
  Genome genome;
};

}  // namespace ges
