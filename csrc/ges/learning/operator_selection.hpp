// Adaptive operator selection: what a move earns, and each operator's share of the trials.
// docs/configuration.md describes both as the rule of credit. The numbers were found by trial on
// the public instances of docs/benchmarks.md.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/archive.hpp"
#include "ges/random.hpp"

namespace ges {

// What an accepted move earns. A fall first repays the recent rises, so neither undoing a move nor
// wandering on a plateau earns anything.
class CreditAssignment {
 public:
  double gain(double rise) {
    if (rise > 0) debt_ *= kDebtKept;
    const double gain = std::max(0.0, -rise - debt_);
    debt_ = std::max(0.0, debt_ + rise);
    return gain;
  }

  void serialize(Archive& archive) { archive("debt", debt_); }

 private:
  // At each further rise, so that only the last few count. Else a hot search would earn nothing.
  static constexpr double kDebtKept = 0.75;

  double debt_ = 0;
};

// How an operator stands before it has earned anything.
struct Prior {
  double weight = 1;     // its share, while all operators pay alike
  bool patient = false;  // it learns from its failures, so rare wins are not held against it
};

// A bandit, whose arms are the operators. An arm's share grows with what it has lately gained for
// each trial, and shrinks if over the whole run it has gained less often than the others.
class OperatorSelection {
 public:
  explicit OperatorSelection(const std::vector<Prior>& priors) : arms_(priors.size()) {
    for (std::size_t k = 0; k < priors.size(); ++k) arms_[k].prior = priors[k];
    share_out();
  }

  double share(int arm) const { return arms_[arm].share; }
  int size() const { return static_cast<int>(arms_.size()); }

  int draw(Random& random) const {
    int arm = 0;
    if (size() == 1) return arm;
    for (double left = random.uniform(); arm + 1 < size() && (left -= arms_[arm].share) >= 0;)
      ++arm;
    return arm;
  }

  void report(int arm, double gain) {
    if (!(kLeastGain < gain && gain < kLargestGain)) gain = 0;
    arms_[arm].recent.add(gain);
    arms_[arm].wins.add(gain > 0);
    squares_ += gain * gain;
    if (++trials_ % kTrialsInRound == 0) share_out();
  }

  void report_failures(int arm, int count) {
    arms_[arm].recent.trials += count;
    arms_[arm].wins.trials += count;
    const std::uint64_t round = trials_ / kTrialsInRound;
    if ((trials_ += count) / kTrialsInRound > round) share_out();
  }

  void serialize(Archive& archive) {
    archive("arms", std::span(arms_))("squares", squares_)("trials", trials_);
  }

 private:
  // The shares are worked out only once in a round, since that takes longer than a quick move.
  static constexpr int kTrialsInRound = 16;
  // Gains outside these count as none, so that their squares neither overflow nor go subnormal.
  static constexpr double kLeastGain = 1e-100, kLargestGain = 1e100;
  // Each arm starts with this much of a win, so that its first few failures say little.
  static constexpr double kGrantedWins = 0.1;
  // Rare wins cut a share to this part at most, so that a bad start rules no arm out.
  static constexpr double kLeastRecord = 0.03;
  // What pays changes as a search cools, so gains are remembered for only this part of the trials
  // so far. Wins are remembered for all of them.
  static constexpr double kGainsRemembered = 0.1;
  // In trials. The first gives the start a sample, and the second keeps a long run adapting.
  static constexpr double kShortestMemory = 200, kLongestMemory = 1e6;

  // A sum over trials, in which old ones fade.
  struct Tally {
    double sum = 0, trials = 0;

    void add(double value) { sum += value, trials += 1; }
    void add(const Tally& other) { sum += other.sum, trials += other.trials; }

    void fade(double kept) {
      sum = sum < kLeastGain ? 0 : sum * kept;
      trials = trials < kLeastGain ? 0 : trials * kept;
    }

    // Its sum over what it would have at the mean rate. The grant draws that towards 1, the more
    // the less the arm has been tried, so every arm gets another chance.
    double relative_to(const Tally& all, double grant) const {
      if (all.sum == 0 || all.trials == 0) return 1;
      return (sum + grant) / (all.sum * trials / all.trials + grant);
    }

    void serialize(Archive& archive) { archive("sum", sum)("trials", trials); }
  };

  struct Arm {
    Prior prior;
    double share = 0;
    Tally recent, wins;  // the gains, and the count of them

    void serialize(Archive& archive) { archive("share", share)("recent", recent)("wins", wins); }
  };

  [[gnu::noinline]] void share_out() {
    Tally recent, wins;
    for (const Arm& arm : arms_) recent.add(arm.recent), wins.add(arm.wins);
    const double typical_gain = recent.sum > 0 ? squares_ / recent.sum + kLeastGain : 0;
    const auto kept = [&](double part) {
      return 1 - kTrialsInRound / std::min(kShortestMemory + part * trials_, part * kLongestMemory);
    };
    const double recent_kept = kept(kGainsRemembered), wins_kept = kept(1);
    double total = 0;
    for (Arm& arm : arms_) {
      const double merit = arm.recent.relative_to(recent, typical_gain);
      // Gains that are rare but large make up for few wins.
      const double proof = arm.recent.sum > 0 ? arm.recent.relative_to(recent, 0) : 0;
      const double wins_record = std::max(arm.wins.relative_to(wins, kGrantedWins), proof);
      const double record = arm.prior.patient ? 1 : std::min(1.0, wins_record);
      total += arm.share =
          arm.prior.weight * merit * merit * std::max(record * record * record, kLeastRecord);
      arm.recent.fade(recent_kept);
      arm.wins.fade(wins_kept);
    }
    for (Arm& arm : arms_) arm.share /= total;
    squares_ = recent.sum > 0 ? squares_ * recent_kept : 0;
  }

  std::vector<Arm> arms_;
  double squares_ = 0;  // of the recent gains
  std::uint64_t trials_ = 0;
};

}  // namespace ges
