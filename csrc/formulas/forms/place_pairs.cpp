#include "formulas/forms/place_pairs.hpp"

#include <numeric>
#include <utility>

#include "ges/cpu.hpp"

namespace formulas {

// With a symmetric table, a pair's two directions are one weight.
PlacePairs::PlacePairs(const Table& table, std::vector<double> weights, int n)
    : table_(table), n_(n), layers_(table.is_symmetric() ? 1 : 2), weights_(row(layers_, 0)) {
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      weights_[row(0, i) + j] += weights[row(0, i) + j];
      weights_[row(layers_ - 1, j) + i] += weights[row(0, i) + j];
    }
  }
}

[[gnu::noinline]] void PlacePairs::arrange(View x, std::span<const int> places,
                                           Arranged& arranged) const {
  for (const int i : places) {
    for (int layer = 0; layer < layers_; ++layer) {
      for (int j = 0; j < n_; ++j)
        arranged[row(layer, i) + j] = arranged[row(layers_ - 1 - layer, j) + i] =
            entry(layer, x, i, j);
    }
  }
}

PlacePairs::Arranged PlacePairs::arranged(View x) const {
  Arranged result(weights_.size());
  std::vector<int> all(n_);
  std::iota(all.begin(), all.end(), 0);
  arrange(x, all, result);
  return result;
}

[[gnu::noinline]] double PlacePairs::swap_change(int i, int j, const Arranged& arranged,
                                                 int& work) const {
  const auto rows = [](const double* wi, const double* wj, const double* ti, const double* tj,
                       int n) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int k = 0; k < n; ++k) sum += (wi[k] - wj[k]) * (tj[k] - ti[k]);
    return sum;
  };
  double sum = 0;
  for (int layer = 0; layer < layers_; ++layer) {
    const double *wi = &weights_[row(layer, i)], *wj = &weights_[row(layer, j)];
    const double *ti = &arranged[row(layer, i)], *tj = &arranged[row(layer, j)];
    sum += ges::vectorised(rows, wi, wj, ti, tj, n_);
    // The pair of the two places themselves only turns round.
    sum += wj[i] * (tj[i] - ti[i]) - wi[j] * (tj[j] - ti[j]);
    if (layer == 0) sum += (wi[j] - wj[i]) * (tj[i] - ti[j]);
  }
  work += Work::kEntry * layers_ * n_ / 2;
  return sum;
}

// A pair of two changed places is met from both, so there it counts half.
[[gnu::noinline]] double PlacePairs::change(View next, std::span<const int> places,
                                            const Arranged& arranged, int& work) const {
  double sum = 0;
  for (const int i : places) {
    for (int layer = 0; layer < layers_; ++layer) {
      const auto pair = [&](int j) {
        return weights_[row(layer, i) + j] *
               (entry(layer, next, i, j) - arranged[row(layer, i) + j]);
      };
      for (int j = 0; j < n_; ++j) sum += pair(j);
      for (const int j : places) sum -= pair(j) / 2;
    }
  }
  work += 2 * Work::kEntry * layers_ * n_ * static_cast<int>(places.size());
  return sum;
}

}  // namespace formulas
