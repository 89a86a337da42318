#include "formulas/simplify.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>
#include <utility>

#include "formulas/tabulator.hpp"
#include "formulas/twins.hpp"

namespace formulas {
namespace {

// Products of pairs that multiplying out may add. A dense quadratic form of 2,000 variables fits.
constexpr std::size_t kMostProducts = 4'000'000;
// Of the products that are followed to see that all their factors are truths.
constexpr int kDeepestConjunction = 8;

class Simplifier {
 public:
  Simplifier(Graph traced, const Domains& domains)
      : old_(std::move(traced)), domains_(domains), tabulator_(old_, domains), uses_(old_.size()) {
    for (const Node& node : old_.nodes) old_.each_operand(node, [&](int one) { ++uses_[one]; });
  }

  Graph run(double sign) {
    one_ = old_.add_constant(1);
    for (const Term& term : flat({old_.outputs[0], 1}, kWhole)) {
      if (divides_exactly(old_.nodes[term.node])) exact_quotients_.insert(term.node);
    }
    std::vector<int> outputs{old_.add_sum(multiplied_out(flat({old_.outputs[0], sign}, kWhole)))};
    Graph graph;
    for (const int constraint : std::span(old_.outputs).subspan(1)) {
      const std::size_t first = outputs.size();
      bool is_changed = false;
      for (std::vector<Term>& terms : as_excesses(flat({constraint, 1}, kOutput), is_changed)) {
        is_changed |= as_count(terms);
        outputs.push_back(old_.add_sum(terms));
      }
      graph.pieces.push_back(is_changed ? static_cast<int>(outputs.size() - first) : 0);
    }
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

    std::vector<int> numbers(needed.size());
    Twins twins(graph, kept.size());
    // A variable's tables change together, so they are laid side by side.
    const auto rank = [&](const std::pair<int, Node>& one) {
      const auto& [k, node] = one;
      const bool follows = node.op == Op::kTable && node.a < domains_.count();
      return std::pair(k < domains_.count() ? k : domains_.count() + (follows ? node.a : k), k);
    };
    std::ranges::sort(kept, {}, rank);
    for (const auto& [k, node] : kept) {
      const Node own = old_.renumbered(node, numbers, graph);
      numbers[k] = k < inner ? twins.add(own) : graph.add(own);
    }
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
      return {op, support.keys[0], support.count == 2 ? support.keys[1] : 0, table};
    }
    if (node.op == Op::kMinimum || node.op == Op::kMaximum) return as_extremum(node);
    return node.op == Op::kSum ? old_.nodes[old_.add_sum(flat({k, 1}, kInner))] : node;
  }

  // A tree of minima or maxima is one node, which most changes of its operands leave alone.
  Node as_extremum(const Node& top) {
    std::vector<Term> operands;
    for (std::vector<int> open{top.a, top.b}; !open.empty();) {
      const int k = open.back();
      open.pop_back();
      if (const Node& node = old_.nodes[k];
          node.op == top.op && uses_[k] == 1 && tabulator_.support(k).count > 1) {
        open.insert(open.end(), {node.a, node.b});
      } else {
        operands.push_back({k, 1});
      }
    }
    if (operands.size() == 2) return top;
    Node node = old_.nodes[old_.add_sum(operands)];
    node.op = top.op == Op::kMinimum ? Op::kLeast : Op::kGreatest;
    return node;
  }

  // A sum of excesses is several constraints, each of which can then have a weight of its own.
  std::vector<std::vector<Term>> as_excesses(const std::vector<Term>& constraint, bool& is_split) {
    std::vector<std::vector<Term>> pieces;
    for (const auto& [k, weight] : constraint) {
      const Node node = old_.nodes[k];
      if (is_zero(k)) continue;
      const bool clips = node.op == Op::kMaximum && (is_zero(node.a) || is_zero(node.b));
      if (!(weight > 0 && (clips || node.op == Op::kAbsolute || is_truth(k)))) return {constraint};
      pieces.push_back(flat({!clips ? k : is_zero(node.a) ? node.b : node.a, weight}, kOutput));
    }
    is_split = !pieces.empty();
    return is_split ? pieces : std::vector<std::vector<Term>>{constraint};
  }

  bool is_zero(int k) const { return is_constant(k) && old_.numbers[old_.nodes[k].a] == 0; }

  // A rule that several things are not all true is a limit on their count, which is a plain sum.
  bool as_count(std::vector<Term>& constraint) {
    if (constraint.size() != 1 || !(constraint[0].weight > 0)) return false;
    if (tabulator_.support(constraint[0].node).count < Tabulator::Support::kMany) return false;
    std::vector<Term> count;
    double most = 0;
    for (std::vector<int> open{constraint[0].node}; !open.empty();) {
      const int k = open.back();
      const Node node = old_.nodes[k];
      open.pop_back();
      if (node.op == Op::kMultiply && tabulator_.support(k).count > 1) {
        open.insert(open.end(), {node.a, node.b});
      } else if (node.op != Op::kEqual || !adds_all(node, count, most)) {
        if (!is_truth(k)) return false;
        count.push_back({k, 1}), most += 1;
      }
    }
    if (count.size() < 2) return false;
    count.push_back({one_, 1 - most});
    for (Term& term : count) term.weight *= constraint[0].weight;
    constraint = count;
    return true;
  }

