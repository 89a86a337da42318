// A machine's map between its working time and the clock. Work pauses over a break, then resumes.
#pragma once

#include <algorithm>
#include <vector>

#include "ges/components.hpp"

namespace scheduling::dated {

class Calendar {
 public:
  // The beginning and the end of each break, in order and apart.
  explicit Calendar(const std::vector<double>& edges) : paused_{0} {
    for (std::size_t k = 0; k < edges.size(); k += 2) {
      begins_.push_back(edges[k] - paused_.back());
      ends_.push_back(edges[k + 1]);
      paused_.push_back(paused_.back() + edges[k + 1] - edges[k]);
    }
    begins_.push_back(ges::kInfinity);
  }

  bool has_breaks() const { return !ends_.empty(); }

  // The working time that has passed when the clock shows `time`.
  double work(double time) const {
    const auto over = std::upper_bound(ends_.begin(), ends_.end(), time) - ends_.begin();
    return std::min(time - paused_[over], begins_[over]);
  }

  // The clock when the tick of work that ends at `work` is done. `breaks` counts those before it:
  // it comes as the count for an earlier time, and is brought up to date.
  double clock(double work, int& breaks) const {
    while (begins_[breaks] < work) ++breaks;
    return work + paused_[breaks];
  }

 private:
  std::vector<double> begins_;  // in working time
  std::vector<double> ends_;    // on the clock
  std::vector<double> paused_;  // by the breaks before each
};

}  // namespace scheduling::dated
