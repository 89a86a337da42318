// A few fuzzy rules, and their loss on days that did not set their weights.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "forecasting/data.hpp"
#include "ges/cpu.hpp"

namespace forecasting {

// pyges/forecasting/model/direct/rules.py explains these, and must fire them alike.
struct Rule {
  // In standard deviations: the most that a rule fires, and the width over which its gate opens.
  static constexpr float kRamp = 4, kGateRamp = 2;

  int input;
  float threshold, side;
  int gate;
  float gate_threshold, gate_side;

  void fire(const FuzzyData& data, float* firing) const {
    const float *x = data.input(input), *g = data.input(gate);
    const float low = side > 0 ? 0 : -kRamp, high = side < 0 ? 0 : kRamp, centre = threshold;
    const float slope = gate_side / kGateRamp;
    const float offset = slope == 0 ? 1 : 0.5f - slope * gate_threshold;
    const int points = data.points;
#pragma omp simd
    for (int t = 0; t < points; ++t) {
      firing[t] = std::min(high, std::max(low, x[t] - centre)) *
                  std::min(1.0f, std::max(0.0f, slope * g[t] + offset));
    }
  }

  bool operator==(const Rule&) const = default;
};

// Of one search, which lets the normal equations have a fixed size.
// pyges/forecasting/search/member.py must agree.
inline constexpr int kMostRules = 12;

// Each fold is forecast with the weights that ridge regression finds on the other folds.
class CrossValidation {
 public:
  double loss(const FuzzyData& data, std::span<const Rule> rules) {
    count_ = static_cast<int>(rules.size());
    points_ = data.points;
    firing_.resize(static_cast<std::size_t>(count_) * points_);
    weighted_.resize(firing_.size() + points_);
    forecast_.resize(points_);
    folds_.resize(data.fold_ends.size());
    double loss = 0;
    ges::vectorised([&] { loss = validate(data, rules); });
    return loss;
  }

 private:
  // The upper triangle of the normal equations, with their right side in column `count_`.
  using Weights = std::array<double, kMostRules + 1>;
  using Equations = std::array<Weights, kMostRules>;

  double validate(const FuzzyData& data, std::span<const Rule> rules) {
    for (int r = 0; r < count_; ++r) {
      rules[r].fire(data, row(firing_, r));
      weigh(data, row(firing_, r), row(weighted_, r));
    }
    weigh(data, data.targets.data(), row(weighted_, count_));

    Equations all{};
    for (int fold = 0, first = 0; const int end : data.fold_ends) {
      folds_[fold] = equations(first, end);
      for_each_cell([&](int r, int c) { all[r][c] += folds_[fold][r][c]; });
      first = end, ++fold;
    }

    std::fill(forecast_.begin(), forecast_.end(), 0.0f);
    for (int fold = 0, first = 0; const int end : data.fold_ends) {
      Equations others = all;
      for_each_cell([&](int r, int c) { others[r][c] -= folds_[fold][r][c]; });
      add_forecast(solve(others, data.penalty), first, end);
      first = end, ++fold;
    }
    return data.loss([forecast = forecast_.data()](int t) { return forecast[t]; });
  }

  float* row(std::vector<float>& rows, int r) const {
    return &rows[static_cast<std::size_t>(r) * points_];
  }

  void for_each_cell(const auto& visit) const {
    for (int r = 0; r < count_; ++r) {
      for (int c = r; c <= count_; ++c) visit(r, c);
    }
  }

  void weigh(const FuzzyData& data, const float* from, float* to) const {
    const float *roots = data.roots.data(), *carried = data.carried.data();
    const int points = points_;
    to[0] = roots[0] * from[0];
#pragma omp simd
    for (int t = 1; t < points; ++t) to[t] = roots[t] * (from[t] - carried[t] * from[t - 1]);
  }

  Equations equations(int first, int end) {
    Equations sums{};
    for_each_cell([&](int r, int c) {
      const float *a = row(weighted_, r), *b = row(weighted_, c);
      sums[r][c] = sum_over(first, end, [&](int t) { return a[t] * b[t]; });
    });
    return sums;
  }

  // Gaussian elimination, which needs no pivoting on a positive definite matrix.
  // Its loops are too short to gain from being compiled for AVX2 as well.
  [[gnu::noinline]] Weights solve(Equations& system, double penalty) const {
    for (int r = 0; r < count_; ++r) {
      system[r][r] = std::max(system[r][r], 0.0) + penalty;
      for (int below = r + 1; below < count_; ++below) {
        const double factor = system[r][below] / system[r][r];
        for (int c = below; c <= count_; ++c) system[below][c] -= factor * system[r][c];
      }
    }
    Weights weights{};
    for (int r = count_ - 1; r >= 0; --r) {
      double rest = system[r][count_];
      for (int c = r + 1; c < count_; ++c) rest -= system[r][c] * weights[c];
      weights[r] = rest / system[r][r];
    }
    return weights;
  }

  void add_forecast(const Weights& weights, int first, int end) {
    float* forecast = forecast_.data();
    for (int r = 0; r < count_; ++r) {
      const float *firing = row(firing_, r), weight = static_cast<float>(weights[r]);
#pragma omp simd
      for (int t = first; t < end; ++t) forecast[t] += weight * firing[t];
    }
  }

  int count_ = 0, points_ = 0;
  std::vector<float> firing_, weighted_, forecast_;  // by rule and point
  std::vector<Equations> folds_;
};

struct Rules {
  // Stands for a loss that overflowed. It is finite, so that differences of losses are numbers.
  static constexpr double kWorstLoss = 1e300;

  const FuzzyData* data = nullptr;
  std::vector<Rule> all;

  [[gnu::noinline]] double loss() const {
    thread_local CrossValidation validation;  // keeps its memory from one call to the next
    const double loss = validation.loss(*data, all);
    return std::isfinite(loss) ? loss : kWorstLoss;
  }

  bool operator==(const Rules&) const = default;
};

}  // namespace forecasting
