// RIV (section 5.2.1): an iterated local search through MI and SSM, perturbed by SMD.
#pragma once

#include "ges/components.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

struct Riv {
  static constexpr const char* name = "riv";

  // Ends after `context.steps` perturbations in a row that gain nothing.
  template <class Setup>
  void improve(Schedule<Setup>& best, ges::Context& context) const;
};

}  // namespace scheduling
