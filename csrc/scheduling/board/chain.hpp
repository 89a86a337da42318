// Jobs push one another from machine to machine, each going to its best position.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "ges/components.hpp"
#include "scheduling/board/board.hpp"

namespace scheduling {

// Job k leaves machine k for machine k + 1. The last job may go round to the first machine.
template <int Jobs>
struct Chain {
  std::array<int, Jobs> jobs{};
  std::array<int, Jobs + 1> machines{};
  double delta = ges::kInfinity;  // drawing has had to work this out

  bool can_be_applied(const auto&) const { return delta < ges::kInfinity; }
  double cost(const auto&) const { return delta; }

  struct Reverse {
    std::array<Spot, Jobs> origins;
    std::array<int, Jobs> jobs;

    void apply(auto& board) const {
      for (const int job : jobs) take_out(board, job);
      for (int k = 0; k < Jobs; ++k) put_in(board, jobs[k], origins[k]);
    }
  };

  Reverse apply(auto& board) const {
    Reverse reverse{{}, jobs};
    for (int k = 0; k < Jobs; ++k) reverse.origins[k] = board.spot(jobs[k]);
    const bool round = machines[Jobs] == machines[0];
    if (!round) take_out(board, jobs[0]);
    for (int k = 1; k <= Jobs; ++k) {
      const bool pushes = k < Jobs || round;
      const int first = pushes ? reverse.origins[k % Jobs].index : 1, job = jobs[k - 1];
      const int family = board.shop.family(job);
      const int gap = board.line(machines[k]).best_fit(family, family, first, first + pushes).gap;
      board.edit(machines[k], [&](auto& line) {
        line.insert(line.begin() + gap + 1, job);
        if (pushes) line.erase(line.begin() + first + (gap < first));
      });
    }
    return reverse;
  }

 private:
  static void take_out(auto& board, int job) {
    const Spot spot = board.spot(job);
    board.edit(spot.machine, [&](auto& line) { line.erase(line.begin() + spot.index); });
  }

  static void put_in(auto& board, int job, Spot spot) {
    board.edit(spot.machine, [&](auto& line) { line.insert(line.begin() + spot.index, job); });
  }
};

struct Choice {
  int job = 0;
  double delta = ges::kInfinity;
};

// Closes a round: `coming` takes the place of a job on `machine`, and that job takes the place of
// `first`. Gives the job that does best, with the change in the cost of the two machines.
template <bool Tabulated>
Choice close_round(const auto& board, int first, int coming, int machine,
                   std::span<const int> jobs) {
  const int home = board.spot(first).machine;
  Choice best;
  for (const int job : jobs) {
    const double own = board.template delta_with<Tabulated>(machine, job, coming) +
                       board.template delta_with<Tabulated>(home, first, job);
    best.job = own < best.delta ? job : best.job;
    best.delta = std::min(own, best.delta);
  }
  return best;
}

Choice close_round(const auto& board, int first, int coming, int machine, ges::Random& random) {
  const bool tabulated = board.tabulated(machine) && board.tabulated(board.spot(first).machine);
  const auto& line = board.line(machine);
  const int count = std::min(line.length(), tabulated ? 16 : 1 + 64 / (1 + line.length()));
  const auto jobs =
      std::span(line.jobs).subspan(1 + random.below(line.length() - count + 1), count);
  return tabulated ? close_round<true>(board, first, coming, machine, jobs)
                   : close_round<false>(board, first, coming, machine, jobs);
}

// A job, its machine, and another machine to try it on, if the draw gives another.
struct Start {
  int job, from, to;
};

Start draw_start(const auto& board, ges::Random& random) {
  const int job = random.below(board.shop.jobs), from = board.spot(job).machine;
  const int one = board.guide.draw_machine(job, random),
            two = board.guide.draw_machine(job, random);
  return {job, from, one != from ? one : two};
}

struct Shift {
  static constexpr const char* name = "shift";

  Chain<1> draw(const auto& board, ges::Random& random) const {
    const auto [job, from, to] = draw_start(board, random);
    if (to == from) return {};
    return {{job},
            {from, to},
            board.delta_without(from, job) + board.delta_with(to, board.vacancy(to), job)};
  }
};

struct Trade {
  static constexpr const char* name = "trade";

  Chain<2> draw(const auto& board, ges::Random& random) const {
    const Start start = draw_start(board, random);
    if (start.to == start.from) return {};
    const Choice other = close_round(board, start.job, start.job, start.to, random);
    return {{start.job, other.job}, {start.from, start.to, start.from}, other.delta};
  }
};

// The first two links: a job takes the place of a second, which is to go on to a third machine.
struct Push {
  Start start;
  int job = 0, onward = 0;
  double delta = ges::kInfinity;  // on the middle machine
};

Push draw_push(const auto& board, ges::Random& random) {
  const Start start = draw_start(board, random);
  const auto& line = board.line(start.to);
  if (start.to == start.from || line.length() == 0) return {start};
  const int job = line.jobs[1 + random.below(line.length())];
  const int one = board.guide.draw_machine(job, random),
            two = board.guide.draw_machine(job, random);
  const int onward = one != start.to ? one : two;
  if (onward == start.from || onward == start.to) return {start};
  return {start, job, onward, board.delta_with(start.to, job, start.job)};
}

struct PushOn {
  static constexpr const char* name = "push";

  Chain<2> draw(const auto& board, ges::Random& random) const {
    const auto [start, job, onward, delta] = draw_push(board, random);
    if (delta == ges::kInfinity) return {};
    return {{start.job, job},
            {start.from, start.to, onward},
            board.delta_without(start.from, start.job) + delta +
                board.delta_with(onward, board.vacancy(onward), job)};
  }
};

struct Cycle {
  static constexpr const char* name = "cycle";

  Chain<3> draw(const auto& board, ges::Random& random) const {
    const Push push = draw_push(board, random);
    const Start start = push.start;
    // A round that gains has a link that gains, and could as well be drawn from there.
    if (push.delta > board.guide.unit) return {};
    const Choice third = close_round(board, start.job, push.job, push.onward, random);
    return {{start.job, push.job, third.job},
            {start.from, start.to, push.onward, start.from},
            push.delta + third.delta};
  }
};

}  // namespace scheduling
