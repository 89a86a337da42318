// The paper's model (section 4.1): a matrix with rows A, V, B, W and a column for each input.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "forecasting/data.hpp"
#include "ges/cpu.hpp"

namespace forecasting {

// Weight V fires where the input is above A, and weight W where it is below B.
enum Row { kA, kV, kB, kW, kRows };
using Column = std::array<Tick, kRows>;

class Matrix {
 public:
  // Cells stay below this in size, so that adding a step cannot overflow.
  // pyges/forecasting/search/plain.py must agree.
  static constexpr Tick kLargest = 1 << 30;

  Matrix() = default;

  Matrix(const PlainData& data, std::vector<std::uint16_t> inputs, std::vector<Column> columns)
      : data_(&data),
        inputs_(std::move(inputs)),
        columns_(std::move(columns)),
        sums_(data.points),
        counts_(data.points) {
    ges::vectorised([&] {
      for (int c = 0; c < size(); ++c) {
        fire(c, columns_[c][kA] + 1, kLargest + 1, columns_[c][kV], 1);
        fire(c, -kLargest, columns_[c][kB], columns_[c][kW], 1);
      }
    });
  }

  const PlainData& data() const { return *data_; }
  int size() const { return static_cast<int>(columns_.size()); }
  int input(int column) const { return inputs_[column]; }
  const Column& column(int c) const { return columns_[c]; }

  // The losses are out of line and pick their own instructions, so that they are not compiled again
  // for every caller.
  [[gnu::noinline]] double loss() const {
    double loss = 0;
    ges::vectorised([&] { loss = loss_with([](int) { return std::pair(0.0, 0.0f); }); });
    return loss;
  }

  [[gnu::noinline]] double loss_if(int c, int row, Tick value) const {
    const Change change = change_for(c, row, value);
    const Tick* x = data_->input(inputs_[c]);
    const auto changed = [&](int t) {
      const bool hit = (x[t] >= change.low) & (x[t] < change.high);
      return std::pair(hit ? change.sum : 0.0, hit ? change.count : 0.0f);
    };
    double loss = 0;
    ges::vectorised([&] { loss = loss_with(changed); });
    return loss;
  }

  // One pass over the points, however many columns there are.
  void set(int c, int row, Tick value) {
    const Change change = change_for(c, row, value);
    fire(c, change.low, change.high, change.sum, change.count);
    columns_[c][row] = value;
  }

  bool operator==(const Matrix&) const = default;

 private:
  // Where the input lies in [low, high), the fired weights' sum and count change by so much.
  struct Change {
    Tick low, high;
    double sum;
    float count;
  };

  Change change_for(int c, int row, Tick value) const {
    const Column& old = columns_[c];
    const double step = static_cast<double>(value) - old[row];
    if (row == kV) return {old[kA] + 1, kLargest + 1, step, 0};
    if (row == kW) return {-kLargest, old[kB], step, 0};
    const auto [low, high] = std::minmax(value, old[row]);
    const float wider = (row == kA) == (step < 0) ? 1 : -1;
    return {low + (row == kA), high + (row == kA), wider * static_cast<double>(old[row + 1]),
            wider};
  }

  void fire(int c, Tick low, Tick high, double weight, float count) {
    const Tick* __restrict x = data_->input(inputs_[c]);
    double* __restrict sums = sums_.data();
    float* __restrict counts = counts_.data();
    const int points = data_->points;
    const auto hit = [&](int t) { return static_cast<int>((x[t] >= low) & (x[t] < high)); };
    if (count == 0) {
      for (int t = 0; t < points; ++t) sums[t] += hit(t) * weight;
      return;
    }
    for (int t = 0; t < points; ++t) {
      sums[t] += hit(t) * weight;
      counts[t] += hit(t) * count;
    }
  }

  double loss_with(const auto& change) const {
    const double* sums = sums_.data();
    const float *counts = counts_.data(), *fallback = data_->fallback.data();
    return data_->loss([&](int t) {
      const auto [more_sum, more_count] = change(t);
      const float count = counts[t] + more_count, last = fallback[t];
      const float mean = static_cast<float>(sums[t] + more_sum) / (count + (count == 0));
      return count == 0 ? last : mean;
    });
  }

  const PlainData* data_ = nullptr;
  std::vector<std::uint16_t> inputs_;
  std::vector<Column> columns_;
  std::vector<double> sums_;  // of the weights that fire, by point
  std::vector<float> counts_;
};

}  // namespace forecasting
