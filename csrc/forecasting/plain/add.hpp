// The paper's nine neighbourhoods (section 4.2): each adds ±X to one cell, with its own X.
#pragma once

#include <cstdlib>
#include <string>

#include "forecasting/plain/matrix.hpp"
#include "ges/random.hpp"

namespace forecasting {

struct AddToCell {
  int column, row;
  Tick step;

  bool can_be_applied(const Matrix& matrix) const {
    return std::abs(static_cast<std::int64_t>(matrix.column(column)[row]) + step) <
           Matrix::kLargest;
  }

  double cost(const Matrix& matrix) const {
    return matrix.loss_if(column, row, matrix.column(column)[row] + step) - matrix.loss();
  }

  AddToCell apply(Matrix& matrix) const {
    matrix.set(column, row, matrix.column(column)[row] + step);
    return {column, row, -step};
  }
};

struct Add {
  std::string name;
  Tick step;

  AddToCell draw(const Matrix& matrix, ges::Random& random) const {
    return {random.below(matrix.size()), random.below(kRows), (2 * random.coin() - 1) * step};
  }
};

}  // namespace forecasting
