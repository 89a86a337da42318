#include "formulas/formula.hpp"

#include <utility>

#include "formulas/simplify.hpp"

namespace formulas {
namespace {

// Terms that are tried for one that could fall, before any will do.
constexpr int kMostCulprits = 8;

std::vector<char> exactness(const Graph& graph, const Domains& domains) {
  std::vector<char> whole(domains.count());
  for (int place = 0; place < domains.count(); ++place) whole[place] = !domains.part_of(place).real;
  return graph.exactness(whole);
}

}  // namespace

Formula::Formula(Graph traced, const std::vector<spaces::Layout>& layouts, double sign,
                 bool general)
    : domains(layouts),
      graph(simplified(std::move(traced), domains, sign)),
      forms(graph, domains, general),
      rounding(graph, exactness(graph, domains), std::span(graph.outputs).subspan(1)) {}

void Formula::evaluate(View x, std::vector<double>& values) const {
  values.resize(graph.size());
  for (int place = 0; place < domains.count(); ++place)
    values[place] = domains.number(place, x[place]);
  graph.evaluate(values);
}

Verdict Formula::judge(View x) const {
  thread_local std::vector<double> values, errors;
  evaluate(x, values);
  const bool rounds = !rounding.spares_outputs();
  Verdict verdict{.cost = values[graph.outputs[0]],
                  .borderline = rounds && rounding.bound(values, /*nearby=*/false, errors)};
  for (const int constraint : std::span(graph.outputs).subspan(1)) {
    const double value = values[constraint], slack = rounds ? errors[constraint] : 0;
    verdict.borderline |= std::abs(value) < slack;
    if (!(value <= slack)) verdict.violation += value;
  }
  verdict.borderline &= verdict.violation == 0;
  return verdict;
}

[[gnu::cold]] bool Formula::is_on_edge(View x) const {
  std::vector<double> values, errors;
  evaluate(x, values);
  return Rounding(graph, exactness(graph, domains), graph.outputs)
      .bound(values, /*nearby=*/false, errors);
}

// It goes down the graph at random.
[[gnu::noinline]] int Formula::culprit(int constraint, View x, ges::Random& random) const {
  int k = graph.outputs[constraint + 1];
  while (k >= domains.count()) {
    const Node& node = graph.nodes[k];
    if (node.op == Op::kConstant) return -1;
    if (node.op == Op::kSum) {
      const auto terms = graph.terms_of(node);
      if (terms.empty()) return -1;
      const Term* term = &random.pick(terms);
      for (int tries = 1; tries < kMostCulprits && !could_fall(*term, x); ++tries)
        term = &random.pick(terms);
      k = term->node;
    } else {
      int seen = 0;
      graph.each_operand(node, [&](int operand) {
        if (graph.nodes[operand].op != Op::kConstant && random.below(++seen) == 0) k = operand;
      });
      if (seen == 0) return -1;
    }
  }
  return k;
}

// Of a term that is no function of one variable, only a constant is known not to.
bool Formula::could_fall(const Term& term, View x) const {
  const Node& node = graph.nodes[term.node];
  if (node.op == Op::kVariable && domains[term.node].size > 0) {
    const Domain& domain = domains[term.node];
    return x[term.node] != (term.weight > 0 ? domain.low : domain.low + domain.size - 1);
  }
  if (node.op != Op::kTable || node.a >= domains.count()) return node.op != Op::kConstant;
  const Table& table = graph.tables[node.c];
  return table(x[node.a]) != (term.weight > 0 ? table.least : table.most);
}

}  // namespace formulas
