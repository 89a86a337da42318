#include "formulas/graph.hpp"

namespace formulas {

bool adds_exactly(double value) {
  constexpr double kFinest = 0x1p8, kLargest = 0x1p40;
  return std::isinf(value) ||
         (std::abs(value) < kLargest && value * kFinest == std::rint(value * kFinest));
}

// Boyer and Moore's vote.
double usual_value(std::span<const double> values) {
  double leader = 0;
  for (int lead = 0; const double value : values) {
    if (lead == 0) leader = value;
    lead += value == leader ? 1 : -1;
  }
  return leader;
}

bool Table::is_symmetric() const {
  if (rows != columns) return false;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < row; ++column) {
      if (at(row, column) != at(column, row)) return false;
    }
  }
  return true;
}

[[gnu::noinline]] int Graph::add(const Node& node) {
  nodes.push_back(node);
  return size() - 1;
}

int Graph::add_constant(double value) {
  numbers.push_back(value);
  return add({Op::kConstant, static_cast<int>(numbers.size()) - 1});
}

[[gnu::noinline]] int Graph::add_sum(std::span<const Term> addends) {
  const int first = static_cast<int>(terms.size());
  for (const Term& term : addends) terms.push_back(term);
  return add({Op::kSum, first, static_cast<int>(terms.size())});
}

Node Graph::renumbered(Node node, const std::vector<int>& places, Graph& other) const {
  const auto copy_terms = [&](int first, int end) {
    for (int k = first; k < end; ++k)
      other.terms.push_back({places[terms[k].node], terms[k].weight});
    return static_cast<int>(other.terms.size()) - (end - first);
  };
  if (node.op == Op::kVariable || node.op == Op::kConstant) return node;
  if (has_terms(node.op)) {
    const int first = copy_terms(node.a, node.b);
    return {node.op, first, first + node.b - node.a, node.c};
  }
  node.a = places[node.a];
  if (is_binary(node.op) || node.op == Op::kWhere || node.op == Op::kPairTable)
    node.b = places[node.b];
  if (node.op == Op::kWhere) node.c = places[node.c];
  if (node.op == Op::kPick) node.b = copy_terms(node.b, node.b + node.c);
  return node;
}

[[gnu::noinline]] void Graph::evaluate(std::span<double> values) const {
  for (int node = 0; node < size(); ++node) {
    if (nodes[node].op != Op::kVariable)
      values[node] = value(nodes[node], [&](int other) { return values[other]; });
  }
}

[[gnu::noinline]] void Graph::evaluate(std::span<const int> some, std::span<double> values) const {
  for (const int node : some)
    values[node] = value(nodes[node], [&](int other) { return values[other]; });
}

[[gnu::cold]] std::vector<char> Graph::exactness(std::span<const char> whole_variables) const {
  std::vector<char> exact(size()), exact_tables;
  for (const Table& table : tables)
    exact_tables.push_back(std::ranges::all_of(table.values, adds_exactly));
  std::vector<int> inexact_before{0};  // of the numbers
  for (const double number : numbers)
    inexact_before.push_back(inexact_before.back() + !adds_exactly(number));

  for (int k = 0; k < size(); ++k) {
    const Node& node = nodes[k];
    bool is = true;
    each_operand(node, [&](int operand) { is &= exact[operand]; });
    if (node.op == Op::kVariable) {
      is = whole_variables[k];
    } else if (node.op == Op::kConstant) {
      is = adds_exactly(numbers[node.a]);
    } else if (node.op == Op::kSum) {
      for (const Term& term : terms_of(node)) is &= adds_exactly(term.weight);
    } else if (node.op == Op::kLookup) {
      is &= inexact_before[node.b + node.c] == inexact_before[node.b];
    } else if (node.op == Op::kTable || node.op == Op::kPairTable) {
      is = exact_tables[node.c];
    } else {
      is &= node.op != Op::kDivide && node.op != Op::kArctan2 && node.op != Op::kHypot &&
            node.op != Op::kPower && (node.op < Op::kSqrt || node.op >= Op::kLeast);
    }
    exact[k] = is;
  }
  return exact;
}

}  // namespace formulas
