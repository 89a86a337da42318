// Gives the machines their columns one after another, keeping the most promising choices.
#pragma once

#include <cstdint>
#include <numeric>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "ges/cpu.hpp"
#include "ges/threads.hpp"
#include "scheduling/partitioning/relaxation.hpp"

namespace scheduling {

// Each level gets the same work. Few columns are left deep down, so the beam widens as it goes.
class Beam {
 public:
  Beam(Relaxation root, double effort) : effort_(effort), estimate_(root.estimate()) {
    children_.push_back(std::move(root));
    descend();
  }

  double estimate() const { return estimate_; }  // of the root
  bool has_ended() const { return partition_ || waiting_.empty(); }
  const std::optional<Relaxation>& partition() const { return partition_; }

  // Fits a batch of children, whose size does not depend on the team. Gives the work done.
  double advance(ges::Team& team) {
    constexpr int kSweeps = 5;
    const std::vector<Choice> batch = next_batch();
    std::vector<std::optional<Relaxation>> fitted(batch.size());
    std::vector<std::uint64_t> works(batch.size());
    const int count = static_cast<int>(batch.size());
    team.share(count, 1 + count / 64, [&](int, int first, int last) {
      for (int k = first; k < last; ++k) {
        const Relaxation& parent = parents_[batch[k].parent];
        Relaxation child(parent, parent.branches()[batch[k].branch].column);
        ges::vectorised([&] { child.fit(kSweeps); });
        works[k] = child.work() + parent.size();
        if (!child.branches().empty() || child.is_partition()) fitted[k] = std::move(child);
      }
    });
    for (std::optional<Relaxation>& child : fitted) {
      if (child && !child->is_partition()) {
        children_.push_back(std::move(*child));
      } else if (!partition_) {
        partition_ = std::move(child);
      }
    }
    const double work = std::accumulate(works.begin(), works.end(), 0.0);
    spent_ += work;
    if (waiting_.empty() || spent_ >= effort_) descend();
    return work;
  }

 private:
  struct Choice {
    float estimate;
    int parent, branch;

    auto operator<=>(const Choice&) const = default;
  };

  void offer(int parent, int branch) {
    const auto& branches = parents_[parent].branches();
    if (std::cmp_less(branch, branches.size()))
      waiting_.push({branches[branch].estimate, parent, branch});
  }

  std::vector<Choice> next_batch() {
    constexpr double kWorkAColumn = 30, kBatchesALevel = 4;
    std::vector<Choice> batch;
    for (double work = 0;
         !waiting_.empty() && (work < effort_ / kBatchesALevel || batch.size() % 2);) {
      const Choice choice = batch.emplace_back(waiting_.top());
      waiting_.pop();
      offer(choice.parent, choice.branch + 1);
      work += kWorkAColumn * parents_[choice.parent].size();
    }
    return batch;
  }

  void descend() {
    parents_ = std::exchange(children_, {});
    waiting_ = {};
    spent_ = 0;
    for (int parent = 0; std::cmp_less(parent, parents_.size()); ++parent) offer(parent, 0);
  }

  const double effort_, estimate_;
  double spent_ = 0;  // on this level
  std::vector<Relaxation> parents_, children_;
  std::priority_queue<Choice> waiting_;
  std::optional<Relaxation> partition_;
};

}  // namespace scheduling
