// Prices a move by what it changes: first in the forms, and then in the rest of the graph.
#pragma once

#include <span>
#include <vector>

#include "formulas/propagation.hpp"

namespace formulas {

struct Price {
  double cost = 0, penalty = 0;

  double rise() const { return cost + penalty; }
};

// After each `price` comes `revert`, or `commit`. A price above the allowance may be too low. One
// that is NaN or minus infinity says only that the deltas cannot tell.
class Deltas {
 public:
  Deltas(const Formula& formula, Penalties& penalties);

  // Takes a solution whose nodes have these values.
  void load(View x, const std::vector<double>& values);

  // What each label of a labelled variable would cost, apart from a constant and from the graph.
  const double* field(int place) const { return fields_.data() + forms_.variables[place].origin; }

  [[gnu::always_inline]] Price price(Changes changes, View x, double allowance) {
    double cost = 0;
    bool spreads = false;
    for (const Change& change : changes) {
      cost += own_cost(change, x);
      spreads |= forms_.variables[change.place].spreads;
    }
    if (changes.size() > 1 && !forms_.labels.empty()) cost += interactions(changes, x);
    if (!spreads) return {cost};
    return is_hopeless(cost, allowance) ? Price{cost, -penalties_.total()}
                                        : spread(cost, changes, x);
  }

  // Of a move within the given part.
  Price price(int part, const Trade& move, View x, const ListIndex& lists, double allowance);

  void revert() {
    if (spread_) graph_.revert(), spread_ = false;
  }

  // Before the solution changes.
  void commit(Changes changes, View x);
  // After a trade has changed it.
  void follow(int part, const Trade& move, View x);

  // All that a rounding may have gone into.
  void serialize(ges::Archive& archive);

  int& work() { return graph_.work; }

 private:
  double own_cost(const Change& change, View x) const {
    const auto& [place, value] = change;
    const Forms::Variable& variable = forms_.variables[place];
    if (variable.labelled) return field(place)[value] - field(place)[x[place]];
    return variable.slope * (domains_.number(place, value) - domains_.number(place, x[place]));
  }

  // Even if it mended every constraint.
  bool is_hopeless(double cost, double allowance) const {
    return !forms_.cost_spreads && cost - penalties_.total() > allowance;
  }

  double interactions(Changes changes, View x);
  Price spread(double cost, Changes changes, View x);
  double price_pairs(int part, const Trade& move, View sequence);
  void find_moved_places(const Trade& move);
  void relist(int part, const Trade& move, const ListIndex& lists);
  void add_up_loads(int part, View x, int first, int end);

  const Domains& domains_;
  const Forms& forms_;
  const Penalties& penalties_;
  Propagation graph_;
  bool spread_ = false;  // whether the graph holds a move
  std::vector<double> fields_;
  std::vector<std::vector<PlacePairs::Arranged>> arranged_;  // by part, and by its form
  std::vector<std::vector<double>> running_;  // by part: a row of running sums for each weighing

  std::vector<Change> changes_;
  std::vector<int> places_;
  Words next_;
};

}  // namespace formulas
