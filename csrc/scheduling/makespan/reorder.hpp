// Two neighbouring segments of one machine trade places. No segment is reversed.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "ges/components.hpp"
#include "scheduling/makespan/state.hpp"

namespace scheduling {

struct Rotation {
  int machine = 0;
  std::array<int, 3> gaps{};
  double setups = ges::kInfinity;  // the change in them

  bool can_be_applied(const auto&) const { return setups < ges::kInfinity; }
  double cost(const auto& state) const {
    return state.delta(machine, state.sequence(machine).finish + setups);
  }

  Rotation apply(auto& state) const {
    const auto [a, c] = std::minmax({gaps[0], gaps[1], gaps[2]});
    const int b = gaps[0] + gaps[1] + gaps[2] - a - c;
    state.edit(machine, [&, a = a, c = c](std::vector<int>& jobs) { rotate(jobs, a, b, c); });
    return {machine, {a, a + c - b, c}, -setups};
  }

 private:
  [[gnu::noinline]] static void rotate(std::vector<int>& jobs, int a, int b, int c) {
    std::rotate(jobs.begin() + a + 1, jobs.begin() + b + 1, jobs.begin() + c + 1);
  }
};

// Seen as a ring through the dummy job, three cuts a, b, c give the new steps a→b+1, b→c+1 and
// c→a+1. The first cut is random, the second makes the first step short, and the third is the best
// there is.
struct Reorder {
  static constexpr const char* name = "reorder";

  // The second cut is the best of one random gap, and one more for each so many gaps. Found by
  // trial on the benchmark's instances.
  static constexpr int kGapsATry = 5;

  Rotation draw(const auto& state, ges::Random& random) const {
    const auto& sequence = state.sequence(state.position(random.below(state.shop.jobs)).machine);
    const int gaps = sequence.length() + 1;
    if (gaps < 3) return {};
    const auto wrapped = [&](int gap) { return gap < gaps ? gap : gap - gaps; };
    // Only a move that removes a setup can gain, so the first cut must be at one.
    const int a = random.below(gaps);
    if (sequence.arcs[a] == 0) return {};
    int b = wrapped(a + 1 + random.below(gaps - 2));
    for (int tries = gaps / kGapsATry; tries > 0; --tries) {
      const int other = wrapped(a + 1 + random.below(gaps - 2));
      b = sequence.arc(a, other + 1) < sequence.arc(a, b + 1) ? other : b;
    }
    double least = ges::kInfinity;
    int best = 0;
    for (int c = wrapped(b + 1); c != a; c = wrapped(c + 1)) {
      const double own = sequence.arc(b, c + 1) + sequence.arc(c, a + 1) - sequence.arcs[c];
      best = own < least ? c : best;
      least = std::min(own, least);
    }
    return {sequence.machine,
            {a, b, best},
            least + (sequence.arc(a, b + 1) - sequence.arcs[a] - sequence.arcs[b])};
  }
};

}  // namespace scheduling
