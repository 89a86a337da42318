// The best solution that a chain has met. A copy for each would take longer than the moves do, so
// it is made only when the chain leaves a best one, and only of the places that have changed.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "formulas/domains.hpp"
#include "ges/components.hpp"
#include "ges/erased.hpp"

namespace formulas {

class Incumbent {
 public:
  double bar = ges::kInfinity;  // a better solution costs less

  // The chain's solution is about to change, and may not be better for it.
  void leave(const Words& x) {
    if (std::exchange(is_present_, false)) copy(x);
  }

  void changed(int first, int end) {
    if (stale_ >= std::ssize(best_.as<Words>())) return;
    segments_.emplace_back(first, end);
    stale_ += end - first + kCostOfSegment;
  }

  void changed_all() { stale_ = std::ssize(best_.as<Words>()); }

  // The chain's solution is the best now. One that is not feasible sets no bar.
  void replace(double cost) { bar = cost, is_present_ = is_new_ = true; }

  const ges::Solution* take(const Words& x) {
    leave(x);
    return std::exchange(is_new_, false) ? &best_ : nullptr;
  }

 private:
  // In places, which a whole copy passes over far more quickly.
  static constexpr int kCostOfSegment = 8;

  [[gnu::noinline]] void copy(const Words& x) {
    Words& best = best_.as<Words>();
    if (stale_ >= std::ssize(best)) {
      best = x;
    } else {
      for (const auto& [first, end] : segments_) std::copy(&x[first], x.data() + end, &best[first]);
    }
    segments_.clear(), stale_ = 0;
  }

  ges::Solution best_;
  bool is_present_ = false, is_new_ = false;
  std::vector<std::pair<int, int>> segments_;  // in which the copy may differ from the solution
  std::ptrdiff_t stale_ = 0;
};

}  // namespace formulas
