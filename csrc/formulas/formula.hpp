// A user's cost and constraints, compiled. It does not change, so all threads share one.
#pragma once

#include <vector>

#include "formulas/forms/forms.hpp"
#include "formulas/rounding.hpp"
#include "ges/random.hpp"

namespace formulas {

// What a whole evaluation finds.
struct Verdict {
  double cost = 0, violation = 0;
  // A constraint is so near 0 that the user's own function may round it to the other side.
  bool borderline = false;
};

class Formula {
 public:
  // The cost is multiplied by `sign`. `general` is that of `Forms`.
  Formula(Graph traced, const std::vector<spaces::Layout>& layouts, double sign, bool general);
  Formula(const Formula&) = delete;

  int constraints() const { return static_cast<int>(graph.outputs.size()) - 1; }

  // Gives every node its value.
  void evaluate(View x, std::vector<double>& values) const;
  Verdict judge(View x) const;
  // Whether another order of adding could turn a comparison, or change a whole part.
  bool is_on_edge(View x) const;

  // A variable whose change might lessen a constraint, or −1.
  int culprit(int constraint, View x, ges::Random& random) const;

  const Domains domains;
  const Graph graph;
  const Forms forms;
  const Rounding rounding;

 private:
  bool could_fall(const Term& term, View x) const;
};

}  // namespace formulas
