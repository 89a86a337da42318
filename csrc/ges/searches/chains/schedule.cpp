#include "ges/searches/chains/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ges {
namespace {

// Of the budget. A survey has some twenty levels, and so takes a thirtieth.
constexpr double kLevel = 0.0015;
// A start that gains for longer than this is a poor one.
constexpr double kLongestPolish = 0.1;
// A start that beats the survey has its shape from the hotter half of a cooling, or as good a one.
constexpr double kSkippedForStart = 0.5;
// Of a cycle. A descent from the best solution is soon done. But real numbers go on gaining digits,
// and a start that beats the survey may have faults that only a long look will find.
constexpr double kQuench = 0.01, kLongQuench = 0.3;
// The first of the cycles that double, and how many try for a target before the long one.
constexpr double kShortestCycle = 1.0 / 64;
constexpr int kTrials = 3;
// If a user gives only one end of the range, the other lies so many times as far.
constexpr double kUsualRange = 100;

}  // namespace

Schedule::Schedule(const ChainParameters& parameters, const Plan& plan, double scale)
    : plan_(plan), surveys_(!parameters.hottest && !parameters.coldest), survey_(scale) {
  if (surveys_) return;
  const double hottest =
      parameters.hottest ? *parameters.hottest : *parameters.coldest * kUsualRange;
  stages_.push_back({hottest, parameters.coldest.value_or(hottest / kUsualRange) / hottest});
}

Schedule::Turn Schedule::advance(double now, const Chain::Tally& tally, const Chain& chain) {
  if (phase_ == Phase::kPolish) return plan_.warm ? polish(now, chain.bar()) : begin_survey(now);
  if (phase_ == Phase::kSurvey) {
    survey_.observe(tally, chain, (now - began_) / kLevel);
    if (now < began_ + kLevel) return Turn::kNone;
    if (survey_.close_level(chain.bar()))
      return began_ = now, temperature_ = survey_.temperature(), Turn::kNone;
    stages_ = survey_.stages();
    if (polished_ < chain.bar()) skipped_ = kSkippedForStart;
    return begin_cycle(now);
  }
  const double share = (now - began_) / length_;
  if (share >= 1 && (plan_.open_ended || now < 1)) return ++cycles_, begin_cycle(now);
  const double quench = skipped_ > 0 || chain.has_reals() ? kLongQuench : kQuench;
  if (share >= 1 - quench) {
    temperature_ = 0;
    return std::exchange(phase_, Phase::kQuench) == Phase::kQuench ? Turn::kNone
                                                                   : Turn::kReturnToBest;
  }
  progress_ = std::lerp(skipped_, 1.0, share / (1 - quench));
  temperature_ = temperature_at(progress_);
  return Turn::kNone;
}

// It descends for as long as each level's worth of time gains something.
Schedule::Turn Schedule::polish(double now, double best) {
  if (now < began_ + kLevel) return Turn::kNone;
  const bool gained = best < std::exchange(polished_, best) || best == kInfinity;
  return gained && now < kLongestPolish ? began_ = now, Turn::kNone : begin_survey(now);
}

Schedule::Turn Schedule::begin_survey(double now) {
  if (!surveys_) return begin_cycle(now);
  phase_ = Phase::kSurvey, began_ = now, temperature_ = survey_.temperature();
  return Turn::kForgetBest;
}

Schedule::Turn Schedule::begin_cycle(double now) {
  const bool is_short = plan_.open_ended || (plan_.trials && cycles_ < kTrials);
  phase_ = Phase::kCooling, began_ = now, progress_ = skipped_;
  length_ = is_short ? std::ldexp(kShortestCycle, cycles_) : std::max(1 - now, kLevel);
  temperature_ = temperature_at(progress_);
  return skipped_ > 0 ? Turn::kReturnToBest : Turn::kNone;
}

double Schedule::temperature_at(double progress) const {
  const auto stage =
      std::ranges::lower_bound(stages_.begin(), stages_.end() - 1, progress, {}, &Stage::end);
  const double start = stage == stages_.begin() ? 0 : stage[-1].end;
  return stage->hottest * std::pow(stage->ratio, (progress - start) / (stage->end - start));
}

[[gnu::cold]] void Schedule::serialize(Archive& archive) {
  archive("warm", plan_.warm)("phase", phase_)("stages", stages_);
  archive("began", began_)("length", length_)("polished", polished_)("skipped", skipped_);
  archive("temperature", temperature_)("progress", progress_)("cycles", cycles_)("survey", survey_);
}

}  // namespace ges
