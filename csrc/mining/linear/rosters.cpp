#include "mining/linear/rosters.hpp"

#include <algorithm>

#include <utility>

namespace mining {

namespace {

// These bound the time of one `solve`: its rounds of pricing, and the nodes of each knapsack
// search.
constexpr int kMostRounds = 100, kMostNodes = 400;
// A new roster must gain this share of the price of its truck's time, and this share of the finest
// cost that matters. Column generation would otherwise go on for gains that are only rounding.
constexpr double kLeastRelativeGain = 1e-6, kLeastGain = 1e-4;
// Estimates of the work outside pivots, in entries of the tableau. Fixing counts for each pair of
// rows, and pricing for each row of each route.
constexpr int kWorkASolve = 1000, kWorkANode = 40, kWorkToFix = 10, kWorkToPrice = 20;

}  // namespace

void RosterProgramme::assign(const Assignment& assignment) {
  assignment_ = assignment;
  base_ = &haulage_.unsolved(assignment);
  for (auto& routes : routes_) routes.clear();
  for (int column = 0; const auto [shovel, pool] : haulage_.routes()) {
    const double minutes = mine_.minutes(assignment[shovel].place, fleet_.pools[pool].timing);
    routes_[pool].push_back({column++, shovel, minutes});
  }

  // The rosters take the place of the routes, as the first columns. All are closed at first.
  const int routes = std::ssize(haulage_.routes()), others = base_->columns() - routes;
  const int slots = base_->rows() + fleet_.size();
  Simplex& simplex = now_.simplex;
  simplex.reset(base_->rows(), slots + others);
  for (int j = 0; j < slots; ++j) simplex.set_column(j, 0, 0);
  for (int j = 0; j < others; ++j)
    simplex.set_column(slots + j, base_->cost(routes + j), base_->upper(routes + j));
  for (int i = 0; i < base_->rows(); ++i) {
    simplex.set_row(i, base_->low(i), base_->high(i));
    std::copy_n(&base_->coefficient(i, routes), others, &simplex.coefficient(i, slots));
  }
  now_.rosters.assign(slots, nullptr);
  now_.loaded.assign(mine_.shovel_count, 0);
  now_.free_trucks.clear();
  for (const Pool& pool : fleet_.pools) now_.free_trucks.push_back(std::ssize(pool.trucks));
}

bool RosterProgramme::can_fix(const Roster& roster) const {
  const double capacity = fleet_.pools[roster.pool].capacity;
  const auto fits = [&](const Haul& haul) { return haul.trips * capacity <= room(haul.shovel); };
  return now_.free_trucks[roster.pool] > 0 &&
         std::all_of(roster.hauls.begin(), roster.hauls.end(), fits);
}

void RosterProgramme::fix(const Roster& roster) {
  --now_.free_trucks[roster.pool];
  for (const Haul& haul : roster.hauls)
    now_.loaded[haul.shovel] += haul.trips * fleet_.pools[haul.pool].capacity;
  for (int i = 0; i < base_->rows(); ++i) now_.simplex.shift_row(i, roster.entries[i]);
  work_ += kWorkToFix * base_->rows() * base_->rows();
}

double RosterProgramme::solve(double cutoff) {
  for (int j = 0; auto& roster : now_.rosters) {
    if (roster && !can_fix(*roster)) now_.simplex.close_column(j), roster = nullptr;
    ++j;
  }
  double cost = ges::kInfinity;
  for (int round = 1; now_.simplex.solve(); ++round) {
    const double reached = now_.simplex.objective();
    const double gain = round == kMostRounds ? 0 : add_best_rosters();
    if (reached - gain > cutoff) break;
    if (gain > 0) continue;
    cost = reached;
    break;
  }
  work_ += kWorkASolve + std::exchange(now_.simplex.work, 0);
  return cost;
}

double RosterProgramme::room(int shovel) const {
  const int place = assignment_[shovel].place;
  double room = mine_.most_tonnes(shovel, place) - now_.loaded[shovel];
  if (const Place& at = mine_.places[place]; at.shared) {
    double left = at.available;
    for (int s = 0; s < mine_.shovel_count; ++s) {
      if (mine_.places[assignment_[s].place].pit == at.pit) left -= now_.loaded[s];
    }
    room = std::min(room, left);
  }
  return room + kTolerance;
}

double RosterProgramme::add_best_rosters() {
  const std::vector<double> duals = now_.simplex.duals();
  double gain = 0;
  for (int pool = 0; pool < fleet_.size(); ++pool) {
    if (now_.free_trucks[pool] > 0) gain += now_.free_trucks[pool] * add_best_roster(pool, duals);
  }
  return gain;
}

double RosterProgramme::add_best_roster(int pool, const std::vector<double>& duals) {
  const Pool& trucks = fleet_.pools[pool];
  items_.clear();
  for (Route route : routes_[pool]) {
    for (int i = fleet_.size(); i < base_->rows(); ++i)
      route.value += duals[i] * base_->coefficient(i, route.column);
    route.most =
        static_cast<int>(std::min<double>(room(route.shovel) / trucks.capacity, Plan::kMostTrips));
    route.most -= route.most * trucks.capacity > room(route.shovel);
    if (route.value > 0 && route.most > 0) items_.push_back(route);
  }
  const auto rank = [](const Route& r) { return std::pair(r.value / r.minutes, r.shovel); };
  std::sort(items_.begin(), items_.end(),
            [&](const Route& a, const Route& b) { return rank(a) > rank(b); });
  const double time = trucks.usable_minutes / scales_.minutes, price = -duals[pool] * time;
  best_value_ = price * (1 + kLeastRelativeGain) + kLeastGain * scales_.fine;
  best_.clear();
  nodes_ = 0;
  fill(0, trucks.usable_minutes + kTolerance, 0);
  work_ += kWorkANode * nodes_ + kWorkToPrice * items_.size() * base_->rows();
  if (best_.empty()) return 0;

  Roster roster{pool, {}, std::vector<double>(base_->rows())};
  roster.entries[pool] = time;
  for (const Route& route : best_) {
    if (route.trying == 0) continue;
    roster.hauls.push_back({route.shovel, pool, route.trying});
    for (int i = fleet_.size(); i < base_->rows(); ++i) {
      roster.entries[i] += route.trying * base_->coefficient(i, route.column);
    }
  }
  int slot = -1;
  double most = -1;
  for (int j = 0; j < std::ssize(now_.rosters); ++j) {
    const double rank = now_.simplex.replaceability(j);
    if (rank > most) most = rank, slot = j;
  }
  if (slot < 0) return 0;
  // The column needs a finite bound. Half a truck above the free ones, it never binds.
  now_.simplex.replace_column(slot, roster.entries, haulage_.tie_break(slot),
                              now_.free_trucks[pool] + 0.5);
  now_.rosters[slot] = std::make_shared<const Roster>(std::move(roster));
  return best_value_ - price;
}

void RosterProgramme::fill(std::size_t next, double minutes, double value) {
  ++nodes_;
  if (value > best_value_) best_value_ = value, best_.assign(items_.begin(), items_.begin() + next);
  if (next == items_.size()) return;
  Route& item = items_[next];
  const double rate =
      next + 1 < items_.size() ? items_[next + 1].value / items_[next + 1].minutes : 0;
  item.trying = static_cast<int>(std::min<double>(item.most, minutes / item.minutes));
  for (; item.trying >= 0; --item.trying) {
    const double left = minutes - item.trying * item.minutes,
                 won = value + item.trying * item.value;
    if (nodes_ > kMostNodes || won + left * rate <= best_value_) return;
    fill(next + 1, left, won);
  }
}

}  // namespace mining
