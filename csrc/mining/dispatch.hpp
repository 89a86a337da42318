// Among the plans that are as good as a given one, finds one that is easy to run: near the running
// plan, and with each truck serving few pits. The shovels stay where they are.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

#include "ges/local/annealing.hpp"
#include "mining/evaluator.hpp"

namespace mining {

// Anneals the inconvenience of a plan, through moves that make neither its objective nor any limit
// worse.
class Dispatcher {
 public:
  // `running` has the trips to stay near, or is null.
  Dispatcher(Plan plan, const Plan* running)
      : mine_(plan.mine()),
        plan_(std::move(plan)),
        running_(running),
        shovels_at_(mine_.truck_count),
        trucks_at_(mine_.shovel_count),
        running_trips_(mine_.truck_count),
        shovels_score_(score_shovels()) {
    plan_.for_each_cell([&](Cell cell, int) { list(cell); });
    if (running)
      running->for_each_cell([&](Cell cell, int trips) { running_trips_[cell.truck] += trips; });
    for (int s = 0; s < mine_.shovel_count; ++s) {
      if (plan_.tonnes(s) > 0) working_.push_back(s);
    }
    for (int t = 0; t < mine_.truck_count; ++t) total_ += roster(t).inconvenience;
  }

  // Cools a few times, each time for so many steps or fewer if the watch's time runs short.
  Plan run(std::uint64_t steps, ges::Watch& watch, ges::Random& random) {
    Plan best = plan_;
    double least = total_;
    for (int round = 0; round < kRounds && least > 0 && !working_.empty() && !watch.expired();
         ++round) {
      // The first round only descends, so that even a moment's work gains something.
      const double hot = round == 0 ? kCold : running_ && round % 2 ? kTripChanged / 2 : 0.4;
      cool(hot, round == 0 ? steps / 4 : steps, watch, random);
      if (std::exchange(objective_fell_, false) || total_ < least) best = plan_, least = total_;
    }
    return best;
  }

 private:
  // The inconvenience of a truck's second pit is 1.
  static constexpr double kSecondShovel = 0.25, kTruckChanged = 4, kTripChanged = 8;
  static constexpr double kCold = 0.06;
  static constexpr int kRounds = 5;

  struct Change {
    Cell cell;
    int trips;
  };

  struct Roster {
    double minutes = 0, inconvenience = 0;
  };

  void cool(double hot, std::uint64_t steps, ges::Watch& watch, ges::Random& random) {
    constexpr int kStage = 256;
    const double start = watch.elapsed(), seconds = 0.8 * watch.remaining();
    for (std::uint64_t step = 0; step < steps && total_ > 0 && !watch.expired(); step += kStage) {
      const double done = std::max(1.0 * step / steps, (watch.elapsed() - start) / seconds);
      if (done >= 1) return;
      const double temperature = ges::geometric(hot, kCold, done);
      for (int i = 0; i < kStage; ++i) {
        limit_ = temperature * random.pick(ges::kExponentialQuantiles);
        try_move(random);
      }
    }
  }

  void try_move(ges::Random& random) {
    const int shovel = random.pick(working_), kind = random.below(8);
    if (trucks_at_[shovel].empty()) return;
    const Cell from{shovel, random.pick(trucks_at_[shovel])};
    if (kind == 0) return try_other_shovel(from, random);
    const int nearby = kind <= 5 ? random.pick(shovels_at_[from.truck]) : random.pick(working_);
    if (trucks_at_[nearby].empty()) return;
    const bool any_truck = running_ ? kind <= 2 : kind == 1;
    const int other = random.pick(any_truck ? mine_.trucks_of[shovel] : trucks_at_[nearby]);
    if (other == from.truck) return;
    if (any_truck && random.coin()) return try_trading_rosters(from.truck, other);
    try_exchange(from, other, random);
  }

  // All of a cell's trips, those beyond the running plan's, or any number.
  int draw_trips(Cell cell, ges::Random& random) const {
    const int trips = plan_.trips(cell), extra = running_ ? trips - running_->trips(cell) : 0;
    if (extra > 0 && random.coin()) return extra;
    return random.coin() ? trips : 1 + random.below(1 + random.below(trips));
  }

  // This changes the shovels' tonnes, which is free between waste pits or within one pit.
  void try_other_shovel(Cell from, ges::Random& random) {
    const Cell to{random.pick(random.coin() ? shovels_at_[from.truck] : working_), from.truck};
    const int trips = draw_trips(from, random);
    if (to.shovel == from.shovel) return;
    changes_ = {{from, -trips}, {to, trips}};
    // Where that shovel is full, another truck may make room by leaving it for a third.
    if (random.coin() || trucks_at_[to.shovel].empty()) {
      return attempt(from.truck, from.truck, /*tonnes_change=*/true);
    }
    const Cell leaving{to.shovel, random.pick(trucks_at_[to.shovel])};
    const Cell third{random.pick(working_), leaving.truck};
    if (leaving.truck == from.truck || third.shovel == to.shovel) return;
    const int moved = draw_trips(leaving, random);
    changes_.insert(changes_.end(), {{leaving, -moved}, {third, moved}});
    attempt(from.truck, leaving.truck, /*tonnes_change=*/true);
  }

  void try_trading_rosters(int one, int two) {
    if (mine_.trucks[one].capacity != mine_.trucks[two].capacity) return;
    changes_.clear();
    for (const auto& [from, to] : {std::pair(one, two), std::pair(two, one)}) {
      for (const int s : shovels_at_[from]) {
        changes_.push_back({{s, to}, plan_.trips({s, from})});
        changes_.push_back({{s, from}, -plan_.trips({s, from})});
      }
    }
    attempt(one, two, /*tonnes_change=*/false);
  }

