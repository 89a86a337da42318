#include "mining/annealing/parameters.hpp"

#include <algorithm>

#include "ges/local/annealing.hpp"
#include "mining/linear/haulage.hpp"

namespace mining {

using namespace tuning;

[[gnu::cold]] Parameters::Parameters(const Model& model, const ges::Evaluation& best,
                                     bool may_be_linear, ges::Random& random)
    : goals_met(best.feasible && best.objective - model.scales.constant <
                                     model.scales.tonne * model.scales.trip * kTripsOffGoal),
      scales_(model.scales),
      random_(random) {
  draw_cooling(model.mine, best.feasible);
  draw_steps(model.mine);
  const bool pays = scales_.shovel > kManyTrips * scales_.trip || !goals_met;
  const double size = Haulage::size(model);
  if (may_be_linear && size < kLargestTableau &&
      happens(pays ? kLinearChance : kLinearChanceElsewhere)) {
    draw_pit_choice(best);
    if (!goals_met && size < kLargestTableauForRosters && happens(kDiveChance)) draw_dive();
  }
  if (model.mine.replanning) draw_replanning();
}

Prices Parameters::prices(double progress, double temperature) const {
  const auto now = [&](double first, double last) { return ges::geometric(first, last, progress); };
  const double a_tonne = temperature / (scales_.trip * now(first_trips_, last_trips_));
  return {
      .production = a_tonne < scales_.tonne ? a_tonne / scales_.tonne : 1,
      .limit = a_tonne * now(kFirstMarkup, last_markup_),
      .blend_limit = temperature / now(first_blend_ * scales_.shovel, last_blend_ * scales_.trip),
      .change_penalty = std::max(kChangeCost, change_penalty_ * temperature)};
}

double Parameters::draw(tuning::Range range) {
  return ges::geometric(range.low, range.high, random_.uniform());
}

void Parameters::draw_cooling(const Mine& mine, bool feasible) {
  const bool tonnes_first = happens(kTonnesFirstChance(goals_met));
  const double blend_hot = kHotForBlend * scales_.coarse, a_trip = scales_.tonne * scales_.trip;
  hot = tonnes_first ? draw({blend_hot, std::max(blend_hot, kHotForTonnes * a_trip)}) : blend_hot;
  cold = std::min(hot, draw(kCold) * scales_.fine);
  const bool stays_warm = !tonnes_first && random_.coin();
  cold_pooled = stays_warm ? std::max(cold, draw(kWarmEnd) * hot) : cold;
  last_trips_ = draw(tonnes_first ? kLastTripsIfTonnesFirst : kLastTrips);
  const bool stays_hot = !goals_met && happens(kStayHotChance / mine.shovel_count);
  if (stays_hot) last_trips_ = draw(kLastTripsIfHot);
  first_trips_ = draw(kFirstTrips);
  if (!goals_met && !stays_hot) {
    first_trips_ *= kScarceFirstScale;
    last_trips_ *= kScarceLastScale;
  }
  last_markup_ = draw(kLastMarkup);
  first_blend_ = draw(kFirstBlendLoads);
  last_blend_ = draw(kLastBlendTrips);
  if (tonnes_first && happens(feasible ? kStrictBlendChance : kStrictBlendChanceIfInfeasible)) {
    const double strictness = draw(kBlendStrictness);
    first_blend_ = first_trips_ * scales_.trip / (strictness * scales_.shovel);
    last_blend_ = last_trips_ / (strictness * last_markup_);
  }
}

void Parameters::draw_steps(const Mine& mine) {
  pinned = happens(goals_met ? kPinnedChance.met
                             : std::min(kPinnedChance.unmet, kPinnedShovels / mine.shovel_count));
  pooled = happens(kPooledChance(goals_met));
  length = goals_met ? 1 : draw(kBriefLength);
  from = happens(kLateStartChance) ? kLatestStart * random_.uniform() : 0;
  from_once_packed = std::max(from, kLatestStartOncePacked(goals_met) * random_.uniform());
}

void Parameters::draw_pit_choice(const ges::Evaluation& best) {
  linear = pooled = true;
  pinned = happens(kPinnedChanceAfterChoice);
  pit_choice.hot = draw(kChoiceHot);
  pit_choice.cold = pit_choice.hot * draw(kChoiceCooling);
  pit_choice.idle_share = random_.uniform();
  pit_choice.steps = draw(kChoiceSteps);
  // The pits that are best for fractions of trips are not always the best for whole ones.
  if (best.feasible && random_.coin()) pit_choice.good_enough = best.cost;
  from = from_once_packed = kStartAfterChoice + kStartAfterChoiceSpread * random_.uniform();
}

void Parameters::draw_dive() {
  dive_steps = draw(kDiveSteps);
  pit_choice.by_rosters = random_.coin();
  pit_choice.idle_share *= pit_choice.by_rosters ? kIdleScaleByRosters : kIdleScaleBeforeDive;
  pit_choice.steps *= happens(kDiveWithoutChoiceChance) ? 0
                      : pit_choice.by_rosters           ? kChoiceStepsScaleByRosters
                                                        : 1;
}

void Parameters::draw_replanning() {
  returns = random_.below(kReturnOneIn) == 0;
  if (random_.coin()) change_penalty_ = draw(kChangePenalty);
  pit_choice.change_penalty = change_penalty_ * cold;
  if (returns && random_.coin()) pinned = true, pit_choice.steps = 0;
}

}  // namespace mining
