// The default local search: one stretch of a cooling that spans the whole run.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <tuple>

#include "ges/annealing.hpp"
#include "ges/checker.hpp"
#include "scheduling/board/batches.hpp"
#include "scheduling/board/chain.hpp"
#include "scheduling/board/reorder.hpp"

namespace scheduling {

template <class Setup>
class Annealing {
 public:
  static constexpr const char* name = "annealing";
  const std::tuple<Shift, Trade, PushOn, Cycle, Reorder, TradeBatches> guided{};

  Annealing(const Shop<Setup>& shop) : shop_(shop), guide_(shop) {}

  // Gives back a record if it finds one, and otherwise the schedule from which to go on.
  void improve(Schedule<Setup>& schedule, ges::Context& context) const {
    Board<Setup> board = board_of(schedule);
    // Long sequences freeze over a wider range: whole batches first, single setups last.
    const double crowding = std::max(1.0, guide_.load / 15);
    const ges::Cooling cooling{.hot = 0.52 * guide_.unit * std::sqrt(crowding),
                               .cold = 0.17 * guide_.unit / crowding,
                               .from = context.progress,
                               .to = context.progress,
                               .steps = context.steps};
    Keeper keeper{{}, std::round(context.best.objective * shop_.ticks_a_unit)};
    ges::anneal(board, guided, cooling, context, keeper);
    const bool keep = keeper.record && keeper.to_beat < board.makespan();
    schedule = Schedule<Setup>(shop_, keep ? *keeper.record : board.sequences());
  }

  void check(const Schedule<Setup>& schedule, int rounds, ges::Random& random,
             ges::Checked& checked) const {
    const auto with_target = [&](Board<Setup> board) {
      board.set_target(std::round(0.8 * schedule.makespan()));
      return board;
    };
    const auto rebuild = [&](const Board<Setup>& board) {
      return with_target(board_of(Schedule<Setup>(shop_, board.sequences())));
    };
    const auto same = [](const Board<Setup>& a, const Board<Setup>& b) {
      return a.sequences() == b.sequences() && a.search_cost() == b.search_cost() &&
             a.meets_target() == b.meets_target();
    };
    ges::check_moves(with_target(board_of(schedule)), guided, rebuild,
                     std::mem_fn(&Board<Setup>::search_cost), same, rounds, random, checked);
  }

 private:
  static constexpr double kLeastPenalty = 3, kMostPenalty = 100;

  struct Keeper {
    std::optional<typename Board<Setup>::Sequences> record;

    double to_beat;

    void cooled(Board<Setup>& board, double, double) const {
      // While the search is too hot to reach the record, it levels the machines all the same.
      board.set_target(std::max(to_beat - 1, std::ceil(board.mean_finish())));
      // A machine that stays late grows dearer, until jobs leave it even at a loss. This is what
      // lifts the search out of schedules that are short in sum but cannot be balanced.
      for (int i = 0; i < board.shop.machines; ++i) {
        const double factor = board.line(i).finish > board.target() ? 1.3 : 1 / 1.04;
        board.set_penalty(i, std::clamp(factor * board.penalty(i), kLeastPenalty, kMostPenalty));
      }
    }

    void moved(Board<Setup>& board) {
      if (!board.meets_target()) return;
      const double makespan = board.makespan();
      board.set_target(makespan - 1);
      if (makespan >= to_beat) return;
      record = board.sequences();
      to_beat = makespan;
    }
  };

  Board<Setup> board_of(const Schedule<Setup>& schedule) const {
    typename Board<Setup>::Sequences sequences;
    for (int i = 0; i < shop_.machines; ++i) {
      sequences.emplace_back(schedule.sequence(i).begin(), schedule.sequence(i).end());
    }
    Board<Setup> board(shop_, guide_, sequences);
    for (int i = 0; i < shop_.machines; ++i) board.set_penalty(i, kLeastPenalty);
    return board;
  }

  const Shop<Setup>& shop_;
  const Guide<Setup> guide_;
};

}  // namespace scheduling
