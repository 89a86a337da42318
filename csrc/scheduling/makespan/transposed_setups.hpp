// A copy of the setups by the family after, so that an insertion table can read them as vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "scheduling/shop.hpp"

namespace scheduling {

template <class Setup>
class TransposedSetups {
 public:
  explicit TransposedSetups(const Shop<Setup>& shop) : shop_(shop) {
    const std::size_t families = shop.families, matrices = std::max(shop.matrices, 1);
    const std::size_t cells = matrices * (families + 1) * families;
    if (std::max(cells, families * shop.jobs) * sizeof(Setup) > kMostBytes) return;
    cells_ = std::vector<Setup>(cells + Shop<Setup>::kPadding);
    for (std::size_t i = 0; i < matrices; ++i) {
      for (std::size_t a = 0; a < families; ++a) {
        const Setup* row = shop.setups(i)[a];
        for (std::size_t b = 0; b < families; ++b)
          cells_[(i * (families + 1) + b) * families + a] = row[b];
      }
    }
  }

  // Whether the shop is too large for the copy. Annealing then scans for every insertion.
  bool empty() const { return cells_.empty(); }

  // The setups from each family to the given one, which may be the dummy job's.
  const Setup* into(int machine, int family) const {
    const std::size_t row = shop_.matrix_of(machine) * (shop_.families + 1) + family;
    return &cells_[row * shop_.families];
  }

 private:
  // Bounds the memory of the copy, and of each thread's table of a setup for each job and family.
  static constexpr std::size_t kMostBytes = 1 << 23;

  const Shop<Setup>& shop_;
  std::vector<Setup> cells_;
};

}  // namespace scheduling
