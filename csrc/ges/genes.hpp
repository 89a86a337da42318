// The part of an individual that says how to mutate it (Equation 3).
#pragma once

#include <vector>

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

}  // namespace ges
