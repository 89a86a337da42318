// One machine's sequence, laid out for finding where a job fits best.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "scheduling/shop.hpp"

namespace scheduling {

// Positions run from 1 to `length()`, with the dummy job at both ends. Gap g lies after position g.
template <class Setup>
struct Sequence {
  using Delta = typename Shop<Setup>::Delta;

  struct BestGap {
    Delta setups;  // the change in them
    int gap;
  };

  int machine;
  const Setup* const* setups;
  std::vector<int> jobs, families;
  std::vector<Delta> arcs;  // the setup in each gap
  double finish = 0;

  int length() const { return static_cast<int>(jobs.size()) - 2; }
  Delta arc(int from, int to) const { return setups[families[from]][families[to]]; }

  // Call after changing `jobs`.
  void refresh(const Shop<Setup>& shop) {
    families.resize(jobs.size());
    arcs.resize(jobs.size() - 1);
    for (std::size_t at = 0; at < jobs.size(); ++at) families[at] = shop.family(jobs[at]);
    finish = 0;
    for (int gap = 0; gap <= length(); ++gap) finish += arcs[gap] = arc(gap, gap + 1);
    for (int at = 1; at <= length(); ++at) finish += shop.processing(jobs[at], machine);
  }

  // The best gap for a block that runs from the family `head` to `tail`, once the positions
  // [first, last) are taken out. The gap counts in the sequence as it is.
  BestGap best_gap(int head, int tail, int first = 1, int last = 1) const {
    const Setup* onward = setups[tail];
    const auto between = [&](int from, int to, Delta old) {
      return static_cast<Delta>(setups[families[from]][head] + onward[families[to]] - old);
    };
    BestGap best{between(first - 1, last, arc(first - 1, last)), first - 1};
    const auto scan = [&](int begin, int end) {
      for (int gap = begin; gap < end; ++gap) {
        const Delta delta = between(gap, gap + 1, arcs[gap]);
        best.gap = delta < best.setups ? gap : best.gap;
        best.setups = std::min(delta, best.setups);
      }
    };
    scan(0, first - 1);
    scan(last, length() + 1);
    return best;
  }
};

}  // namespace scheduling
