#include "formulas/propagation.hpp"

#include <utility>

namespace formulas {

Propagation::Propagation(const Formula& formula, Penalties& penalties)
    : graph_(formula.graph),
      fanout_(formula.forms.fanout),
      extrema_(formula.forms.extrema),
      penalties_(penalties),
      pending_(graph_.size()),
      marks_(graph_.size() / 64 + 1),
      groups_(marks_.size() / 64 + 1) {}

// Of any node but a sum.
[[gnu::always_inline]] inline double Propagation::computed(int k) {
  const Node& node = graph_.nodes[k];
  if (node.op >= Op::kLeast) {
    if (extrema_.has(k)) return extrema_.value(k, values.data(), work);
    work += Work::kEntry * (node.b - node.a);
  }
  return graph_.value(node, [&](int operand) { return values[operand]; });
}

[[gnu::noinline]] void Propagation::propagate_marked() {
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    while (groups_[group]) {
      const std::size_t word = 64 * group + std::countr_zero(groups_[group]);
      while (marks_[word]) {
        const int k = static_cast<int>(64 * word + std::countr_zero(marks_[word]));
        marks_[word] &= marks_[word] - 1;
        work += Work::kNode;
        const Node& node = graph_.nodes[k];
        const double added = std::exchange(pending_[k], 0);
        const double value = node.op == Op::kSum ? values[k] + added : computed(k);
        if (node.op == Op::kSum &&
            (std::isnan(value) || has_lost_digits(std::abs(values[k]), value)))
          cost_change = kNaN;
        if (value != values[k]) set(k, value);
      }
      groups_[group] &= groups_[group] - 1;
    }
  }
  marked_ = false;
}

}  // namespace formulas
