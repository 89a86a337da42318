// The training points, and the loss over them.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace forecasting {

// Python pads the points to whole blocks, with points of no weight, so that no loop has a
// remainder. A block of floats fills two AVX2 registers. pyges/forecasting/search/blocks.py must
// agree.
inline constexpr int kBlock = 16;

// Each lane has a sum of its own, so the result is the same whatever the width of the vectors.
double sum_over(int first, int end, const auto& term) {
  std::array<float, kBlock> lanes{};
  for (; first < end; first += kBlock) {
#pragma omp simd
    for (int i = 0; i < kBlock; ++i) lanes[i] += term(first + i);
  }
  double sum = 0;
  for (const float lane : lanes) sum += lane;
  return sum;
}

// The loss is the sum of weight × |error|, or the root of the sum of their squares.
template <class Value>
struct Sample {
  int points = 0;
  bool squared = false;
  std::vector<Value> inputs;  // by input and point
  std::vector<float> targets, weights;

  int input_count() const { return static_cast<int>(inputs.size() / points); }
  const Value* input(int index) const { return &inputs[static_cast<std::size_t>(index) * points]; }

  double loss(const auto& forecast) const {
    return squared ? std::sqrt(total(forecast, [](float error) { return error * error; }))
                   : total(forecast, [](float error) { return std::abs(error); });
  }

 private:
  double total(const auto& forecast, const auto& size) const {
    const float *target = targets.data(), *weight = weights.data();
    return sum_over(0, points, [&](int t) { return size(weight[t] * (forecast(t) - target[t])); });
  }
};

}  // namespace forecasting
