// SSM and SMD: two jobs trade places, on the same machine or on different ones.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "ges/random.hpp"
#include "scheduling/schedule.hpp"

namespace scheduling {

struct Swap {
  Position one, two;

  bool can_be_applied(const auto& schedule) const {
    if (one.machine == two.machine) return one.index != two.index;
    return schedule.shop().can_run(schedule.job(one), two.machine) &&
           schedule.shop().can_run(schedule.job(two), one.machine);
  }

  Finishes finishes(const auto& schedule) const {
    const int a = schedule.job(one), b = schedule.job(two), i = one.machine;
    if (i == two.machine && std::abs(one.index - two.index) == 1) {
      const int index = std::min(one.index, two.index);
      const auto setups = [&](int first, int second) {
        const auto& shop = schedule.shop();
        return shop.setup(i, schedule.job(i, index - 1), first) + shop.setup(i, first, second) +
               shop.setup(i, second, schedule.job(i, index + 2));
      };
      const double gain = setups(a, b) - setups(b, a);
      const double finish = schedule.finish(i) + (one.index < two.index ? -gain : gain);
      return {i, i, finish, finish};
    }
    const double at_one = schedule.insertion_time_at(one, b) - schedule.insertion_time_at(one, a);
    const double at_two = schedule.insertion_time_at(two, a) - schedule.insertion_time_at(two, b);
    if (i != two.machine) {
      return {i, two.machine, schedule.finish(i) + at_one, schedule.finish(two.machine) + at_two};
    }
    const double finish = schedule.finish(i) + at_one + at_two;
    return {i, i, finish, finish};
  }

  double cost(const auto& schedule) const {
    return schedule.makespan_delta(finishes(schedule)) / schedule.shop().ticks_a_unit;
  }

  Swap apply(auto& schedule) const {
    schedule.swap(one, two, finishes(schedule));
    return *this;
  }
};

struct SwapOnSameMachine {
  static constexpr const char* name = "SSM";

  Swap draw(const auto& schedule, ges::Random& random) const {
    const Position one = schedule.position(random.below(schedule.shop().jobs));
    return {one, {one.machine, random.other(schedule.length(one.machine), one.index)}};
  }

  void list(const auto& schedule, const auto& visit) const {
    for (int machine = 0; machine < schedule.shop().machines; ++machine) {
      if (list_for(machine, schedule, visit)) return;
    }
  }

  // The moves of one machine's jobs. Says whether the visitor had enough.
  bool list_for(int machine, const auto& schedule, const auto& visit) const {
    for (int a = 0; a < schedule.length(machine); ++a) {
      for (int b = a + 1; b < schedule.length(machine); ++b) {
        if (visit(Swap{{machine, a}, {machine, b}})) return true;
      }
    }
    return false;
  }
};

struct SwapBetweenMachines {
  static constexpr const char* name = "SMD";

  Swap draw(const auto& schedule, ges::Random& random) const {
    const int jobs = schedule.shop().jobs, k = random.below(jobs);
    const Position one = schedule.position(k);
    const int own = schedule.length(one.machine), first = k - one.index;
    if (own == jobs) return {one, one};
    const int other = random.below(jobs - own);
    return {one, schedule.position(other < first ? other : other + own)};
  }

  void list(const auto& schedule, const auto& visit) const {
    for (int k = 0; k < schedule.shop().jobs; ++k) {
      const Position one = schedule.position(k);
      for (int machine = one.machine + 1; machine < schedule.shop().machines; ++machine) {
        for (int index = 0; index < schedule.length(machine); ++index) {
          if (visit(Swap{one, {machine, index}})) return;
        }
      }
    }
  }
};

}  // namespace scheduling
