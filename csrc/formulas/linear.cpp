#include "formulas/linear.hpp"

namespace formulas {
namespace {

// Terms that are written or visited. HiGHS would make nothing of more.
constexpr std::size_t kMostLinearTerms = 10'000'000;

class Lineariser {
 public:
  explicit Lineariser(const Graph& graph) : graph_(graph) {}

  std::optional<Linear> run() {
    if (!add_row({graph_.outputs[0], 1})) return std::nullopt;
    for (const int output : std::span(graph_.outputs).subspan(1)) {
      if (!add_constraint({output, 1})) return std::nullopt;
    }
    return std::move(linear_);
  }

 private:
  // Users also write several constraints as one: the worst of them, or an absolute value. A
  // constraint is such a term, plus the `rest`.
  bool add_constraint(const Term& whole) {
    std::vector<std::pair<Term, double>> open{{whole, 0}};
    while (!open.empty() && ++visits_ < kMostLinearTerms) {
      auto [term, rest] = open.back();
      open.pop_back();
      const Node& node = graph_.nodes[term.node];
      if (term.weight > 0 && (node.op == Op::kMaximum || node.op == Op::kAbsolute)) {
        open.push_back({{node.a, term.weight}, rest});
        open.push_back(
            {node.op == Op::kMaximum ? Term{node.b, term.weight} : Term{node.a, -term.weight},
             rest});
        continue;
      }
      if (term.weight > 0 && node.op == Op::kGreatest) {
        for (const Term& one : graph_.terms_of(node))
          open.push_back({{one.node, term.weight}, rest});
        continue;
      }
      std::vector<Term> varying;
      double constant = rest;
      for (const auto& [k, weight] :
           node.op == Op::kSum ? graph_.terms_of(node) : std::span<const Term>()) {
        if (graph_.nodes[k].op == Op::kConstant)
          constant += term.weight * weight * number(k);
        else
          varying.push_back({k, term.weight * weight});
      }
      if (varying.size() == 1) {
        open.push_back({varying[0], constant});
      } else {
        if (!add_row(term)) return false;
        linear_.constants.back() += rest;
      }
    }
    return open.empty();
  }

  double number(int k) const { return graph_.numbers[graph_.nodes[k].a]; }

  bool add_row(const Term& whole) {
    linear_.constants.push_back(0);
    for (std::vector<Term> open{whole}; !open.empty();) {
      const auto [k, weight] = open.back();
      const Node& node = graph_.nodes[k];
      open.pop_back();
      if (!std::isfinite(weight) || ++visits_ > kMostLinearTerms) return false;
      if (node.op == Op::kConstant) {
        linear_.constants.back() += weight * number(k);
      } else if (node.op == Op::kVariable) {
        add_term(k, kNaN, weight);
      } else if (node.op == Op::kSum) {
        for (const Term& term : graph_.terms_of(node))
          open.push_back({term.node, weight * term.weight});
      } else if (node.op == Op::kDivide && graph_.nodes[node.b].op == Op::kConstant) {
        open.push_back({node.a, weight / number(node.b)});
      } else if (node.op != Op::kTable || !add_labels(node.a, graph_.tables[node.c], weight)) {
        return false;
      }
    }
    return !std::isnan(linear_.constants.back());
  }

  // A table that is a line needs no labels, which spares HiGHS a column for each.
  bool add_labels(int place, const Table& table, double weight) {
    if (graph_.nodes[place].op != Op::kVariable || !table.finite) return false;
    visits_ += table.rows;
    const double slope = table.rows > 1 ? table.at(1) - table.at(0) : 0;
    bool is_line = true;
    for (int k = 2; k < table.rows; ++k) is_line &= table.at(k) == table.at(0) + k * slope;
    if (is_line) {
      linear_.constants.back() += weight * (table.at(0) - slope * table.first_row);
      add_term(place, kNaN, weight * slope);
    }
    for (int k = 0; !is_line && k < table.rows; ++k)
      add_term(place, table.first_row + k, weight * table.at(k));
    return true;
  }

  void add_term(int place, double value, double coefficient) {
    if (coefficient == 0) return;
    for (const double field : {linear_.constants.size() - 1.0, 1.0 * place, value, coefficient})
      linear_.terms.push_back(field);
  }

  const Graph& graph_;
  Linear linear_;
  std::size_t visits_ = 0;
};

}  // namespace

[[gnu::cold]] std::optional<Linear> as_linear(const Graph& graph) {
  return Lineariser(graph).run();
}

}  // namespace formulas
