// A stock space with a compiled objective, as the engine sees it.
#pragma once

#include <functional>
#include <memory>
#include <tuple>
#include <vector>

#include "formulas/batch.hpp"
#include "ges/chain.hpp"
#include "ges/hooks.hpp"
#include "ges/objectives.hpp"
#include "spaces/space.hpp"

namespace formulas {

// Either a formula or an opaque function.
struct Objective {
  std::vector<spaces::Layout> layouts;
  double solutions = 0;  // in the space; infinite if they are many
  std::shared_ptr<const Formula> formula;
  Opaque opaque;
  double sign = 1;  // which a formula already has

  Verdict judge(const Words& x) const;

  // The user's own function. It has the last word on a borderline solution, and raises the error
  // for one that is NaN.
  std::function<ges::Evaluation(const Words&)> referee;
  std::vector<Objective> others{};  // that it trades against, which have no constraints
};

class Problem : public spaces::Space {
 public:
  static constexpr bool kCallsUser = true;

  explicit Problem(const Objective& given)
      : Space(given.layouts), objective(given), solutions(given.solutions) {}

  ges::Evaluation evaluate(const Words& x) const;
  std::unique_ptr<ges::Chain> chain(const ges::Chain::Options& options) const;
  std::unique_ptr<ges::Objectives> objectives() const;

  const Objective objective;
  const std::tuple<> local_searches{};
  const double solutions;
};

static_assert(ges::CallsUser<Problem> && ges::Counted<Problem> && ges::Chaining<Problem>);
static_assert(ges::Recombining<Problem> && ges::Comparing<Problem> && ges::Mutating<Problem>);
static_assert(ges::MultiObjective<Problem>);

}  // namespace formulas
