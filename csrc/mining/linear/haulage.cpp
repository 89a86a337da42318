#include "mining/linear/haulage.hpp"

#include <algorithm>
#include <cmath>

namespace mining {

namespace {

// Breaking a limit by a trip costs so many times what a trip can gain in production and the blend.
constexpr double kPenaltyMarkup = 20;
// Production below its minimum pays this share of that, so it gives way before the other limits.
// Both were found by trial.
constexpr double kShortfallShare = 0.25;
// A trip that is longer than a truck's shift is priced out by taking so many times its minutes.
constexpr double kTooLongMarkup = 1e4;
// For each of two materials: below the goal, below the minimum, and above the goal.
constexpr int kProductionSlacks = 6;
// What writing one entry of the tableau adds to the work. An estimate.
constexpr int kWorkAnEntry = 4;

}  // namespace

[[gnu::cold]] Haulage::Haulage(const Model& model, double idle_share)
    : mine_(model.mine),
      scales_(model.scales),
      fleet_(model.pooled),
      idle_share_(idle_share),
      penalty_(kPenaltyMarkup * (scales_.tonne * scales_.trip + scales_.coarse)),
      production_row_(fleet_.size()),
      grade_row_(production_row_ + 2),
      limit_row_(grade_row_ + mine_.grade_count),
      pit_row_(mine_.pit_count + 1) {
  for (int g = 0; g < mine_.grade_count; ++g) {
    add_limit_if_in_reach({g, 1, mine_.blend[g].minimum - mine_.blend[g].goal});
    add_limit_if_in_reach({g, -1, mine_.blend[g].maximum - mine_.blend[g].goal});
  }
  shovel_row_ = limit_row_ + static_cast<int>(limits_.size());
  for (int k = 0; k < fleet_.size(); ++k) {
    for (const int truck : fleet_.pools[k].trucks) {
      const double weight = mine_.trucks[truck].weight;
      if (tiers_.empty() || tiers_.back().pool != k || tiers_.back().weight != weight) {
        tiers_.push_back({k, weight, 0});
      }
      ++tiers_.back().trucks;
    }
  }
}

double Haulage::solve(const Assignment& assignment, double cutoff) {
  build(assignment);
  return simplex_.solve(cutoff) ? simplex_.objective() : ges::kInfinity;
}

void Haulage::accept() {
  cost_ = simplex_.objective();
  duals_ = simplex_.duals();
  pit_duals_.assign(mine_.shares_pits ? mine_.pit_count + 1 : 0, 0);
  for (const int pit : shared_) pit_duals_[pit] = duals_[pit_row_[pit]];
  trips_.clear();
  for (std::size_t j = 0; j < routes_.size(); ++j) {
    const double trips = std::min<double>(simplex_.value(j) + 0.5, Plan::kMostTrips);
    if (trips >= 1) trips_.push_back({routes_[j].shovel, routes_[j].pool, static_cast<int>(trips)});
  }
}

double Haulage::dual_value(int shovel, Post post) const {
  if (!post.working) return 0;
  const Place& place = mine_.places[post.place];
  double tonnes_worth = place.shared ? pit_duals_[place.pit] : 0;
  for_each_entry(post.place, [&](int row, double entry) { tonnes_worth += duals_[row] * entry; });
  double cheapest = penalty_;
  for (const int k : fleet_.pools_of[shovel]) {
    const double size = fleet_.pools[k].capacity / scales_.trip;
    cheapest = std::min(cheapest, -duals_[k] * time(post.place, k) / size - tonnes_worth);
  }
  const double tonnes =
      cheapest < 0 ? mine_.most_tonnes(shovel, post.place) : mine_.shovels[shovel].minimum;
  return cheapest * tonnes / scales_.trip;
}

void Haulage::add_limit_if_in_reach(const Limit& limit) {
  for (int p = 0; p < mine_.pit_places; ++p) {
    if (mine_.places[p].material == kOre && margin(limit, p) < 0) return limits_.push_back(limit);
  }
}

double Haulage::margin(const Limit& limit, int place) const {
  return limit.sign * (mine_.excess(place)[limit.grade] - limit.excess) /
         scales_.spread[limit.grade];
}

double Haulage::time(int place, int k) const {
  const Pool& pool = fleet_.pools[k];
  const double minutes = mine_.minutes(place, pool.timing);
  const double trips = std::floor((pool.usable_minutes + kTolerance) / minutes);
  if (trips == 0) return kTooLongMarkup * minutes / scales_.minutes;
  return std::lerp(minutes, pool.usable_minutes / trips, idle_share_) / scales_.minutes;
}

void Haulage::build(const Assignment& assignment) {
  routes_.clear();
  shared_.clear();
  int working = 0;
  for (int s = 0; s < mine_.shovel_count; ++s) {
    if (!assignment[s].working) continue;
    ++working;
    for (const int k : fleet_.pools_of[s]) routes_.push_back({s, k});
    const Place& place = mine_.places[assignment[s].place];
    if (place.shared && !std::count(shared_.begin(), shared_.end(), place.pit))
      shared_.push_back(place.pit);
  }
  int rows = shovel_row_ + working;
  for (const int pit : shared_) pit_row_[pit] = rows++;
  simplex_.reset(rows, routes_.size() + working + tiers_.size() + kProductionSlacks +
                           2 * mine_.grade_count + limits_.size());
  simplex_.work += kWorkAnEntry * rows * routes_.size();
  next_column_ = static_cast<int>(routes_.size());
  for (int s = 0, row = shovel_row_, column = 0; s < mine_.shovel_count; ++s) {
    if (!assignment[s].working) continue;
    add_shovel(s, assignment[s].place, row++, column);
    column += fleet_.pools_of[s].size();
  }
  add_fleet();
  add_goals();
}

void Haulage::add_shovel(int shovel, int place, int row, int first_column) {
  const auto& pools = fleet_.pools_of[shovel];
  const auto add_tonnes = [&](int to, double entry) {
    for (int i = 0; i < std::ssize(pools); ++i) {
      simplex_.coefficient(to, first_column + i) =
          entry / scales_.trip * fleet_.pools[pools[i]].capacity;
    }
  };
  for (int i = 0; i < std::ssize(pools); ++i) {
    simplex_.coefficient(pools[i], first_column + i) = time(place, pools[i]);
    simplex_.set_column(first_column + i, tie_break(first_column + i));
  }
  for_each_entry(place, add_tonnes);
  add_tonnes(row, 1);
  const double most = mine_.most_tonnes(shovel, place), least = mine_.shovels[shovel].minimum;
  simplex_.set_row(row, std::min(least, most) / scales_.trip, most / scales_.trip);
  add_slack(row, 1, penalty_);
  if (const Place& at = mine_.places[place]; at.shared) {
    add_tonnes(pit_row_[at.pit], 1);
    simplex_.set_row(pit_row_[at.pit], -ges::kInfinity, at.available / scales_.trip);
  }
}

void Haulage::add_fleet() {
  for (int k = 0; k < fleet_.size(); ++k) simplex_.set_row(k, -ges::kInfinity, 0);
  for (const Tier& tier : tiers_) {
    const double minutes = fleet_.pools[tier.pool].usable_minutes;
    add_slack(tier.pool, -minutes / scales_.minutes, tier.weight, tier.trucks);
  }
}

void Haulage::add_goals() {
  const double trip = scales_.trip;
  for (const int material : {kWaste, kOre}) {
    const Goal& goal = mine_.production[material];
    const int row = production_row_ + material;
    simplex_.set_row(row, goal.goal / trip, goal.goal / trip);
    add_slack(row, 1, goal.weight_below * trip, (goal.goal - goal.minimum) / trip);
    add_slack(row, 1, goal.weight_below * trip + penalty_ * kShortfallShare);
    add_slack(row, -1, goal.weight_above * trip, (goal.maximum - goal.goal) / trip);
  }
  for (int g = 0; g < mine_.grade_count; ++g) {
    simplex_.set_row(grade_row_ + g, 0, 0);
    add_slack(grade_row_ + g, 1, mine_.blend[g].weight_below * trip * scales_.spread[g]);
    add_slack(grade_row_ + g, -1, mine_.blend[g].weight_above * trip * scales_.spread[g]);
  }
  for (int row = limit_row_; row < shovel_row_; ++row) add_slack(row, 1, penalty_);
}

void Haulage::add_slack(int row, double entry, double cost, double upper) {
  simplex_.coefficient(row, next_column_) = entry;
  simplex_.set_column(next_column_++, cost, upper);
}

}  // namespace mining
