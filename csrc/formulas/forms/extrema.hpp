// The least or the greatest of many functions of single variables, such as a customer's distance to
// the nearest open site. The functions need no nodes: a change is held against each extremum that
// it is in, and few of those must be looked for again.
#pragma once

#include <algorithm>
#include <vector>

#include "formulas/changes.hpp"
#include "formulas/graph.hpp"

namespace formulas {

// All its values have the sign that makes their extremum a greatest one.
class Extrema {
 public:
  // Takes the node if it is such an extremum, and is not too large.
  bool add(const Graph& graph, const Domains& domains, int node);
  // After the last.
  void lay_out(const Domains& domains);

  bool empty() const { return extrema_.empty(); }
  bool reads(int place) const { return !empty() && !uses_[place].empty(); }
  bool has(int node) const { return !numbers_.empty() && numbers_[node] >= 0; }

  // Shows `mark` each extremum that a variable's new value may change. Gives the work.
  int each_in_doubt(int place, Word was, Word is, const double* values, auto mark) const {
    const auto uses = uses_[place];
    const double* const rows = by_label_.data();
    const double *before = rows + (origins_[place] + was * std::ssize(uses)),
                 *after = rows + (origins_[place] + is * std::ssize(uses));
    for (std::size_t k = 0; k < uses.size(); ++k) {
      const double bar = uses[k].weight * values[uses[k].node];
      if (after[k] > bar || (before[k] == bar && after[k] < bar)) mark(uses[k].node);
    }
    return 2 * Work::kEntry * static_cast<int>(uses.size());
  }

  // `values` begin with the variables'. The most promising functions come first, so the search ends
  // at the first that could not beat what it has.
  double value(int node, const double* values, int& work) const {
    const Extremum& own = extrema_[numbers_[node]];
    double most = own.constant;
    int k = own.first;
    for (; k < own.end && functions_[k].most > most; ++k) {
      const Function& function = functions_[k];
      most = std::max(most, tables_[function.origin + static_cast<Word>(values[function.place])]);
    }
    work += Work::kEntry * (k - own.first);
    return own.sign * most;
  }

 private:
  struct Function {
    int place;
    Word origin;  // its entry for a label, among the tables, is this plus the label
    double most;
  };

  struct Extremum {
    int node, first, end;  // the last two among the functions
    double sign, constant;
  };

  std::vector<int> numbers_;  // of each node among the extrema, or −1
  std::vector<Extremum> extrema_;
  std::vector<Function> functions_;
  std::vector<double> tables_;

  // The same by variable: its extrema with their signs, and a row of their entries for each label.
  Lists<Term> uses_;
  std::vector<Word> origins_;
  std::vector<double> by_label_;
};

}  // namespace formulas
