#include "ges/searches/chains/survey.hpp"

#include <algorithm>
#include <cmath>

namespace ges {
namespace {

// The numbers here were found by trial on the public instances of docs/benchmarks.md.

// Each level's temperature is this part of the last one's.
constexpr double kStep = 2.0 / 3;
// A level's time is cut into so many blocks. In the first few the chain is still settling.
constexpr int kBlocks = 10, kSettlingBlocks = 2;
// They span eight orders of magnitude, besides any gaps.
constexpr std::size_t kMostLevels = 46;
// A chain is frozen when it accepts fewer rises than this, and so many levels have found nothing.
constexpr double kFrozenShare = 0.01;
constexpr int kBarrenLevels = 4;
// Where all accepted rises are below this share of the temperature, it leaps to so many times them.
constexpr double kGap = 1e-4, kAboveRises = 10;

// 0 up to `from`, 1 beyond `to`, and a line in between.
struct Ramp {
  double from, to;

  double operator()(double value) const {
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
  }
};

// By the decades that the heat lies below 1: where a chain ceases to be fluid, and where it
// freezes.
constexpr Ramp kViscous{0.9, 2.2}, kFrozen{3.5, 6};
// By the inertia.
constexpr Ramp kSlow{0, 0.3};
// By the levels since the last improvement. A longer cooling goes on improving a little further.
constexpr Ramp kPastImproving{1, 5};
// A short survey may be wrong. So these are the least that either sign of a fluid leaves of a
// level's time, and that freezing leaves of the last level's.
constexpr double kLeastViscous = 0.02, kLeastSlow = 0.2, kLeastAlive = 0.5;
// Most is decided in the first few slow levels. Beyond this sum of weights they fade, at this
// scale.
constexpr double kDecisiveLevels = 4, kFadingLevels = 2;

}  // namespace

void Survey::observe(const Chain::Tally& tally, const Chain& chain, double within) {
  const double energy = chain.cost() + chain.penalty();
  met_feasible_ |= chain.penalty() == 0;
  const int block = static_cast<int>(within * kBlocks);
  priced_ += tally.priced, rises_ += tally.rises - tally.real_rises, steps_up_ += tally.rises,
      heat_ += tally.heat;
  if (block < kSettlingBlocks || !std::isfinite(energy)) return;
  if (energies_.count == 0) origin_ = energy;
  if (block != block_ && in_block_.count > 0)
    block_means_.add(in_block_.sum / in_block_.count), in_block_ = {};
  block_ = block;
  energies_.add(energy - origin_), in_block_.add(energy - origin_);
}

bool Survey::close_level(double best) {
  const bool varies = block_means_.count > 1 && energies_.variance() > 0;
  levels_.push_back({.temperature = temperature_,
                     .heat = priced_ > 0 ? heat_ / temperature_ / priced_ : 0,
                     .inertia = varies ? block_means_.variance() / energies_.variance() : 1,
                     .improved = best < best_ || best == kInfinity});
  best_ = best;
  barren_ = levels_.back().improved ? 0 : barren_ + met_feasible_;
  met_feasible_ = false;
  const bool frozen = rises_ < kFrozenShare * priced_ && barren_ >= kBarrenLevels;
  // Far below huge costs that stand for "forbidden" lie the true ones, with nothing in between.
  const double typical_rise = heat_ / steps_up_;
  temperature_ =
      typical_rise < kGap * temperature_ ? kAboveRises * typical_rise : kStep * temperature_;
  priced_ = rises_ = steps_up_ = heat_ = 0;
  energies_ = in_block_ = block_means_ = {};
  return !frozen && levels_.size() < kMostLevels;
}

// Time pays where the chain still moves, but slowly. Where it takes in much heat, or its energy
// soon forgets itself, it is fluid: a little time brings it to equilibrium. Where it takes in none,
// or the survey had stopped finding better solutions, it is frozen.
std::vector<Stage> Survey::stages() const {
  int last = 0;
  for (int k = 0; k < std::ssize(levels_); ++k) last = levels_[k].improved ? k : last;
  std::vector<Stage> stages;
  double alive = 1, sum = 0;
  for (int k = 0; k < std::ssize(levels_); ++k) {
    const Level &level = levels_[k],
                &next = levels_[std::min<std::size_t>(k + 1, levels_.size() - 1)];
    const double decades = -std::log10(level.heat + 1e-12);
    const double viscous = std::max(kViscous(decades), kLeastViscous);
    const double slow = std::max(kSlow(std::max(level.inertia, next.inertia)), kLeastSlow);
    alive = std::max(1 - kFrozen(decades), kLeastAlive * alive);
    const double fading = std::exp(-std::max(0.0, sum - kDecisiveLevels) / kFadingLevels);
    sum += viscous * slow * alive * fading * (1 - kPastImproving(k - last));
    // A level reaches half a step to either side of its temperature.
    stages.push_back({level.temperature / std::sqrt(kStep), kStep, sum});
  }
  for (Stage& stage : stages) stage.end /= sum;
  return stages;
}

[[gnu::cold]] void Survey::serialize(Archive& archive) {
  archive("temperature", temperature_)("best", best_)("levels", levels_)("priced", priced_);
  archive("rises", rises_)("steps_up", steps_up_)("heat", heat_)("origin", origin_)("block",
                                                                                    block_);
  archive("barren", barren_)("met_feasible", met_feasible_);
  archive("energies", energies_)("in_block", in_block_)("block_means", block_means_);
}

}  // namespace ges
