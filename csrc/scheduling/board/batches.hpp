// A batch of jobs goes to another machine, perhaps for one that comes back. Where setups are long,
// no job of a batch can gain by leaving alone.
#pragma once

#include <array>
#include <vector>

#include "ges/components.hpp"
#include "scheduling/board/board.hpp"

namespace scheduling {

// The positions [first, last) of a line.
struct Batch {
  int machine = 0, first = 1, last = 1;

  int size() const { return last - first; }
};

struct BatchTrade {
  Batch one, two;  // the second may be empty

  bool can_be_applied(const auto& board) const {
    return one.machine != two.machine &&
           work(board, one, two.machine) + work(board, two, one.machine) < kCannot;
  }

  double cost(const auto& board) const {
    return board.delta(one.machine, finish_after(board, one, two)) +
           board.delta(two.machine, finish_after(board, two, one));
  }

  // Whole lines are simplest to keep, and this move is seldom accepted.
  struct Reverse {
    std::array<int, 2> machines;
    std::array<std::vector<int>, 2> lines;

    void apply(auto& board) const {
      for (const int k : {0, 1}) board.edit(machines[k], [&](auto& line) { line = lines[k]; });
    }
  };

  Reverse apply(auto& board) const {
    Reverse before{{one.machine, two.machine},
                   {board.line(one.machine).jobs, board.line(two.machine).jobs}};
    const int gap_one = fit(board, one, two).gap, gap_two = fit(board, two, one).gap;
    const auto replace = [&](Batch out, Batch in, const std::vector<int>& source, int gap) {
      board.edit(out.machine, [&](auto& line) {
        line.erase(line.begin() + out.first, line.begin() + out.last);
        const int at = gap + 1 - (gap < out.first ? 0 : out.size());
        line.insert(line.begin() + at, source.begin() + in.first, source.begin() + in.last);
      });
    };
    replace(one, two, before.lines[1], gap_one);
    replace(two, one, before.lines[0], gap_two);
    return before;
  }

 private:
  // The batch's processing and inner setups, were it on the given machine.
  static double work(const auto& board, Batch batch, int machine) {
    const auto& jobs = board.line(batch.machine).jobs;
    double sum = 0;
    for (int at = batch.first; at < batch.last; ++at) {
      sum += board.shop.processing(jobs[at], machine);
      if (at > batch.first) sum += board.shop.setup(machine, jobs[at - 1], jobs[at]);
    }
    return sum;
  }

  template <class Setup>
  static typename Line<Setup>::Fit fit(const Board<Setup>& board, Batch out, Batch in) {
    if (in.size() == 0) return {0, 0};
    const auto& families = board.line(in.machine).families;
    return board.line(out.machine)
        .best_fit(families[in.first], families[in.last - 1], out.first, out.last);
  }

  static double finish_after(const auto& board, Batch out, Batch in) {
    const auto& line = board.line(out.machine);
    double finish = line.finish + work(board, in, out.machine) + fit(board, out, in).setups;
    if (out.size() == 0) return finish;
    finish -= work(board, out, out.machine) + line.arcs[out.first - 1] + line.arcs[out.last - 1];
    return finish + line.arc(out.first - 1, out.last);
  }
};

struct TradeBatches {
  static constexpr const char* name = "batches";

  BatchTrade draw(const auto& board, ges::Random& random) const {
    // A batch costs as much to weigh as many jobs do, so it is tried less often.
    if (random.below(8) != 0) return {};
    const int job = random.below(board.shop.jobs), to = board.guide.draw_machine(job, random);
    const int length = board.line(to).length();
    const Batch one = around(board, board.spot(job), random);
    if (length == 0 || random.coin()) return {one, {to}};
    return {one, around(board, {to, 1 + random.below(length)}, random)};
  }

 private:
  // The run of one family, or else of setups that are short beside those at its ends.
  static Batch around(const auto& board, Spot spot, ges::Random& random) {
    const auto& line = board.line(spot.machine);
    const double short_setup = line.arcs[random.below(line.length() + 1)];
    const int family = line.families[spot.index];
    const auto joins = [&](int at, int gap) {
      return line.families[at] == family || line.arcs[gap] < short_setup;
    };
    Batch batch{spot.machine, spot.index, spot.index + 1};
    while (batch.first > 1 && joins(batch.first - 1, batch.first - 1)) --batch.first;
    while (batch.last <= line.length() && joins(batch.last, batch.last - 1)) ++batch.last;
    return batch;
  }
};

}  // namespace scheduling
