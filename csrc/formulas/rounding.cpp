#include "formulas/rounding.hpp"

#include <algorithm>
#include <cmath>

namespace formulas {
namespace {

// Of a sum's terms. The deltas between two whole evaluations round by less.
constexpr double kRelativeError = 1e-12;

bool has_steps(Op op) {
  return (Op::kLess <= op && op <= Op::kBitwiseXor) || (Op::kSign <= op && op <= Op::kTrunc) ||
         (Op::kFloorDivide <= op && op <= Op::kFmod) || (Op::kLookup <= op && op <= Op::kIndex);
}

bool chooses(Op op) {
  return op == Op::kWhere || op == Op::kMinimum || op == Op::kMaximum || op >= Op::kLeast;
}

}  // namespace

[[gnu::cold]] Rounding::Rounding(const Graph& graph, std::span<const char> exact,
                                 std::span<const int> outputs)
    : graph_(graph), spares_all_(std::ranges::count(exact, false) == 0) {
  std::vector<char> read(graph.size());
  for (const int output : outputs) read[output] = true;
  for (int k = graph.size() - 1; k >= 0; --k) {
    if (!read[k] || exact[k] || graph.nodes[k].op <= Op::kConstant) continue;
    graph.each_operand(graph.nodes[k], [&](int operand) { read[operand] = true; });
    nodes_.push_back(k);
  }
  std::ranges::reverse(nodes_);
}

[[gnu::noinline]] bool Rounding::bound(std::span<const double> values, bool nearby,
                                       std::vector<double>& errors) const {
  errors.assign(graph_.size(), 0);
  bool doubt = false;
  for (const int k : nodes_) {
    const Node& node = graph_.nodes[k];
    double error = 0;
    if (node.op == Op::kSum) {
      bool rounds = nearby;  // whole numbers do not, such as an index that real ones have chosen
      for (const auto& [term, weight] : graph_.terms_of(node)) {
        error += std::abs(weight) * (errors[term] + kRelativeError * std::abs(values[term]));
        rounds |= errors[term] > 0 || !adds_exactly(values[term]) || !adds_exactly(weight);
      }
      if (!rounds) error = 0;
    } else if (chooses(node.op)) {
      graph_.each_operand(node, [&](int operand) {
        if (nearby || std::abs(values[operand] - values[k]) <= errors[operand])
          error = std::max(error, errors[operand]);
      });
    } else {
      // Its operands are moved by their errors, towards each other and apart.
      for (const double sign : {-1.0, 1.0}) {
        const auto moved = [&](int operand) {
          return values[operand] + (operand == node.a ? sign : -sign) * errors[operand];
        };
        error = std::max(error, std::abs(graph_.value(node, moved) - values[k]));
      }
      if (has_steps(node.op)) doubt |= error > 0, error = 0;
    }
    errors[k] = std::isfinite(error) ? error : 0;
  }
  return doubt;
}

}  // namespace formulas
