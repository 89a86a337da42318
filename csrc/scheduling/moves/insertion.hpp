// MI: a job goes to any position of any machine.
#pragma once

#include "ges/random.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

struct Insertion {
  Position from, to;  // `to` counts in the sequence that is left once the job is out

  bool can_be_applied(const auto& schedule) const {
    return from.machine == to.machine ? from.index != to.index
                                      : schedule.shop().can_run(schedule.job(from), to.machine);
  }

  Finishes finishes(const auto& schedule) const {
    const int job = schedule.job(from);
    const bool same = from.machine == to.machine;
    const int next = to.index + (same && to.index > from.index);
    const double left = schedule.finish(from.machine) - schedule.insertion_time_at(from, job);
    const double added = schedule.shop().insertion_time(
        to.machine, schedule.job(to.machine, next - 1), job, schedule.job(to.machine, next));
    const double reached = (same ? left : schedule.finish(to.machine)) + added;
    return {from.machine, to.machine, same ? reached : left, reached};
  }

  double cost(const auto& schedule) const {
    return schedule.makespan_delta(finishes(schedule)) / schedule.shop().ticks_a_unit;
  }

  Insertion apply(auto& schedule) const {
    schedule.move(from, to, finishes(schedule));
    return {to, from};
  }
};

struct MultipleInsertion {
  static constexpr const char* name = "MI";

  Insertion draw(const auto& schedule, ges::Random& random) const {
    const Position from = schedule.position(random.below(schedule.shop().jobs));
    const int machine = random.below(schedule.shop().machines);
    return {from, {machine, random.below(places(schedule, from, machine))}};
  }

  void list(const auto& schedule, const auto& visit) const {
    for (int source = 0; source < schedule.shop().machines; ++source) {
      if (list_for(source, schedule, visit)) return;
    }
  }

  // The moves of one machine's jobs. Says whether the visitor had enough.
  bool list_for(int source, const auto& schedule, const auto& visit) const {
    for (Position from{source, 0}; from.index < schedule.length(source); ++from.index) {
      for (int machine = 0; machine < schedule.shop().machines; ++machine) {
        for (int index = 0; index < places(schedule, from, machine); ++index) {
          if (visit(Insertion{from, {machine, index}})) return true;
        }
      }
    }
    return false;
  }

 private:
  static int places(const auto& schedule, Position from, int machine) {
    return schedule.length(machine) + (machine != from.machine);
  }
};

}  // namespace scheduling