  // Another truck takes over tonnes at one shovel, and hands back at a second what it has no time
  // for.
  void try_exchange(Cell from, int other, ges::Random& random) {
    const int truck = from.truck;
    const auto [own, others] = equal_loads(truck, other);
    if (own == 0) return;
    const int given = draw_trips(from, random) / own;
    if (given == 0) return;
    const Cell to{from.shovel, other};
    changes_ = {{from, -given * own}, {to, given * others}};
    if (!shovels_at_[other].empty()) {
      const Cell back{random.pick(shovels_at_[other]), other}, home{back.shovel, truck};
      const double over = minutes(other) + given * others * plan_.trip_minutes(to) -
                          mine_.trucks[other].usable_minutes;
      const double spare = mine_.trucks[truck].usable_minutes - minutes(truck) +
                           given * own * plan_.trip_minutes(from);
      const double fewest =
          positive(std::ceil((over - kTolerance) / (others * plan_.trip_minutes(back))));
      const double most =
          std::min<double>(plan_.trips(back) / others,
                           std::floor((spare + kTolerance) / (own * plan_.trip_minutes(home))));
      if (fewest > most || (back.shovel == from.shovel && fewest > 0)) return;
      const int returned =
          back.shovel == from.shovel ? 0 : static_cast<int>(random.coin() ? fewest : most);
      if (returned > 0)
        changes_.insert(changes_.end(), {{back, -returned * others}, {home, returned * own}});
    }
    attempt(truck, other, /*tonnes_change=*/false);
  }

  // The fewest trips of each of two trucks that haul the same, or zeros if those are many.
  std::pair<int, int> equal_loads(int one, int two) const {
    const double first = mine_.trucks[one].capacity, second = mine_.trucks[two].capacity;
    for (int trips = 1; trips <= 16; ++trips) {
      const double others = std::round(trips * first / second);
      if (others <= 16 && others * second == trips * first)
        return {trips, static_cast<int>(others)};
    }
    return {0, 0};
  }

  // Makes `changes_` to two trucks, and takes them back unless they are accepted.
  void attempt(int one, int two, bool tonnes_change) {
    for (const auto& [cell, trips] : changes_) {
      if (!mine_.fits(cell.truck, cell.shovel) || plan_.trips(cell) + trips > Plan::kMostTrips)
        return;
    }
    const auto measure = [&] {
      const Roster first = roster(one), second = one == two ? Roster{} : roster(two);
      Score score = mine_.score_truck(one, first.minutes);
      score += mine_.score_truck(two, second.minutes);
      return std::pair(score, first.inconvenience + second.inconvenience);
    };
    const auto [before, inconvenience_before] = measure();
    for (const Change& change : changes_) add(change.cell, change.trips);
    const auto [after, inconvenience_after] = measure();
    const double rise = inconvenience_after - inconvenience_before;
    const bool gains = after.objective < before.objective - kSameCost;
    if (no_worse(after, before) && (gains || rise <= limit_) &&
        (!tonnes_change || no_worse(score_shovels(), shovels_score_))) {
      total_ += rise;
      objective_fell_ |= gains;
      return;
    }
    for (auto change = changes_.rbegin(); change != changes_.rend(); ++change)
      add(change->cell, -change->trips);
  }

  static bool no_worse(const Score& now, const Score& before) {
    return now.violation <= before.violation &&
           now.objective <= before.objective * (1 + 1e-14) + 1e-10;
  }

  Score score_shovels() const {
    return mining::score_shovels(mine_, [&](int s) { return work_of(plan_, s); });
  }

  double minutes(int truck) const {
    double sum = 0;
    for (const int s : shovels_at_[truck])
      sum += plan_.trips({s, truck}) * plan_.trip_minutes({s, truck});
    return sum;
  }

  Roster roster(int truck) const {
    Roster roster{minutes(truck)};
    const auto& shovels = shovels_at_[truck];
    const auto pit = [&](int s) { return mine_.places[plan_.place(s)].pit; };
    int changed = running_trips_[truck];
    for (auto s = shovels.begin(); s != shovels.end(); ++s) {
      const bool same_pit = std::ranges::count(shovels.begin(), s, pit(*s), pit);
      if (s != shovels.begin()) roster.inconvenience += same_pit ? kSecondShovel : 1;
      if (!running_) continue;
      const int was = running_->trips({*s, truck});
      changed += std::abs(plan_.trips({*s, truck}) - was) - was;
    }
    if (changed > 0) roster.inconvenience += kTruckChanged + kTripChanged * changed;
    return roster;
  }

  void list(Cell cell) {
    shovels_at_[cell.truck].push_back(cell.shovel);
    trucks_at_[cell.shovel].push_back(cell.truck);
  }

  void add(Cell cell, int trips) {
    if (plan_.trips(cell) == 0) list(cell);
    plan_.add_trips(cell, trips);
    if (plan_.trips(cell) > 0) return;
    std::erase(shovels_at_[cell.truck], cell.shovel);
    std::erase(trucks_at_[cell.shovel], cell.truck);
  }

  const Mine& mine_;
  Plan plan_;
  const Plan* running_;
  std::vector<std::vector<int>> shovels_at_,
      trucks_at_;                   // the cells with trips, by truck and by shovel
  std::vector<int> running_trips_;  // by truck
  std::vector<int> working_;
  const Score shovels_score_;
  std::vector<Change> changes_;
  double total_ = 0, limit_ = 0;
  bool objective_fell_ = false;
};

}  // namespace mining
