// Draws moves on a vector with the help of its history, and describes them for screening.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/tables.hpp"
#include "spaces/vectors/grid.hpp"
#include "spaces/vectors/history.hpp"
#include "spaces/vectors/moves.hpp"

namespace spaces::vectors {

class Candidates {
 public:
  // Which places a move changes: any, those near the last change, those that changed lately, or
  // those that changed together before.
  enum Source { kAnywhere, kNearby, kRecent, kPartners, kSources };
  // An attribute is a place and the class of its value.
  static constexpr int kAttributeSets = 1;

  // At most one of the three is not empty.
  struct Move : Assign {
    Invert run;
    Patch patch;

    bool empty() const { return Assign::empty() && run.empty() && patch.empty(); }
  };

  [[gnu::cold]] Candidates(const Ranges& ranges, const std::vector<Kind>& kinds)
      : ranges_(ranges),
        kinds_(kinds),
        size_(static_cast<int>(ranges.low.size())),
        bits_(kinds.front() <= kInvert),
        classes_(count_classes(ranges)),
        values_(size_, classes_),
        history_(size_, bits_) {}

  std::array<std::size_t, kAttributeSets> set_sizes() const { return {values_.size()}; }

  Move draw(int neighborhood, int source, View x, ges::Random& random) const {
    const Kind kind = kinds_[neighborhood];
    if (kind == kInvert) return {{}, draw_run(size_, random), {}};
    const GuidedChoice choose{{ranges_, x, random}, *this, source};
    if (!is_of_grid(kind)) return {draw_move(kind, ranges_, x, choose, random), {}, {}};
    return {{}, {}, draw_grid_move(kind, ranges_, x, choose.first(), random).patch()};
  }

  static void write(const Move& move, Proposal& proposal) {
    proposal.edit = !move.patch.empty() ? Edit(move.patch)
                    : move.run.empty()  ? Edit(Assign(move))
                                        : Edit(move.run);
  }

  void repeat(View, Proposal&) const {}

  // A move of more cells than there is room for has no attributes.
  Attributes describe(const Move& move, int, View x) const {
    Attributes result;
    const auto add = [&](int place, Word value) {
      result.dropped[result.count] = attribute(place, x[place]);
      result.added[result.count] = attribute(place, value);
      result.count += result.added[result.count] != result.dropped[result.count];
    };
    for (int k = 0; k < move.count; ++k) add(move.places[k], move.values[k]);
    if (move.patch.cells.size() <= Attributes::kMost) {
      for (const auto& [place, value] : move.patch.cells) add(place, value);
    }
    return result;
  }

  void follow(View x, View next, const Edit* edit) {
    if (edit && edit->kind == Edit::kAssign) {
      const Assign& move = edit->assign;
      for (int k = 0; k < move.count; ++k)
        remember(move.places[k], k > 0 || move.count == 1, x, next);
    } else if (edit && edit->kind == Edit::kPatch) {
      for (int k = 0; const Patch::Cell& cell : edit->patch.cells)
        remember(cell.place, k++ > 0, x, next);
    } else {
      index(x, next);
    }
  }

  void serialize(ges::Archive& archive) { history_.serialize(archive); }

 private:
  // These were found by trial on the public instances of docs/benchmarks.md.

  // The values of a wider range share attributes, so that a place has few weights to learn.
  static constexpr int kMostClasses = 64;
  // The draws from a source for a place with a given bit, before any place with it will do.
  static constexpr int kMostTries = 3;

  // Chooses from a source, and uniformly where the history has nothing.
  struct GuidedChoice : UniformChoice {
    const Candidates& owner;
    int source;

    int first() const {
      if (source == kNearby) return draw_near(owner.size_, owner.history_.last, random);
      // Ones and zeros get equal turns, however few there are of either.
      if (source == kPartners && owner.bits_) return owner.any_holding(random.coin(), random);
      const int place = source == kRecent ? owner.history_.changed.draw(random) : -1;
      return place >= 0 ? place : UniformChoice::first();
    }

    int second(int first) const {
      const int place = source == kRecent     ? owner.history_.changed.draw(random)
                        : source == kPartners ? owner.history_.partners.draw(first, random)
                        : source == kNearby   ? draw_near(owner.size_, first, random)
                                              : -1;
      return place >= 0 ? place : UniformChoice::second(first);
    }

    [[gnu::noinline]] int holding(Word bit, int first) const {
      for (int tries = 0; tries < kMostTries && source != kAnywhere; ++tries) {
        if (const int place = second(first); x[place] == bit) return place;
      }
      const auto& places = owner.history_.by_bit[bit];
      return places.empty() ? -1 : random.pick(places);
    }

    Word value(int i) const {
      const int old =
          source >= kRecent && random.coin() ? owner.history_.old_values.draw(i, random) : -1;
      return old >= 0 ? ranges.low[i] + old : UniformChoice::value(i);
    }
  };

  int any_holding(bool bit, ges::Random& random) const {
    return random.pick(history_.by_bit[history_.by_bit[bit].empty() ? !bit : bit]);
  }

  static int count_classes(const Ranges& ranges) {
    Word widest = 0;
    for (std::size_t i = 0; i < ranges.low.size(); ++i)
      widest = std::max(widest, ranges.high[i] - ranges.low[i]);
    return static_cast<int>(std::min<Word>(widest + 1, kMostClasses));
  }

  std::uint32_t attribute(int place, Word value) const {
    const Word offset = value - ranges_.low[place], width = ranges_.width(place);
    return values_(place, width < classes_ ? offset : offset * classes_ / (width + 1));
  }

  // A place has changed. If it is `paired`, it becomes a partner of the one that changed before.
  void remember(int place, bool paired, View x, View next) {
    history_.changed.add(place);
    if (bits_) {
      remove_from_index(place, x[place]);
      add_to_index(place, next[place]);
    } else if (ranges_.width(place) < kMostClasses) {
      history_.old_values.add(place, static_cast<int>(x[place] - ranges_.low[place]));
    }
    if (paired && place != history_.last) {
      history_.partners.add(place, history_.last);
      history_.partners.add(history_.last, place);
    }
    history_.last = place;
  }

  // Brings `by_bit` up to date after any change, or fills it for the first parent.
  void index(View x, View next) {
    const bool first = history_.by_bit[0].empty() && history_.by_bit[1].empty();
    for (int place = 0; place < size_ && bits_; ++place) {
      if (!first && x[place] == next[place]) continue;
      if (!first) remove_from_index(place, x[place]);
      add_to_index(place, next[place]);
    }
  }

  [[gnu::noinline]] void add_to_index(int place, Word bit) {
    history_.rank[place] = static_cast<int>(history_.by_bit[bit].size());
    history_.by_bit[bit].push_back(place);
  }

  void remove_from_index(int place, Word bit) {
    auto& places = history_.by_bit[bit];
    history_.rank[places[history_.rank[place]] = places.back()] = history_.rank[place];
    places.pop_back();
  }

  const Ranges& ranges_;
  const std::vector<Kind>& kinds_;
  int size_;
  bool bits_;
  int classes_;
  Grid values_;
  History history_;
};

}  // namespace spaces::vectors
