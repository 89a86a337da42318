// The tuned numbers of the default local search: how it cools, and how often it takes each step.
//
// Each comment says what a number is for. The values themselves were found by trial, on generated
// mines and on the paper's. The numbers of a single move or programme stand beside it.
#pragma once

namespace mining::tuning {

// A value is drawn from it evenly on a logarithmic scale.
struct Range {
  double low, high;
};

// One value for when the best plan so far meets the production goals, and one for when it does not.
struct ByGoals {
  double met, unmet;

  double operator()(bool goals_met) const { return goals_met ? met : unmet; }
};

// The goals count as met if the best plan costs less than missing them by this share of a trip.
inline constexpr double kTripsOffGoal = 1.0 / 8;

// Temperatures.

// Where the goals can be met, what is left to win lies in the blend. Where they cannot, tonnes come
// first: start hot enough to reshape production, and end by telling single tonnes apart.
inline constexpr ByGoals kTonnesFirstChance{0.15, 0.75};
// The first temperature, as a share of `Scales::coarse`: warm enough for shovels to change pits.
inline constexpr double kHotForBlend = 0.1;
// With tonnes first it may be higher, up to this share of what a trip off the goal costs.
inline constexpr double kHotForTonnes = 0.4;
// The last temperature, as a share of `Scales::fine`: cold enough for single trips to matter.
inline constexpr Range kCold{0.05, 0.5};
// Shovels stop moving at a much higher temperature than trips do. Where the choice of pits is the
// hard part, it pays to end the pooled annealing just above that: at this share of the first.
inline constexpr Range kWarmEnd{0.08, 0.25};

// Prices. Each is set by how large a fault costs as much as the temperature.

// Trips off the production goal, at first and at last.
inline constexpr Range kFirstTrips{0.2, 0.4}, kLastTrips{0.02, 0.05};
inline constexpr Range kLastTripsIfTonnesFirst{0.002, 0.03};
// Under tight limits the best plan may have no good neighbours, and only a search that stays hot
// finds it. The chance of one is this over the number of shovels.
inline constexpr double kStayHotChance = 0.5;
inline constexpr Range kLastTripsIfHot{0.1, 1};
// A scarce fleet gains by single trips in well filled rosters, which heat soon breaks up. So short
// of the goals, the first and the last trips are scaled down.
inline constexpr double kScarceFirstScale = 0.5, kScarceLastScale = 0.25;
// How much dearer a tonne outside a limit is than one off the goal. It rises, so that the search
// can cross infeasible plans early and ends on a feasible one.
inline constexpr double kFirstMarkup = 1.5;
inline constexpr Range kLastMarkup{5, 25};
// The ore that it would take to bring the blend within its limits: in shovel loads at first, so
// that shovels can move, and in trips at last.
inline constexpr Range kFirstBlendLoads{0.1, 3}, kLastBlendTrips{0.005, 0.05};
// Where the blend's limits hold production back, they must weigh against it from the start. Their
// price is then a multiple of that of production. That is likelier while no plan is feasible.
inline constexpr double kStrictBlendChance = 0.35, kStrictBlendChanceIfInfeasible = 0.7;
inline constexpr Range kBlendStrictness{0.3, 10};

// Steps.

// A pool does not show how well a pit's trips fill a truck's time. So with a scarce fleet the
// shovels are often pinned, which leaves the pits to mutation and selection. Those move one shovel
// at a time, so the chance is at most `kPinnedShovels` over the number of shovels.
inline constexpr ByGoals kPinnedChance{0.05, 0.7};
inline constexpr double kPinnedShovels = 4;
// Pooling shrinks the problem, but hides how trips pack. So a few annealings go without it.
inline constexpr ByGoals kPooledChance{0.95, 0.9};
// Short of the goals, what counts is which pits are worked. Many brief annealings try more of those
// choices than a few long ones. This is their share of the steps.
inline constexpr Range kBriefLength{0.03, 0.3};
// Some annealings skip up to this much of the cooling, and so keep more of the parent's plan.
inline constexpr double kLateStartChance = 0.3, kLatestStart = 0.5;
// So does the annealing of single trucks after packing, which would otherwise undo the pooled one.
inline constexpr ByGoals kLatestStartOncePacked{0.7, 0.3};

// Shares of the steps for a whole cooling, and of the run's remaining time. Each step leaves time
// for those after it.
struct Share {
  double steps, time;
};
inline constexpr Share kPooledShare{0.5, 0.3}, kSingleTrucksShare{1, 0.9};
inline constexpr double kPitChoiceTime = 0.3, kDiveTime = 0.5;
// Packing costs about a move for each cell of the plan. Packing promising allocations on the way
// may cost this share of the steps.
inline constexpr double kPackingShare = 0.5;

// Linear programmes.

// The tableau is dense, so its entries are limited. Rosters solve many programmes for each value.
inline constexpr double kLargestTableau = 2e5, kLargestTableauForRosters = kLargestTableau / 4;
// The programme pays where a shovel has more trips than this, or where the goals are not met.
inline constexpr double kManyTrips = 40;
inline constexpr double kLinearChance = 0.7, kLinearChanceElsewhere = 0.05;
// Once the programme has chosen the pits, annealing mostly leaves them alone.
inline constexpr double kPinnedChanceAfterChoice = 0.7;
// The choice's first temperature as a share of the best cost, and its last as a share of the first.
inline constexpr Range kChoiceHot{0.005, 0.15}, kChoiceCooling{0.02, 0.3};
// Its work, as a share of the steps.
inline constexpr Range kChoiceSteps{0.1, 2};
// Rounding the programme's trips gives a good plan, so the annealing that follows starts cool: so
// far into the cooling, and up to so much further.
inline constexpr double kStartAfterChoice = 0.3, kStartAfterChoiceSpread = 0.6;
// Short of the goals every minute counts, and trucks mostly get whole rosters by diving.
inline constexpr double kDiveChance = 0.8;
inline constexpr Range kDiveSteps{0.15, 1.5};
// Rosters show the idle time for what it is, so less of it needs to be guessed: before a dive, and
// still less if rosters also value the choice of pits.
inline constexpr double kIdleScaleBeforeDive = 0.5, kIdleScaleByRosters = 0.15;
// Valuing by rosters takes more work for each assignment, so it gets more steps.
inline constexpr double kChoiceStepsScaleByRosters = 2;
// Some dives keep the pits that mutation gave them.
inline constexpr double kDiveWithoutChoiceChance = 0.3;

// Re-planning.

// One annealing in so many starts from the running plan's pits, where no move is paid for.
inline constexpr int kReturnOneIn = 3;
// What leaving the running plan truly costs may be far too little to steer by. So half of the
// annealings charge so many temperatures for it.
inline constexpr Range kChangePenalty{0.3, 10};

}  // namespace mining::tuning
