// A cost that sums over most pairs of a sequence's places: a weight for the two places, times a
// table of their items, as in quadratic assignment. A swap changes two rows and two columns.
#pragma once

#include <span>
#include <vector>

#include "formulas/changes.hpp"
#include "formulas/graph.hpp"

namespace formulas {

class PlacePairs {
 public:
  // The table with its rows and columns in the order of a solution, so that a delta reads whole
  // rows. One that is not symmetric is followed by its transpose.
  using Arranged = std::vector<double>;

  // `weights` has a row for each of the n places.
  PlacePairs(const Table& table, std::vector<double> weights, int n);

  // `x` is the sequence, and `places` are those that have changed.
  void arrange(View x, std::span<const int> places, Arranged& arranged) const;
  Arranged arranged(View x) const;

  double swap_change(int i, int j, const Arranged& arranged, int& work) const;
  // Of any move, to the sequence `next`.
  double change(View next, std::span<const int> places, const Arranged& arranged, int& work) const;

 private:
  double entry(int layer, View x, int i, int j) const {
    return layer ? table_(x[j], x[i]) : table_(x[i], x[j]);
  }
  std::size_t row(int layer, int i) const { return (std::size_t{1} * layer * n_ + i) * n_; }

  const Table& table_;
  int n_, layers_;
  std::vector<double> weights_;  // laid out as the arranged table is
};

}  // namespace formulas
