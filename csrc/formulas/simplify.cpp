#include "formulas/simplify.hpp"

#include <algorithm>
#include <queue>
#include <ranges>
#include <utility>

#include "formulas/tabulator.hpp"

namespace formulas {
namespace {

// Products of pairs that multiplying out may add. A dense quadratic form of 2,000 variables fits.
constexpr std::size_t kMostProducts = 4'000'000;

class Simplifier {
 public:
  Simplifier(Graph traced, const Domains& domains)
      : old_(std::move(traced)), domains_(domains), tabulator_(old_, domains), uses_(old_.size()) {
    for (const Node& node : old_.nodes) old_.each_operand(node, [&](int one) { ++uses_[one]; });
  }

  Graph run(double sign) {
    std::vector<int> outputs{old_.add_sum(multiplied_out(flat({old_.outputs[0], sign}, kWhole)))};
    for (const int constraint : std::span(old_.outputs).subspan(1))
      outputs.push_back(old_.add_sum(flat({constraint, 1}, kOutput)));
    const int inner = outputs[0];

    // From the outputs down, each node that is needed gets its new form; then all are renumbered.
    std::vector<char> needed(old_.size());
    std::fill_n(needed.begin(), domains_.count(), true);
    std::fill(needed.begin() + inner, needed.end(), true);
    std::vector<std::pair<int, Node>> kept;
    for (int k = static_cast<int>(needed.size()); k-- > 0;) {
      if (!needed[k]) continue;
      const Node node = k < inner ? rewritten(k) : old_.nodes[k];
      old_.each_operand(node, [&](int operand) { needed[operand] = true; });
      kept.emplace_back(k, node);
    }

    Graph graph;
    std::vector<int> numbers(needed.size());
    for (const auto& [k, node] : kept | std::views::reverse)
      numbers[k] = graph.add(old_.renumbered(node, numbers, graph));
    for (const int output : outputs) graph.outputs.push_back(numbers[output]);
    graph.numbers = std::move(old_.numbers);
    graph.tables = std::move(old_.tables);
    return graph;
  }

 private:
  // How far a sum is flattened. One that others read too is not copied into each, except into the
  // cost. A division is a factor only in an output, where its rounding can change no comparison.
  enum Depth { kInner, kOutput, kWhole };

  Node rewritten(int k) {
    const Node node = old_.nodes[k];
    if (node.op == Op::kVariable || node.op == Op::kConstant || tabulator_.is_key(k)) return node;
    const Tabulator::Support& support = tabulator_.support(k);
    const bool simple = node.op != Op::kSum || support.count == 1 || is_one_function(k);
    if (const int table = simple ? tabulator_.table(k) : -1; table >= 0) {
      const Op op = support.count == 1 ? Op::kTable : Op::kPairTable;
      return {op, support.keys[0], support.keys[1], table};
    }
    return node.op == Op::kSum ? old_.nodes[old_.add_sum(flat({k, 1}, kInner))] : node;
  }

  // Whether a sum is better kept whole, as the products of two one-hot rows are.
  bool is_one_function(int k) {
    const int keys = tabulator_.support(k).count;
    if (keys != 1 && keys != 2) return false;
    const auto has_all = [&](const Term& term) {
      return tabulator_.support(term.node).count == keys && old_.nodes[term.node].op != Op::kSum;
    };
    return std::ranges::count_if(old_.terms_of(old_.nodes[k]), has_all) > 1 &&
           tabulator_.table(k) >= 0;
  }

  bool is_constant(int k) const { return old_.nodes[k].op == Op::kConstant; }

  bool opens(int k, Depth depth, bool is_top) {
    const Node& node = old_.nodes[k];
    if (node.op == Op::kDivide && depth != kInner && is_constant(node.b))
      return std::isnormal(old_.numbers[old_.nodes[node.b].a]);
    if (node.op != Op::kSum || tabulator_.is_key(k)) return false;
    if (is_top && depth == kInner) return true;
    const auto varies = [&](const Term& term) { return !is_constant(term.node); };
    const bool is_short = node.b - node.a <= 2 && std::ranges::count_if(old_.terms_of(node), varies) < 2;
    return (is_top || depth == kWhole || uses_[k] == 1 || is_short) && !is_one_function(k);
  }

  // The terms of a node, each once. Later nodes are opened first, so that none is opened twice.
  std::vector<Term> flat(const Term& top, Depth depth) {
    weights_.resize(old_.size());
    waits_.resize(old_.size());
    std::priority_queue<int> to_open;
    std::vector<Term> terms;
    const auto add = [&](int node, double weight) {
      weights_[node] += weight;
      if (std::exchange(waits_[node], true)) return;
      opens(node, depth, node == top.node) ? to_open.push(node) : terms.push_back({node, 0});
    };
    const auto take = [&](int node) { return waits_[node] = false, std::exchange(weights_[node], 0); };
    for (add(top.node, top.weight); !to_open.empty();) {
      const Node node = old_.nodes[to_open.top()];
      const double weight = take(to_open.top());
      to_open.pop();
      if (node.op == Op::kDivide) {
        add(node.a, weight / old_.numbers[old_.nodes[node.b].a]);
      } else {
        for (const Term& term : old_.terms_of(node)) add(term.node, weight * term.weight);
      }
    }
    for (Term& term : terms) term.weight = take(term.node);
    return terms;
  }

  // A variable's function times a sum of others', as in x @ Q @ x, becomes a sum over pairs.
  std::vector<Term> multiplied_out(const std::vector<Term>& terms) {
    const auto is_single = [&](const Term& one) { return tabulator_.support(one.node).count <= 1; };
    const auto is_finite = [&](const Term& one) {
      if (is_constant(one.node)) return std::isfinite(old_.numbers[old_.nodes[one.node].a]);
      const int table = tabulator_.table(one.node);
      return table >= 0 && old_.tables[table].finite;
    };
    std::vector<Term> result;
    for (const Term& term : terms) {
      Node product = old_.nodes[term.node];
      std::vector<Term> others;
      if (product.op == Op::kMultiply) {
        if (!is_single({product.a, 1})) std::swap(product.a, product.b);
        const bool spread = tabulator_.support(term.node).count == Tabulator::Support::kMany;
        if (spread && is_single({product.a, 1}) && is_finite({product.a, 1}))
          others = flat({product.b, term.weight}, kWhole);
      }
      if (others.empty() || result.size() + others.size() > kMostProducts ||
          !std::ranges::all_of(others, is_single) || !std::ranges::all_of(others, is_finite)) {
        result.push_back(term);
        continue;
      }
      for (const auto& [other, weight] : others)
        result.push_back({old_.add({Op::kMultiply, product.a, other}), weight});
    }
    tabulator_.catch_up();
    uses_.resize(old_.size(), 1);
    return result;
  }

  Graph old_;
  const Domains& domains_;
  Tabulator tabulator_;
  std::vector<int> uses_;
  std::vector<double> weights_;  // scratch, of `flat`
  std::vector<char> waits_;      // likewise
};

}  // namespace

Graph simplified(Graph traced, const Domains& domains, double sign) {
  return Simplifier(std::move(traced), domains).run(sign);
}

}  // namespace formulas