  // If it says that a count of truths is at its most, this adds their terms and that most.
  bool adds_all(const Node& equal, std::vector<Term>& count, double& most) {
    if (!is_constant(equal.b) || old_.nodes[equal.a].op != Op::kSum) return false;
    std::vector<Term> truths;
    double highest = 0, wanted = old_.numbers[old_.nodes[equal.b].a];
    for (const Term& term : flat({equal.a, 1}, kInner)) {
      if (is_constant(term.node)) {
        wanted -= term.weight * old_.numbers[old_.nodes[term.node].a];
        continue;
      }
      if (std::abs(term.weight) != 1 || !is_truth(term.node)) return false;
      truths.push_back(term), highest += term.weight > 0;
    }
    if (wanted != highest) return false;
    count.insert(count.end(), truths.begin(), truths.end());
    most += highest;
    return true;
  }

  // Whether its value is always 0 or 1.
  bool is_truth(int k, int depth = 0) {
    const Node& node = old_.nodes[k];
    if (Op::kLess <= node.op && node.op <= Op::kNotEqual) return true;
    if (node.op == Op::kMultiply && depth < kDeepestConjunction &&
        tabulator_.support(k).count == Tabulator::Support::kMany)
      return is_truth(node.a, depth + 1) && is_truth(node.b, depth + 1);
    const int table = tabulator_.table(k);
    return table >= 0 && std::ranges::all_of(old_.tables[table].values,
                                             [](double one) { return one == 0 || one == 1; });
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
    if ((node.op == Op::kDivide || node.op == Op::kFloorDivide) && is_constant(node.b)) {
      const double divisor = old_.numbers[old_.nodes[node.b].a];
      return depth != kInner && std::isnormal(divisor) &&
             (node.op == Op::kDivide || exact_quotients_.contains(k));
    }
    if (node.op != Op::kSum || tabulator_.is_key(k)) return false;
    if (is_top && depth == kInner) return true;
    const auto varies = [&](const Term& term) { return !is_constant(term.node); };
    const bool is_short =
        node.b - node.a <= 2 && std::ranges::count_if(old_.terms_of(node), varies) < 2;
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
    const auto take = [&](int node) {
      return waits_[node] = false, std::exchange(weights_[node], 0);
    };
    for (add(top.node, top.weight); !to_open.empty();) {
      const Node node = old_.nodes[to_open.top()];
      const double weight = take(to_open.top());
      to_open.pop();
      if (node.op != Op::kSum) {
        add(node.a, weight / old_.numbers[old_.nodes[node.b].a]);
      } else {
        for (const Term& term : old_.terms_of(node)) add(term.node, weight * term.weight);
      }
    }
    for (Term& term : terms) term.weight = take(term.node);
    return terms;
  }

  // Whether it is a whole division that leaves no rest, as when a sum over a symmetric matrix has
  // counted each pair twice.
  bool divides_exactly(const Node& node) {
    if (node.op != Op::kFloorDivide || !is_constant(node.b)) return false;
    std::map<std::array<int, 3>, double> weights;  // by table and keys
    std::map<int, bool> symmetric;
    for (const auto& [k, weight] : flat({node.a, 1}, kWhole)) {
      const int table = tabulator_.table(k);
      if (table < 0) return false;
      auto [first, second] = tabulator_.support(k).keys;
      const Table& values = old_.tables[table];
      if (!symmetric.contains(table))
        symmetric[table] = values.first_row == values.first_column && values.is_symmetric();
      if (symmetric[table] && first > second) std::swap(first, second);
      weights[{table, first, second}] += weight;
    }
    const double divisor = old_.numbers[old_.nodes[node.b].a];
    std::set<std::pair<int, double>> kinds;
    for (const auto& [key, weight] : weights) kinds.insert({key[0], weight});
    return std::ranges::all_of(kinds, [&](const auto& kind) {
      const auto divides = [&](double value) {
        return std::fmod(kind.second * value, divisor) == 0;
      };
      return std::ranges::all_of(old_.tables[kind.first].values, divides);
    });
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
  std::set<int> exact_quotients_;
  int one_ = 0;                  // a constant
  std::vector<double> weights_;  // scratch, of `flat`
  std::vector<char> waits_;      // likewise
};

}  // namespace

Graph simplified(Graph traced, const Domains& domains, double sign) {
  return Simplifier(std::move(traced), domains).run(sign);
}

}  // namespace formulas
