// Jobs eject one another from machine to machine, each going to its best position.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "ges/components.hpp"
#include "scheduling/makespan/state.hpp"

namespace scheduling {

[[gnu::noinline]] void take_out(auto& state, int job) {
  const Position position = state.position(job);
  state.edit(position.machine,
             [&](auto& sequence) { sequence.erase(sequence.begin() + position.index); });
}

void put_in(auto& state, int job, Position position) {
  state.edit(position.machine,
             [&](auto& sequence) { sequence.insert(sequence.begin() + position.index, job); });
}

// A job goes to its best position on a machine. If it `ejects`, the job at `index` leaves.
[[gnu::noinline]] void enter(auto& state, int machine, int job, int index, bool ejects) {
  const int family = state.shop.family(job);
  const int gap = state.sequence(machine).best_gap(family, family, index, index + ejects).gap;
  state.edit(machine, [&](auto& sequence) {
    sequence.insert(sequence.begin() + gap + 1, job);
    if (ejects) sequence.erase(sequence.begin() + index + (gap < index));
  });
}

// Job k leaves machine k for machine k + 1. The last job may go round to the first machine.
template <int Jobs>
struct EjectionChain {
  std::array<int, Jobs> jobs{};
  std::array<int, Jobs + 1> machines{};
  double delta = ges::kInfinity;  // known from the draw; infinite if that found no move

  bool can_be_applied(const auto&) const { return delta < ges::kInfinity; }
  double cost(const auto&) const { return delta; }

  struct Reverse {
    std::array<Position, Jobs> origins;
    std::array<int, Jobs> jobs;

    void apply(auto& state) const {
      for (const int job : jobs) take_out(state, job);
      for (int k = 0; k < Jobs; ++k) put_in(state, jobs[k], origins[k]);
    }
  };

  Reverse apply(auto& state) const { return make(state, jobs, machines); }

 private:
  // It takes copies, so that the many moves that are rejected can stay in registers.
  [[gnu::noinline]] static Reverse make(auto& state, std::array<int, Jobs> jobs,
                                        std::array<int, Jobs + 1> machines) {
    Reverse reverse{{}, jobs};
    for (int k = 0; k < Jobs; ++k) reverse.origins[k] = state.position(jobs[k]);
    const bool is_cycle = machines[Jobs] == machines[0];
    if (!is_cycle) take_out(state, jobs[0]);
    for (int k = 1; k <= Jobs; ++k) {
      const bool ejects = k < Jobs || is_cycle;
      enter(state, machines[k], jobs[k - 1], ejects ? reverse.origins[k % Jobs].index : 1, ejects);
    }
    return reverse;
  }
};

// A cycle is closed by the best of some consecutive jobs of a machine. Where insertion tables make
// each a look-up, so many are tried. Otherwise each costs a scan, and they share a budget of about
// so many positions. Both were found by trial on the benchmark's instances.
inline constexpr int kTabulatedCandidates = 16, kScannedPositions = 64;

struct Choice {
  int job = 0;
  double delta = ges::kInfinity;
};

// Closes a cycle: `coming` takes the place of a job on `machine`, and that job takes the place of
// `first`. Gives the job that does best, with the change in the cost of the two machines.
template <bool Tabulated>
Choice close_cycle(const auto& state, int first, int coming, int machine,
                   std::span<const int> jobs) {
  const int home = state.position(first).machine;
  Choice best;
  for (const int job : jobs) {
    const double own = state.template delta_with<Tabulated>(machine, job, coming) +
                       state.template delta_with<Tabulated>(home, first, job);
    best.job = own < best.delta ? job : best.job;
    best.delta = std::min(own, best.delta);
  }
  return best;
}

Choice close_cycle(const auto& state, int first, int coming, int machine, ges::Random& random) {
  const bool tabulated = state.tabulated(machine) && state.tabulated(state.position(first).machine);
  const auto& sequence = state.sequence(machine);
  const int count =
      std::min(sequence.length(),
               tabulated ? kTabulatedCandidates : 1 + kScannedPositions / (1 + sequence.length()));
  const auto jobs =
      std::span(sequence.jobs).subspan(1 + random.below(sequence.length() - count + 1), count);
  return tabulated ? close_cycle<true>(state, first, coming, machine, jobs)
                   : close_cycle<false>(state, first, coming, machine, jobs);
}

// A job, its machine, and a machine to try it on. That is drawn twice, and may still be its own.
struct Start {
  int job, from, to;
};

Start draw_start(const auto& state, ges::Random& random) {
  const int job = random.below(state.shop.jobs), from = state.position(job).machine;
  const int one = state.statistics.draw_machine(job, random),
            two = state.statistics.draw_machine(job, random);
  return {job, from, one != from ? one : two};
}

struct Shift {
  static constexpr const char* name = "shift";

  EjectionChain<1> draw(const auto& state, ges::Random& random) const {
    const auto [job, from, to] = draw_start(state, random);
    if (to == from) return {};
    return {{job},
            {from, to},
            state.delta_without(from, job) + state.delta_with(to, state.no_job(to), job)};
  }
};

struct Exchange {
  static constexpr const char* name = "trade";

  EjectionChain<2> draw(const auto& state, ges::Random& random) const {
    const Start start = draw_start(state, random);
    if (start.to == start.from) return {};
    const Choice other = close_cycle(state, start.job, start.job, start.to, random);
    return {{start.job, other.job}, {start.from, start.to, start.from}, other.delta};
  }
};

// The first two links: a job takes the place of a second, which is to go on to a third machine.
struct Ejection {
  Start start;
  int job = 0, onward = 0;
  double delta = ges::kInfinity;  // on the middle machine
};

Ejection draw_ejection(const auto& state, ges::Random& random) {
  const Start start = draw_start(state, random);
  const auto& sequence = state.sequence(start.to);
  if (start.to == start.from || sequence.length() == 0) return {start};
  const int job = sequence.jobs[1 + random.below(sequence.length())];
  const int one = state.statistics.draw_machine(job, random),
            two = state.statistics.draw_machine(job, random);
  const int onward = one != start.to ? one : two;
  if (onward == start.from || onward == start.to) return {start};
  return {start, job, onward, state.delta_with(start.to, job, start.job)};
}

struct Eject {
  static constexpr const char* name = "push";

  EjectionChain<2> draw(const auto& state, ges::Random& random) const {
    const auto [start, job, onward, delta] = draw_ejection(state, random);
    if (delta == ges::kInfinity) return {};
    return {{start.job, job},
            {start.from, start.to, onward},
            state.delta_without(start.from, start.job) + delta +
                state.delta_with(onward, state.no_job(onward), job)};
  }
};

struct Cycle {
  static constexpr const char* name = "cycle";

  EjectionChain<3> draw(const auto& state, ges::Random& random) const {
    const Ejection first = draw_ejection(state, random);
    const Start start = first.start;
    // Every cycle that gains has a link that gains, and can be drawn starting from that link. So
    // little is lost by giving up where the first link costs much.
    if (first.delta > state.statistics.unit) return {};
    const Choice third = close_cycle(state, start.job, first.job, first.onward, random);
    return {{start.job, first.job, third.job},
            {start.from, start.to, first.onward, start.from},
            first.delta + third.delta};
  }
};

}  // namespace scheduling
