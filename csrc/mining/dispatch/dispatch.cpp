#include "mining/dispatch/dispatch.hpp"

#include <algorithm>

#include "mining/evaluator.hpp"

namespace mining {

Dispatch::Dispatch(const Plan& plan, const Plan* running)
    : mine(plan.mine()),
      running(running),
      shovels_score(score_shovels(mine, [&](int s) { return work_of(plan, s); })),
      plan_(plan),
      duties_(mine.truck_count),
      trucks_at_(mine.shovel_count) {
  // The caches start as those of a plan with no trips.
  for (int s = 0; s < mine.shovel_count; ++s) {
    if (plan.tonnes(s) > 0) working_.push_back(s);
    plan_.clear(s);
  }
  if (running)
    running->for_each_cell(
        [&](Cell cell, int trips) { duties_[cell.truck].changed_trips += trips; });
  for (const Duty& duty : duties_) inconvenience_ += change_cost(duty.changed_trips);
  plan.for_each_cell([&](Cell cell, int trips) { add_trips(cell, trips); });
}

// Here, so that other units need not compile them.
[[gnu::cold]] Dispatch::Dispatch(const Dispatch&) = default;
[[gnu::cold]] Dispatch::~Dispatch() = default;

[[gnu::noinline]] void Dispatch::add_trips(Cell cell, int trips) {
  if (trips == 0) return;
  Duty& duty = duties_[cell.truck];
  duty.minutes += trips * plan_.trip_minutes(cell);
  inconvenience_ -= change_cost(duty.changed_trips);
  duty.changed_trips += more_changed(cell, trips);
  inconvenience_ += change_cost(duty.changed_trips);
  if (plan_.trips(cell) == 0) {
    inconvenience_ += stop_cost(cell);
    duty.shovels.push_back(cell.shovel);
    trucks_at_[cell.shovel].push_back(cell.truck);
  }
  plan_.add_trips(cell, trips);
  if (plan_.trips(cell) == 0) {
    inconvenience_ -= stop_cost(cell);
    std::erase(duty.shovels, cell.shovel);
    std::erase(trucks_at_[cell.shovel], cell.truck);
  }
}

[[gnu::cold]] Dispatch Dispatch::rebuilt() const {
  Dispatch fresh(plan_, running);
  fresh.savings = savings;
  return fresh;
}

[[gnu::cold]] bool Dispatch::same_as(const Dispatch& other) const {
  const auto same_members = [](const std::vector<int>& one, const std::vector<int>& two) {
    return std::is_permutation(one.begin(), one.end(), two.begin(), two.end());
  };
  const auto same_duty = [&](const Duty& one, const Duty& two) {
    return one.minutes == two.minutes && one.changed_trips == two.changed_trips &&
           same_members(one.shovels, two.shovels);
  };
  return plan_ == other.plan_ && cost() == other.cost() &&
         std::equal(duties_.begin(), duties_.end(), other.duties_.begin(), same_duty) &&
         std::equal(trucks_at_.begin(), trucks_at_.end(), other.trucks_at_.begin(), same_members);
}

}  // namespace mining
