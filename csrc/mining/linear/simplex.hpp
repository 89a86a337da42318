// The dual simplex method on a dense tableau, for programmes of a few dozen rows.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "ges/components.hpp"

namespace mining {

// Minimises c x, with each x from 0 to its upper bound and each row of A x within its range. No
// cost may be negative, so x = 0 is a dual feasible start. The objective then only rises, and is a
// lower bound at every step.
class Simplex {
 public:
  void reset(int rows, int columns);

  double& coefficient(int row, int column) { return tableau_[row * stride_ + column]; }

  void set_column(int column, double cost, double upper = ges::kInfinity) {
    reduced_[column] = cost;
    high_[column] = upper;
    if (upper <= 0) direction_[column] = 0;
  }

  void set_row(int row, double low, double high) {
    low_[columns_ + row] = low;
    high_[columns_ + row] = high;
  }

  // The programme as it was set, until it is solved.
  int rows() const { return rows_; }
  int columns() const { return columns_; }
  double cost(int column) const { return reduced_[column]; }
  double upper(int column) const { return high_[column]; }
  double low(int row) const { return low_[columns_ + row]; }
  double high(int row) const { return high_[columns_ + row]; }

  // Whether it reached the optimum. It gives up once the objective passes `cutoff`.
  bool solve(double cutoff = ges::kInfinity);

  // These change a programme that has been solved, and keep its basis for the next `solve`.

  // Adds a constant to the row's value, by lowering both its bounds.
  void shift_row(int row, double amount);

  void close_column(int column);

  // Ranks columns for `replace_column`: infinite if closed, negative if in use, and otherwise the
  // size of the reduced cost.
  double replaceability(int column) const {
    if (is_basic(column) || value_[column] != 0) return -1;
    return high_[column] == 0 ? ges::kInfinity : std::abs(reduced_[position_[column]]);
  }

  // Replaces a column that is not in use. With a negative reduced cost it starts at its upper
  // bound, which keeps the basis dual feasible.
  void replace_column(int column, const std::vector<double>& entries, double cost, double upper);

  double objective() const { return objective_; }
  double value(int column) const { return value_[column]; }

  // By row, how much the objective rises if the row's bounds rise by one.
  std::vector<double> duals() const;

  std::uint64_t work = 0;  // entries of the tableau that pivots have passed over

 private:
  // Tolerances, for entries near 1: how far a variable may pass its bound, the least entry that is
  // safe to divide by, and how far a reduced cost may pass zero in the ratio test.
  static constexpr double kFeasible = 1e-7, kSmallestPivot = 1e-7, kTie = 1e-9;
  // Lets the column that set the least ratio pass the test again, in spite of rounding.
  static constexpr double kRatioRounding = 1e-15;
  // Nothing here prevents cycling, so `solve` gives up after far more pivots than it should need.
  static constexpr int kPivotsARow = 10, kSparePivots = 50;
  // Rows are padded to whole AVX2 vectors of doubles.
  static constexpr int kLanes = 4;
  // What choosing a pivot adds to `work`, as rows of the tableau. An estimate.
  static constexpr int kOverheadRows = 16;

  bool is_basic(int variable) const { return position_[variable] >= columns_; }

  // The variable of a column of the tableau changes, and the basic ones follow.
  void move(int column, double step);

  int most_violated_row() const;

  // The row's basic variable leaves the basis, at the bound that it breaks. False if no column can
  // enter, which proves the programme infeasible.
  bool dual_pivot(int row);

  // Harris's ratio test: of the columns that nearly tie, the one with the largest pivot.
  int entering_column(int row, double sign);

  void pivot(int row, int column);

  int rows_ = 0, columns_ = 0, stride_ = 0;
  std::vector<double> tableau_;    // each basic variable as a sum of the others
  std::vector<double> reduced_;    // by column of the tableau, its reduced cost
  std::vector<double> direction_;  // by column, the way that its variable can move: 1, -1 or 0
  std::vector<double> low_, high_, value_;  // by variable: the x, and then the rows
  std::vector<int> variable_;               // of each column of the tableau, and then of each row
  std::vector<int> position_;               // of each variable among those
  std::vector<double> weights_;
  double objective_ = 0;
};

}  // namespace mining
