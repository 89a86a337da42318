// Which way of moving pays: the rule of credit, and the shares that follow from it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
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

  void keep(Archive& archive) { archive(debt_); }

 private:
  static constexpr double kDebtKept = 0.75;  // at each further rise

  double debt_ = 0;
};

// How an arm stands before it has earned anything.
struct Prior {
  double weight = 1;     // while all arms pay alike
  bool patient = false;  // it learns from its failures, so a long record of them is no fault
};

// Shares out trials among arms. An arm's share grows with what it has lately gained for each trial,
// and shrinks if over the whole run it has gained less often than the others.
class OperatorSelection {
 public:
  explicit OperatorSelection(const std::vector<Prior>& priors) {
    for (const Prior& prior : priors) arms_.push_back({.prior = prior});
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

  void keep(Archive& archive) { archive(arms_, squares_, trials_); }

 private:
  static constexpr int kTrialsInRound = 16;
  static constexpr double kLeastGain = 1e-100, kLargestGain = 1e100;  // so that squares are normal
  static constexpr double kGrantedWins = 0.1;
  static constexpr double kLeastRecord = 0.03;  // so that a bad start rules no arm out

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
    double against(const Tally& all, double grant) const {
      if (all.sum == 0 || all.trials == 0) return 1;
      return (sum + grant) / (all.sum * trials / all.trials + grant);
    }

    void keep(Archive& archive) { archive(sum, trials); }
  };

  struct Arm {
    Prior prior;
    double share = 0;
    Tally recent{}, wins{};

    void keep(Archive& archive) { archive(share, recent, wins); }
  };

  void share_out() {
    Tally recent, wins;
    for (const Arm& arm : arms_) recent.add(arm.recent), wins.add(arm.wins);
    const double typical_gain = recent.sum > 0 ? squares_ / recent.sum + kLeastGain : 0;
    // Gains are remembered for about a tenth of the trials so far, and wins for all of them.
    const auto kept = [&](double part) {
      return 1 - kTrialsInRound / std::min(200 + part * trials_, part * 1e6);
    };
    const double recent_kept = kept(0.1), wins_kept = kept(1);
    double total = 0;
    for (Arm& arm : arms_) {
      const double merit = arm.recent.against(recent, typical_gain);
      // Gains that are rare but large make up for few wins.
      const double proof = arm.recent.sum > 0 ? arm.recent.against(recent, 0) : 0;
      const double wins_record = std::max(arm.wins.against(wins, kGrantedWins), proof);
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
