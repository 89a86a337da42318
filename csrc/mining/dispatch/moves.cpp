#include "mining/dispatch/moves.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "mining/evaluator.hpp"
#include "mining/sampling.hpp"

namespace mining {

namespace {

// What rounding may add to an objective that has not changed.
constexpr double kRelativeRounding = 1e-14, kAbsoluteRounding = 1e-10;
// Trucks of two sizes trade tonnes only if so many trips of each, or fewer, haul exactly the same.
// It bounds the work of a draw.
constexpr int kMostEqualTrips = 16;

bool no_worse(const Score& now, const Score& before) {
  return now.violation <= before.violation &&
         now.objective <= before.objective * (1 + kRelativeRounding) + kAbsoluteRounding;
}

// The score of the trucks that a move changes.
struct TrucksChange {
  Score before, after;

  void add(const Dispatch& state, int truck, double minutes) {
    before += state.mine.score_truck(truck, state.duty(truck).minutes);
    after += state.mine.score_truck(truck, minutes);
  }

  bool is_allowed() const { return no_worse(after, before); }
  bool saves() const { return after.objective < before.objective - kSameCost; }
};

TrucksChange trucks_change(const Dispatch& state, const Rerouting& move) {
  const Plan& plan = state.plan();
  TrucksChange change;
  for (const auto& [truck, from, dropped, to, added] : {move.first, move.second}) {
    if (truck < 0) continue;
    change.add(state, truck,
               state.duty(truck).minutes - dropped * plan.trip_minutes({from, truck}) +
                   added * plan.trip_minutes({to, truck}));
  }
  return change;
}

TrucksChange trucks_change(const Dispatch& state, const RosterTrade& move) {
  TrucksChange change;
  for (const auto& [giver, taker] :
       {std::pair(move.one, move.two), std::pair(move.two, move.one)}) {
    double minutes = 0;
    for (const int s : state.duty(giver).shovels)
      minutes += state.plan().trips({s, giver}) * state.plan().trip_minutes({s, taker});
    change.add(state, taker, minutes);
  }
  return change;
}

bool has_room(const Dispatch& state, const Reroute& reroute) {
  const Cell to{reroute.to, reroute.truck};
  return reroute.added == 0 || (state.mine.fits(to.truck, to.shovel) &&
                                state.plan().trips(to) + reroute.added <= Plan::kMostTrips);
}

Score shovels_score_after(const Dispatch& state, const Rerouting& move) {
  const auto more_tonnes = [&](const Reroute& reroute, int s) {
    const int trips = (s == reroute.to) * reroute.added - (s == reroute.from) * reroute.dropped;
    return trips == 0 ? 0 : trips * state.mine.trucks[reroute.truck].capacity;
  };
  const auto work = [&](int s) {
    Work work = work_of(state.plan(), s);
    work.tonnes += more_tonnes(move.first, s) + more_tonnes(move.second, s);
    return work;
  };
  return score_shovels(state.mine, work, state.shovels_score.cost() + kSameCost);
}

double inconvenience_delta(const Dispatch& state, const Reroute& reroute) {
  if (reroute.truck < 0) return 0;
  const Cell from{reroute.from, reroute.truck}, to{reroute.to, reroute.truck};
  const int changed = state.duty(reroute.truck).changed_trips;
  const int more =
      state.more_changed(from, -reroute.dropped) + state.more_changed(to, reroute.added);
  double delta = Dispatch::change_cost(changed + more) - Dispatch::change_cost(changed);
  const bool leaves = reroute.dropped > 0 && reroute.dropped == state.plan().trips(from);
  if (leaves) delta -= state.stop_cost(from);
  if (reroute.added > 0 && state.plan().trips(to) == 0)
    delta += state.stop_cost(to, leaves ? from.shovel : -1);
  return delta;
}

// A truck that has trips at the shovel.
std::optional<Cell> draw_cell(const Dispatch& state, int shovel, ges::Random& random) {
  if (state.trucks_at(shovel).empty()) return std::nullopt;
  return Cell{shovel, random.pick(state.trucks_at(shovel))};
}

std::optional<Cell> draw_cell(const Dispatch& state, ges::Random& random) {
  if (state.working().empty()) return std::nullopt;
  return draw_cell(state, random.pick(state.working()), random);
}

// All of a cell's trips, those beyond the running plan's, or any number.
int draw_trips(const Dispatch& state, Cell cell, ges::Random& random) {
  const int trips = state.plan().trips(cell),
            extra = state.running ? trips - state.running->trips(cell) : 0;
  if (extra > 0 && random.coin()) return extra;
  return random.coin() ? trips : 1 + mostly_small(trips, random);
}

// The fewest trips of each of two trucks that haul the same, or zeros if those are many.
std::pair<int, int> equal_loads(const Mine& mine, int one, int two) {
  const double first = mine.trucks[one].capacity, second = mine.trucks[two].capacity;
  if (first == second) return {1, 1};
  for (int trips = 1; trips <= kMostEqualTrips; ++trips) {
    const double others = std::round(trips * first / second);
    if (others <= kMostEqualTrips && others * second == trips * first)
      return {trips, static_cast<int>(others)};
  }
  return {0, 0};
}

// Counts in equal loads: `own` trips of the cell's truck haul as much as `others` of the other.
Rerouting hand_over(const Dispatch& state, Cell from, int other, ges::Random& random) {
  const Plan& plan = state.plan();
  const int truck = from.truck;
  const auto [own, others] = equal_loads(state.mine, truck, other);
  const int given = own == 0 ? 0 : draw_trips(state, from, random) / own;
  if (given == 0) return {};
  int second = from.shovel, returned = 0;
  if (!state.duty(other).shovels.empty()) {
    second = random.pick(state.duty(other).shovels);
    const auto spare = [&](int t) {
      return state.mine.trucks[t].usable_minutes - state.duty(t).minutes + kTolerance;
    };
    const double over = given * others * plan.trip_minutes({from.shovel, other}) - spare(other);
    const double room = spare(truck) + given * own * plan.trip_minutes(from);
    const double fewest = positive(std::ceil(over / (others * plan.trip_minutes({second, other}))));
    const double most =
        std::min<double>(plan.trips({second, other}) / others,
                         std::floor(room / (own * plan.trip_minutes({second, truck}))));
    if (fewest > most || (second == from.shovel && fewest > 0)) return {};
    if (second != from.shovel) returned = static_cast<int>(random.coin() ? fewest : most);
  }
  return {{truck, from.shovel, given * own, second, returned * own},
          {other, second, returned * others, from.shovel, given * others}};
}

}  // namespace

[[gnu::noinline]] bool Rerouting::can_be_applied(const Dispatch& state) const {
  return first.truck >= 0 && has_room(state, first) && has_room(state, second) &&
         trucks_change(state, *this).is_allowed() &&
         (!changes_tonnes || no_worse(shovels_score_after(state, *this), state.shovels_score));
}

[[gnu::noinline]] double Rerouting::cost(const Dispatch& state) const {
  return inconvenience_delta(state, first) + inconvenience_delta(state, second) -
         Dispatch::kSavingReward * trucks_change(state, *this).saves();
}

[[gnu::noinline]] void Rerouting::apply(Dispatch& state) const {
  state.savings += trucks_change(state, *this).saves();
  for (const auto& [truck, from, dropped, to, added] : {first, second}) {
    state.add_trips({from, truck}, -dropped);
    state.add_trips({to, truck}, added);
  }
}

[[gnu::noinline]] bool RosterTrade::can_be_applied(const Dispatch& state) const {
  const auto can_take = [&](int taker, int giver) {
    for (const int s : state.duty(giver).shovels) {
      if (!state.mine.fits(taker, s)) return false;
    }
    return true;
  };
  return one != two && state.mine.trucks[one].capacity == state.mine.trucks[two].capacity &&
         can_take(one, two) && can_take(two, one) && trucks_change(state, *this).is_allowed();
}

// The two rosters have the same stops as before, so only the changes to the running plan differ.
[[gnu::noinline]] double RosterTrade::cost(const Dispatch& state) const {
  const Plan& plan = state.plan();
  double delta = -Dispatch::kSavingReward * trucks_change(state, *this).saves();
  for (const auto& [giver, taker] : {std::pair(one, two), std::pair(two, one)}) {
    const auto more_at = [&](int s) {
      return state.more_changed({s, taker}, plan.trips({s, giver}) - plan.trips({s, taker}));
    };
    int changed = state.duty(taker).changed_trips;
    delta -= Dispatch::change_cost(changed);
    for (const int s : state.duty(giver).shovels) changed += more_at(s);
    for (const int s : state.duty(taker).shovels)
      changed += plan.trips({s, giver}) == 0 ? more_at(s) : 0;
    delta += Dispatch::change_cost(changed);
  }
  return delta;
}

[[gnu::noinline]] void RosterTrade::apply(Dispatch& state) const {
  state.savings += trucks_change(state, *this).saves();
  for (const int s : state.working()) {
    const int more = state.plan().trips({s, two}) - state.plan().trips({s, one});
    state.add_trips({s, one}, more);
    state.add_trips({s, two}, -more);
  }
}

[[gnu::noinline]] Rerouting SwitchShovel::draw(const Dispatch& state, ges::Random& random) const {
  const std::optional<Cell> from = draw_cell(state, random);
  if (!from) return {};
  const int to = random.pick(random.coin() ? state.duty(from->truck).shovels : state.working());
  if (to == from->shovel) return {};
  const int trips = draw_trips(state, *from, random);
  Rerouting move{
      .first = {from->truck, from->shovel, trips, to, trips}, .second = {}, .changes_tonnes = true};
  const std::optional<Cell> leaving = random.coin() ? std::nullopt : draw_cell(state, to, random);
  if (!leaving) return move;
  const int third = random.pick(state.working()), moved = draw_trips(state, *leaving, random);
  if (leaving->truck == from->truck || third == to) return {};
  move.second = {leaving->truck, to, moved, third, moved};
  return move;
}

[[gnu::noinline]] Rerouting HandOver::draw(const Dispatch& state, ges::Random& random) const {
  const std::optional<Cell> from = draw_cell(state, random);
  if (!from) return {};
  const std::vector<int>& trucks =
      partners == kAny
          ? state.mine.trucks_of[from->shovel]
          : state.trucks_at(random.pick(partners == kWorking ? state.working()
                                                             : state.duty(from->truck).shovels));
  if (trucks.empty()) return {};
  const int other = random.pick(trucks);
  return other == from->truck ? Rerouting{} : hand_over(state, *from, other, random);
}

[[gnu::noinline]] RosterTrade TradeRosters::draw(const Dispatch& state, ges::Random& random) const {
  const std::optional<Cell> from = draw_cell(state, random);
  if (!from) return {};
  return {from->truck, random.pick(state.mine.trucks_of[from->shovel])};
}

}  // namespace mining
