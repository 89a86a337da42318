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
// A cycle that is hurried goes through its remaining temperatures in this share of its length.
constexpr double kFinish = 0.03;
// Another cycle follows only if it can have this part of the frozen one's time, or more.
constexpr double kLeastRepeat = 1.0 / 3;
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
  if (quench == kQuench && !hurries_) hurry_if_due(now, share, chain);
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

// After one has frozen, the next is as slow; or so much quicker that it would freeze in time.
Schedule::Turn Schedule::begin_cycle(double now) {
  phase_ = Phase::kCooling, began_ = now, progress_ = skipped_;
  freezing_ = {}, hurries_ = false;
  const double repeat = std::min(frozen_length_, (1 - now - kFinish) / frozen_at_);
  length_ = is_short() ? std::ldexp(kShortestCycle, cycles_) : std::max({1 - now, repeat, kLevel});
  temperature_ = temperature_at(progress_);
  return skipped_ > 0 ? Turn::kReturnToBest : Turn::kNone;
}

bool Schedule::is_short() const { return plan_.open_ended || (plan_.trials && cycles_ < kTrials); }

// It is due when the chain has frozen, or when the budget would end before the cycle does.
void Schedule::hurry_if_due(double now, double share, const Chain& chain) {
  const auto end_in = [&](double rest) {
    hurries_ = true, length_ = rest / (1 - share), began_ = now - share * length_;
  };
  const double left = plan_.open_ended ? kInfinity : std::max(1 - now, kLevel);
  if (frozen_length_ > 0 && left <= kFinish) return end_in(left);
  if (!freezing_.observe(chain.cost(), chain.penalty() == 0, share)) return;
  if (share >= 1 - kFinish || left < kLeastRepeat * (now - began_) + 2 * kFinish) return;
  if (!is_short()) frozen_at_ = share, frozen_length_ = length_;
  end_in(kFinish * length_);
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
  archive("freezing", freezing_)("hurries", hurries_);
  archive("frozen_at", frozen_at_)("frozen_length", frozen_length_);
}

}  // namespace ges
