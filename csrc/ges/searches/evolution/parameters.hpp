// The parameters that only GES has. pyges/ges/parameters.py explains and validates them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "ges/archive.hpp"

namespace ges {

struct EvolutionParameters {
  int mu = 1;
  std::string selection = "plus";

  std::optional<double> sigma_real;      // none: each individual carries its own
  std::optional<double> sigma_binomial;  // likewise
  std::optional<double> order_rate;      // none: a new random order for each offspring
  bool insist = false;                   // mutate again while an offspring is a copy of its parent
  double crossover = 0;                  // the share of offspring that have a second parent

  std::optional<std::string> local_search;
  int kappa = 0;
  std::uint64_t steps = 0;  // the length of one local search, for those that have no natural end

  void serialize(Archive& archive) {
    archive("mu", mu)("selection", selection)("insist", insist)("crossover", crossover);
    archive("sigma_real", sigma_real)("sigma_binomial", sigma_binomial)("order_rate", order_rate);
    archive("local_search", local_search)("kappa", kappa)("steps", steps);
  }
};

}  // namespace ges
