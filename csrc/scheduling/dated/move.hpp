// The one kind of move: one or two machines get spliced sequences.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

struct Move {
  int machines = 0;  // none, for a draw that found no move
  std::array<Splice, 2> splices;

  // The segments [first, middle) and [middle, last) of one machine trade places.
  static Move rotation(const Sequence& own, int first, int middle, int last) {
    Move move;
    move.add(own, first - 1).then(own, middle, last).then(own, first, middle).then_rest(last);
    return move;
  }

  // Two pieces of one machine trade places. `one` is the earlier.
  static Move swap(const Sequence& own, Piece one, Piece two) {
    Move move;
    Splice& splice = move.add(own, one.first - 1).then(own, two.first, two.last);
    splice.then(own, one.last, two.first).then(own, one.first, one.last).then_rest(two.last);
    return move;
  }

  // Pieces of two machines trade places. Either may be empty.
  static Move exchange(Piece one, Piece two) {
    const Sequence &a = *one.source, &b = *two.source;
    Move move;
    move.add(a, one.first - 1).then(b, two.first, two.last).then_rest(one.last);
    move.add(b, two.first - 1).then(a, one.first, one.last).then_rest(two.last);
    return move;
  }

  // Pieces of two machines trade machines, and each keeps its place in time.
  static Move trade(Piece one, Piece two) {
    Move move;
    for (const auto& [out, in] : {std::pair(one, two), std::pair(two, one)}) {
      const Sequence& own = *out.source;
      const int at = in.aligned_on(own), first = std::min(at, out.first);
      Splice& splice = move.add(own, first - 1);
      if (at > out.last) splice.then(own, out.last, at);
      splice.then(*in.source, in.first, in.last).then(own, first, out.first);
      splice.then_rest(std::max(at, out.last));
    }
    return move;
  }

  // A piece goes before a position, of any machine, that is neither in it nor just after it.
  static Move insertion(Piece piece, const Sequence& to, int at) {
    if (piece.source != &to) return exchange(piece, {&to, at, at});
    return at < piece.first ? rotation(to, at, piece.first, piece.last)
                            : rotation(to, piece.first, piece.last, at);
  }

  [[gnu::noinline]] bool can_be_applied(const Schedule& schedule) const {
    const Instance& instance = schedule.instance();
    return machines == 1 ||
           (machines == 2 && splices[0].can_run(instance) && splices[1].can_run(instance));
  }

  // The exact change in one criterion.
  double delta(const Schedule& schedule, int criterion) const {
    double result = criterion == kMakespan ? schedule.instance().latest_begun_end : 0;
    for (int i = 0; i < schedule.instance().shop.machines; ++i) {
      double own = schedule.sequence(i).totals()[criterion];
      for (int k = 0; k < machines; ++k) {
        if (splices[k].target->machine == i)
          own = splices[k].totals(schedule.instance())[criterion];
      }
      result = criterion == kMakespan ? std::max(result, own) : result + own;
    }
    return result - schedule.value(criterion);
  }

  [[gnu::noinline]] void apply(Schedule& schedule) const {
    thread_local std::array<std::vector<int>, 2> jobs;
    for (int k = 0; k < machines; ++k) {
      jobs[k].clear();
      for (int p = 0; p < splices[k].count; ++p) {
        const auto [source, first, last] = splices[k].pieces[p];
        for (int at = first; at < last; ++at) jobs[k].push_back(source->job(at));
      }
    }
    for (int k = 0; k < machines; ++k) {
      schedule.rewrite(splices[k].target->machine, splices[k].kept, jobs[k]);
    }
  }

 private:
  Splice& add(const Sequence& target, int kept) {
    Splice& splice = splices[machines++];
    splice.target = &target;
    splice.kept = kept;
    return splice;
  }
};

}  // namespace scheduling::dated
