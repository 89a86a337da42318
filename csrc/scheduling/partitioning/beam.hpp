// A beam search that gives the machines their columns, one machine on each level.
#pragma once

#include <cstdint>
#include <numeric>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "ges/threads.hpp"
#include "scheduling/partitioning/relaxation.hpp"
#include "scheduling/partitioning/work.hpp"

namespace scheduling {

// Each level gets the same work. Few columns are left deep down, so the beam widens as it goes.
class Beam {
 public:
  Beam(Relaxation root, double effort) : effort_(effort), estimate_(root.estimate()) {
    children_.push_back(std::move(root));
    next_level();
  }

  double estimate() const { return estimate_; }  // of the root
  bool has_ended() const { return partition_ || waiting_.empty(); }
  const std::optional<Relaxation>& partition() const { return partition_; }

  // Fits a batch of children, whose size does not depend on the team. Gives the work done.
  double advance(ges::Team& team) {
    const std::vector<Choice> batch = next_batch();
    std::vector<std::optional<Relaxation>> fitted(batch.size());
    std::vector<std::uint64_t> works(batch.size());
    const int count = static_cast<int>(batch.size());
    team.share(count, 1 + count / kSharesABatch, [&](int, int first, int last) {
      for (int k = first; k < last; ++k) {
        const Relaxation& parent = parents_[batch[k].parent];
        Relaxation child(parent, parent.branches()[batch[k].branch].column);
        child.fit(kSweeps);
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
    if (waiting_.empty() || spent_ >= effort_) next_level();
    return work;
  }

 private:
  // A child starts from its parent's prices, so a few sweeps fit it.
  static constexpr int kSweeps = 5;
  // A level's effort is spent in about so many batches, between which the population may take a
  // turn.
  static constexpr double kBatchesALevel = 4;
  // Threads take a batch in up to so many parts, which keeps them all busy until its end.
  static constexpr int kSharesABatch = 64;

  // A branch of a parent, waiting to be fitted.
  struct Choice {
    float estimate;
    int parent, branch;

    auto operator<=>(const Choice&) const = default;
  };

  [[gnu::noinline]] void offer(int parent, int branch) {
    const auto& branches = parents_[parent].branches();
    if (std::cmp_less(branch, branches.size()))
      waiting_.push({branches[branch].estimate, parent, branch});
  }

  // The most promising choices. Their count is even if it can be, so that two threads share them.
  std::vector<Choice> next_batch() {
    std::vector<Choice> batch;
    for (double expected = 0;
         !waiting_.empty() && (expected < effort_ / kBatchesALevel || batch.size() % 2);) {
      const Choice choice = batch.emplace_back(waiting_.top());
      waiting_.pop();
      offer(choice.parent, choice.branch + 1);
      expected += work::kFittedColumn * parents_[choice.parent].size();
    }
    return batch;
  }

  [[gnu::noinline]] void next_level() {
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
