// The linear map that stretches a normal step along the directions that have paid off.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

namespace spaces {

using Reals = std::vector<double>;

// It learns as the (1+1)-CMA-ES does (Igel, Suttorp and Hansen 2006; Arnold and Hansen 2012 for
// constraints).
class Shape {
 public:
  // In more dimensions it stays the identity: learning would take too long, and a step would cost
  // more than most objectives.
  static constexpr std::size_t kMostDimensions = 200;

  explicit Shape(std::size_t n) : n_(n <= kMostDimensions ? n : 0) { forget(); }

  // Turns normal variates into a direction.
  void map(const Reals& variates, Reals& direction) const {
    direction = variates;
    for (std::size_t i = 0; i < n_; ++i) direction[i] = dot(&matrix_[i * n_], variates.data());
  }

  void succeeded(const Reals& direction, double weight) {
    const double fading = 2 / (n_ + 2.0), rate = weight * 2 / (n_ * n_ + 6.0);
    const double squares = follow(path_, 1 - fading, direction, std::sqrt(fading * (2 - fading)));
    stretch(path_, std::sqrt(1 + rate * squares), squares);
  }

  // Flattens the steps against the constraint that this one broke.
  void hit_wall(const Reals& direction, double weight) {
    const double fading = 1 / (n_ + 2.0);
    const double squares = follow(wall_, 1 - fading, direction, fading);
    stretch(wall_, 1 - weight * 0.1 * fading, squares);
  }

 private:
  // Past this ratio of its axes, rounding would swamp the inverse.
  static constexpr double kMostSkew = 1e12;

  void forget() {
    path_ = wall_ = variates_ = pulled_ = Reals(n_);
    matrix_.assign(n_ * n_, 0);
    for (std::size_t i = 0; i < n_; ++i) matrix_[i * n_ + i] = 1;
    inverse_ = matrix_;
  }

  double dot(const double* a, const double* b) const {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t j = 0; j < n_; ++j) sum += a[j] * b[j];
    return sum;
  }

  // Adds a direction to a fading path. It leaves the variates that map to the path in `variates_`,
  // and gives the sum of their squares.
  double follow(Reals& path, double kept, const Reals& direction, double added) {
    for (std::size_t j = 0; j < n_; ++j) path[j] = kept * path[j] + added * direction[j];
    for (std::size_t i = 0; i < n_; ++i) variates_[i] = dot(&inverse_[i * n_], path.data());
    return dot(variates_.data(), variates_.data());
  }

  // Scales the axis along the path by `factor`, and then the whole back to its size, since that is
  // the step's own affair.
  void stretch(const Reals& path, double factor, double squares) {
    if (!(squares > 0)) return;
    const double forth = (factor - 1) / squares, back = (1 / factor - 1) / squares;
    double size = 0, inverse_size = 0;
    pulled_.assign(n_, 0);
    for (std::size_t i = 0; i < n_; ++i) {
      double* row = &matrix_[i * n_];
      for (std::size_t j = 0; j < n_; ++j) row[j] += forth * path[i] * variates_[j];
      for (std::size_t j = 0; j < n_; ++j) pulled_[j] += variates_[i] * inverse_[i * n_ + j];
      size += dot(row, row);
    }
    const double scale = std::sqrt(size / n_), shrink = 1 / scale;
    for (double& cell : matrix_) cell *= shrink;
    for (std::size_t i = 0; i < n_; ++i) {
      double* row = &inverse_[i * n_];
      for (std::size_t j = 0; j < n_; ++j)
        row[j] = scale * (row[j] + back * variates_[i] * pulled_[j]);
      inverse_size += dot(row, row);
    }
    if (!(inverse_size < kMostSkew * kMostSkew)) forget();
  }

  std::size_t n_;
  Reals matrix_, inverse_, path_, wall_;
  Reals variates_, pulled_;  // scratch
};

}  // namespace spaces
