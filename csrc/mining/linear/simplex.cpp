#include "mining/linear/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "ges/cpu.hpp"

namespace mining {

void Simplex::reset(int rows, int columns) {
  rows_ = rows;
  columns_ = columns;
  stride_ = (columns + kLanes - 1) / kLanes * kLanes;
  tableau_.assign(rows * stride_, 0);
  reduced_.assign(stride_, 0);
  direction_.assign(stride_, 0);
  std::fill_n(direction_.begin(), columns, 1);
  low_.assign(columns + rows, 0);
  high_.assign(columns + rows, ges::kInfinity);
  value_.assign(columns + rows, 0);
  variable_.resize(columns + rows);
  std::iota(variable_.begin(), variable_.end(), 0);
  position_ = variable_;
  objective_ = 0;
}

bool Simplex::solve(double cutoff) {
  bool optimal = false;
  ges::vectorised([&] {
    for (int left = kSparePivots + kPivotsARow * rows_; left > 0 && objective_ <= cutoff; --left) {
      const int row = most_violated_row();
      if (row < 0) optimal = true;
      if (row < 0 || !dual_pivot(row)) return;
    }
  });
  return optimal && objective_ <= cutoff;
}

void Simplex::shift_row(int row, double amount) {
  const int v = columns_ + row;
  low_[v] -= amount;
  high_[v] -= amount;
  if (!is_basic(v)) move(position_[v], -amount);
}

void Simplex::close_column(int column) {
  high_[column] = 0;
  if (is_basic(column)) return;
  move(position_[column], -value_[column]);
  direction_[position_[column]] = 0;
}

void Simplex::replace_column(int column, const std::vector<double>& entries, double cost,
                             double upper) {
  const int at = position_[column];
  weights_.assign(stride_, 0);
  for (int j = 0; j < columns_; ++j) {
    if (variable_[j] >= columns_) weights_[j] = -entries[variable_[j] - columns_];
  }
  const auto weighted = [&](const double* row) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < stride_; ++j) sum += row[j] * weights_[j];
    return sum;
  };
  ges::vectorised([&] {
    for (int i = 0; i < rows_; ++i) {
      const int v = variable_[columns_ + i];
      coefficient(i, at) =
          weighted(&coefficient(i, 0)) + (v >= columns_ ? entries[v - columns_] : 0);
    }
    reduced_[at] = cost + weighted(reduced_.data());
  });
  high_[column] = upper;
  direction_[at] = reduced_[at] < 0 ? -1 : 1;
  if (reduced_[at] < 0) move(at, upper);
  work += rows_ * stride_;
}

std::vector<double> Simplex::duals() const {
  std::vector<double> duals(rows_);
  for (int j = 0; j < columns_; ++j) {
    if (variable_[j] >= columns_) duals[variable_[j] - columns_] = reduced_[j];
  }
  return duals;
}

void Simplex::move(int column, double step) {
  if (step == 0) return;
  objective_ += reduced_[column] * step;
  value_[variable_[column]] += step;
  for (int i = 0; i < rows_; ++i) value_[variable_[columns_ + i]] += coefficient(i, column) * step;
}

int Simplex::most_violated_row() const {
  int worst = -1;
  double most = kFeasible;
  for (int i = 0; i < rows_; ++i) {
    const int v = variable_[columns_ + i];
    const double violation = std::max(low_[v] - value_[v], value_[v] - high_[v]);
    if (violation > most) most = violation, worst = i;
  }
  return worst;
}

bool Simplex::dual_pivot(int row) {
  const int leaving = variable_[columns_ + row];
  const bool rises = value_[leaving] < low_[leaving];
  const int column = entering_column(row, rises ? 1 : -1);
  if (column < 0) return false;
  const double target = rises ? low_[leaving] : high_[leaving];
  const double step = (target - value_[leaving]) / coefficient(row, column);
  move(column, step);
  value_[leaving] = target;
  pivot(row, column);
  direction_[column] = low_[leaving] == high_[leaving] ? 0 : rises ? 1 : -1;
  return true;
}

int Simplex::entering_column(int row, double sign) {
  const double *entries = &coefficient(row, 0), *direction = direction_.data();
  const double* reduced = reduced_.data();
  double least = ges::kInfinity;
#pragma omp simd reduction(min : least)
  for (int j = 0; j < stride_; ++j) {
    const double gain = sign * direction[j] * entries[j];
    const double ratio = (std::abs(reduced[j]) + kTie) / std::max(gain, kSmallestPivot);
    least = std::min(least, gain > kSmallestPivot ? ratio : ges::kInfinity);
  }
  int best = -1;
  double largest = kSmallestPivot;
  for (int j = 0; j < columns_; ++j) {
    const double gain = sign * direction[j] * entries[j];
    if ((gain > largest) & (std::abs(reduced[j]) <= least * gain * (1 + kRatioRounding))) {
      largest = gain, best = j;
    }
  }
  return best;
}

void Simplex::pivot(int row, int column) {
  double* const source = &coefficient(row, 0);
  const double inverse = 1 / source[column];
  for (int j = 0; j < stride_; ++j) source[j] *= -inverse;

  const auto update = [&](double* target) {
    const double factor = target[column];
    if (factor == 0) return;
#pragma omp simd
    for (int j = 0; j < stride_; ++j) target[j] += factor * source[j];
    target[column] = factor * inverse;
  };
  for (int i = 0; i < rows_; ++i) {
    if (i != row) update(&coefficient(i, 0));
  }
  update(reduced_.data());
  source[column] = inverse;
  std::swap(variable_[column], variable_[columns_ + row]);
  std::swap(position_[variable_[column]], position_[variable_[columns_ + row]]);
  work += (rows_ + kOverheadRows) * stride_;
}

}  // namespace mining
