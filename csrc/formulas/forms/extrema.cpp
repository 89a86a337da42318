#include "formulas/forms/extrema.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace formulas {
namespace {

// In all. They are held twice, which takes 160 MB.
constexpr std::size_t kMostEntriesOfExtrema = 10'000'000;

}  // namespace

[[gnu::cold]] bool Extrema::add(const Graph& graph, const Domains& domains, int node) {
  const auto terms = graph.terms_of(graph.nodes[node]);
  const auto is_nan = [](double value) { return std::isnan(value); };
  std::size_t entries = tables_.size();
  for (const Term& term : terms) {
    const Node& one = graph.nodes[term.node];
    if (one.op == Op::kConstant && !is_nan(graph.numbers[one.a])) continue;
    if (one.op != Op::kTable || one.a >= domains.count()) return false;
    const std::vector<double>& values = graph.tables[one.c].values;
    entries += values.size();
    if (entries > kMostEntriesOfExtrema || std::ranges::any_of(values, is_nan)) return false;
  }

  const double sign = graph.nodes[node].op == Op::kLeast ? -1 : 1;
  double constant = -kInfinity;
  std::vector<std::pair<double, int>> ranked;
  for (const Term& term : terms) {
    const Node& one = graph.nodes[term.node];
    if (one.op == Op::kConstant) {
      constant = std::max(constant, sign * graph.numbers[one.a]);
    } else {
      const Table& table = graph.tables[one.c];
      ranked.emplace_back(sign < 0 ? table.least : -table.most, term.node);
    }
  }
  std::ranges::sort(ranked);
  const int first = static_cast<int>(functions_.size());
  for (const auto& [rank, operand] : ranked) {
    const Node& one = graph.nodes[operand];
    const Table& table = graph.tables[one.c];
    functions_.push_back({one.a, std::ssize(tables_) - static_cast<Word>(table.first_row), -rank});
    for (const double value : table.values) tables_.push_back(sign * value);
  }
  numbers_.resize(graph.size(), -1);
  numbers_[node] = static_cast<int>(extrema_.size());
  extrema_.push_back({node, first, static_cast<int>(functions_.size()), sign, constant});
  return true;
}

[[gnu::cold]] void Extrema::lay_out(const Domains& domains) {
  if (empty()) return;
  std::vector<std::pair<int, Term>> uses;
  std::vector<std::pair<int, Word>> origins;
  for (const Extremum& one : extrema_) {
    for (int k = one.first; k < one.end; ++k) {
      uses.push_back({functions_[k].place, {one.node, one.sign}});
      origins.push_back({functions_[k].place, functions_[k].origin});
    }
  }
  uses_ = {domains.variables.size(), uses};
  const Lists<Word> by_place(domains.variables.size(), origins);
  for (int place = 0; place < domains.count(); ++place) {
    const auto own = by_place[place];
    const auto low = static_cast<Word>(own.empty() ? 0 : domains[place].low);
    origins_.push_back(std::ssize(by_label_) - low * std::ssize(own));
    for (Word label = low; !own.empty() && label < low + domains[place].size; ++label) {
      for (const Word origin : own) by_label_.push_back(tables_[origin + label]);
    }
  }
}

}  // namespace formulas
