// A machine's new sequence as pieces of the old ones, with its exact totals and bounds on them.
#pragma once

#include <array>

#include "scheduling/dated/bound.hpp"

namespace scheduling::dated {

// The jobs of `target` up to the position `kept`, and then the pieces, which may be empty.
struct Splice {
  const Sequence* target = nullptr;
  int kept = 0;
  int count = 0;
  std::array<Piece, 4> pieces;

  Splice& then(const Sequence& source, int first, int last) {
    pieces[count++] = {&source, first, last};
    return *this;
  }

  Splice& then_rest(int first) { return then(*target, first, target->length() + 1); }

  bool can_run(const Instance& instance) const {
    for (int k = 0; k < count; ++k) {
      const Piece& piece = pieces[k];
      if (piece.source != target && !piece.can_run(instance, target->machine)) return false;
    }
    return true;
  }

  // It times the jobs one by one, but skips those that turn out to run when they did before.
  Totals totals(const Instance& instance) const {
    Cursor cursor = target->steps[kept];
    for (int k = 0; k < count; ++k) {
      const auto [source, first, last] = pieces[k];
      for (int at = first; at < last; ++at) {
        const Cursor& old = source->steps[at];
        cursor.append(instance, target->machine, old.job);
        if (source == target && cursor.totals[kEnd] == old.totals[kEnd]) {
          skip(cursor, old, source->steps[last - 1]);
          break;
        }
      }
    }
    return cursor.totals;
  }

  template <Criterion C, bool Fine = false>
  double least(const Instance& instance) const {
    Bound<C, Fine> bound(instance, *target, kept);
    for (int k = 0; k < count; ++k) {
      const Piece& piece = pieces[k];
      piece.source == target ? bound.own(piece.first, piece.last) : bound.foreign(piece);
    }
    return bound.total();
  }

 private:
  static void skip(Cursor& cursor, const Cursor& from, const Cursor& to) {
    Totals totals = to.totals;
    for (const int sum : {kTardiness, kLateJobs, kFlowTime, kSetup, kChanges, kDueOrder}) {
      totals[sum] += cursor.totals[sum] - from.totals[sum];
    }
    if (to.totals[kOnTimeEnd] == from.totals[kOnTimeEnd]) {
      totals[kOnTimeEnd] = cursor.totals[kOnTimeEnd];
    }
    cursor = {totals, to.job, to.breaks};
  }
};

}  // namespace scheduling::dated
