// A chain's temperature over a run. A user's start is polished, then a survey finds the range, and
// then cycles of cooling follow, each of which ends in a quench of the best solution. One that
// freezes early is hurried to its end, and another takes the time that is left.
#pragma once

#include <vector>

#include "ges/searches/chains/freezing.hpp"
#include "ges/searches/chains/parameters.hpp"
#include "ges/searches/chains/survey.hpp"

namespace ges {

// Its clock goes from 0 to 1 over the budget. With no budget it goes on beyond.
class Schedule {
 public:
  // With `open_ended` each cycle is twice as long as the last. With `trials` the first few are.
  struct Plan {
    bool warm = false, open_ended = false, trials = false;
  };

  // What the chain must do before its next stint.
  enum class Turn { kNone, kForgetBest, kReturnToBest };

  // `scale` is the typical size of a random move's change.
  Schedule(const ChainParameters& parameters, const Plan& plan, double scale);

  double temperature() const { return temperature_; }
  // Whether the chain is in a cycle's cooling, and how far that has come, from 0 to 1.
  bool cooling() const { return phase_ == Phase::kCooling; }
  double progress() const { return progress_; }
  int cycles() const { return cycles_; }  // those finished
  bool quenching() const { return phase_ == Phase::kQuench; }

  // Before each stint, with the tally of the last.
  Turn advance(double now, const Chain::Tally& tally, const Chain& chain);

  void serialize(Archive& archive);

 private:
  enum class Phase { kPolish, kSurvey, kCooling, kQuench };

  Turn polish(double now, double best);
  Turn begin_survey(double now);
  Turn begin_cycle(double now);
  bool is_short() const;
  void hurry_if_due(double now, double share, const Chain& chain);
  double temperature_at(double progress) const;

  Plan plan_;
  bool surveys_;
  Phase phase_ = Phase::kPolish;
  std::vector<Stage> stages_;
  double began_ = 0, length_ = 0;  // of the present level of the survey, or cycle
  double polished_ = kInfinity;    // the cost of the user's start
  double skipped_ = 0;             // the share of the cooling that would only melt it
  double temperature_ = 0, progress_ = 0;
  int cycles_ = 0;
  Survey survey_;
  Freezing freezing_;
  bool hurries_ = false;
  double frozen_at_ = 1, frozen_length_ = 0;  // the share and the length of the last that froze
};

}  // namespace ges
