// A batch of jobs goes to another machine, perhaps for one that comes back. Where setups are long,
// no job of a batch can gain by leaving alone.
#pragma once

#include <array>
#include <vector>

#include "ges/components.hpp"
#include "scheduling/makespan/state.hpp"

namespace scheduling {

// The positions [first, last) of a sequence.
struct Batch {
  int machine = 0, first = 1, last = 1;

  int size() const { return last - first; }
};

struct BatchExchange {
  Batch one, two;  // the second may be empty

  bool can_be_applied(const auto& state) const {
    return one.machine != two.machine &&
           work(state, one, two.machine) + work(state, two, one.machine) < kCannot;
  }

  double cost(const auto& state) const {
    return state.delta(one.machine, finish_after(state, one, two)) +
           state.delta(two.machine, finish_after(state, two, one));
  }

  // It copies both sequences, which is simplest, since this move is seldom accepted.
  struct Reverse {
    std::array<int, 2> machines;
    std::array<std::vector<int>, 2> sequences;

    void apply(auto& state) const {
      for (const int k : {0, 1})
        state.edit(machines[k], [&](auto& sequence) { sequence = sequences[k]; });
    }
  };

  Reverse apply(auto& state) const { return make(state, one, two); }

 private:
  [[gnu::noinline]] static Reverse make(auto& state, Batch one, Batch two) {
    Reverse before{{one.machine, two.machine},
                   {state.sequence(one.machine).jobs, state.sequence(two.machine).jobs}};
    const int gap_one = added_setups(state, one, two).gap,
              gap_two = added_setups(state, two, one).gap;
    const auto replace = [&](Batch out, Batch in, const std::vector<int>& source, int gap) {
      state.edit(out.machine, [&](auto& sequence) {
        sequence.erase(sequence.begin() + out.first, sequence.begin() + out.last);
        const int at = gap + 1 - (gap < out.first ? 0 : out.size());
        sequence.insert(sequence.begin() + at, source.begin() + in.first, source.begin() + in.last);
      });
    };
    replace(one, two, before.sequences[1], gap_one);
    replace(two, one, before.sequences[0], gap_two);
    return before;
  }

  // The batch's processing and inner setups, were it on the given machine.
  [[gnu::noinline]] static double work(const auto& state, Batch batch, int machine) {
    const auto& jobs = state.sequence(batch.machine).jobs;
    double sum = 0;
    for (int at = batch.first; at < batch.last; ++at) {
      sum += state.shop.processing(jobs[at], machine);
      if (at > batch.first) sum += state.shop.setup(machine, jobs[at - 1], jobs[at]);
    }
    return sum;
  }

  template <class Setup>
  [[gnu::noinline]] static typename Sequence<Setup>::BestGap added_setups(
      const AnnealingState<Setup>& state, Batch out, Batch in) {
    if (in.size() == 0) return {0, 0};
    const auto& families = state.sequence(in.machine).families;
    return state.sequence(out.machine)
        .best_gap(families[in.first], families[in.last - 1], out.first, out.last);
  }

  // The finish of the machine of `out`, once that has left and `in` has come.
  [[gnu::noinline]] static double finish_after(const auto& state, Batch out, Batch in) {
    const auto& sequence = state.sequence(out.machine);
    double finish =
        sequence.finish + work(state, in, out.machine) + added_setups(state, out, in).setups;
    if (out.size() == 0) return finish;
    finish -=
        work(state, out, out.machine) + sequence.arcs[out.first - 1] + sequence.arcs[out.last - 1];
    return finish + sequence.arc(out.first - 1, out.last);
  }
};

struct ExchangeBatches {
  static constexpr const char* name = "batches";

  // A batch takes as long to price as many jobs do, so only one call of `draw` in so many looks for
  // a move. The others still count in `moves`, and bench/scheduling/speed.py takes them off.
  static constexpr int kCallsADraw = 8;

  BatchExchange draw(const auto& state, ges::Random& random) const {
    if (random.below(kCallsADraw) != 0) return {};
    const int job = random.below(state.shop.jobs), to = state.statistics.draw_machine(job, random);
    const int length = state.sequence(to).length();
    const Batch one = around(state, state.position(job), random);
    if (length == 0 || random.coin()) return {one, {to}};
    return {one, around(state, {to, 1 + random.below(length)}, random)};
  }

 private:
  // The batch grows from a position to either side, over jobs of the same family and over setups
  // that are shorter than one drawn at random from the sequence.
  static Batch around(const auto& state, Position position, ges::Random& random) {
    const auto& sequence = state.sequence(position.machine);
    const double short_setup = sequence.arcs[random.below(sequence.length() + 1)];
    const int family = sequence.families[position.index];
    const auto joins = [&](int at, int gap) {
      return sequence.families[at] == family || sequence.arcs[gap] < short_setup;
    };
    Batch batch{position.machine, position.index, position.index + 1};
    while (batch.first > 1 && joins(batch.first - 1, batch.first - 1)) --batch.first;
    while (batch.last <= sequence.length() && joins(batch.last, batch.last - 1)) ++batch.last;
    return batch;
  }
};

}  // namespace scheduling
