// Equation 3: a solution with the genes that say how to mutate it.
#pragma once

#include <vector>

#include "ges/components.hpp"

namespace ges {

// How often (P) and how hard (A) to apply one neighbourhood.
struct Gene {
  double probability;
  int strength;

  double intensity() const { return probability * strength; }
};

struct Genome {
  std::vector<Gene> genes;
  std::vector<int> order;  // in which ARVNS visits the neighbourhoods
  double sigma_real = 0;
  double sigma_binomial = 0;
};

// Aligned so that two threads never write to one cache line.
template <class State>
struct alignas(64) Individual {
  State state;
  Genome genome;
  Evaluation evaluation;
};

}  // namespace ges
