// The local search: first improvement around the jobs whose neighbours have changed.
#pragma once

#include "ges/hooks.hpp"
#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

struct Descent {
  static constexpr const char* name = "descent";

  void improve(Schedule& schedule, ges::Context& context) const;

  void check(const Schedule& schedule, int rounds, ges::Random& random,
             ges::Checked& checked) const;
};

}  // namespace scheduling::dated
