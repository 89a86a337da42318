// Draws moves on a vector with the help of its history, and describes them for screening.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/tables.hpp"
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

  struct Move : Assign {
    Invert run;

    bool empty() const { return Assign::empty() && run.empty(); }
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
    if (kinds_[neighborhood] == kInvert) return {{}, draw_run(size_, random)};
    return {draw_move(kinds_[neighborhood], ranges_, x,
                      GuidedChoice{{ranges_, x, random}, *this, source}, random),
            {}};
  }

  static void write(const Move& move, Proposal& proposal) {
    proposal.edit = move.run.empty() ? Edit(Assign(move)) : Edit(move.run);
  }

  void repeat(View, Proposal&) const {}

  Attributes describe(const Assign& move, int, View x) const {
    Attributes result;
    for (int k = 0; k < move.count; ++k) {
      result.dropped[result.count] = attribute(move.places[k], x[move.places[k]]);
      result.added[result.count] = attribute(move.places[k], move.values[k]);
      result.count += result.added[result.count] != result.dropped[result.count];
    }
    return result;
  }

  void follow(View x, View next, const Edit* edit) {
    const Assign* move = edit && edit->kind == Edit::kAssign ? &edit->assign : nullptr;
    if (!move) return index(x, next);
    for (int k = 0; k < move->count; ++k) {
      const int place = move->places[k];
      history_.changed.add(place);
      if (bits_) {
        remove_from_index(place, x[place]);
        add_to_index(place, next[place]);
      } else if (ranges_.width(place) < kMostClasses) {
        history_.old_values.add(place, static_cast<int>(x[place] - ranges_.low[place]));
      }
      if ((k > 0 || move->count == 1) && place != history_.last) {
        history_.partners.add(place, history_.last);
        history_.partners.add(history_.last, place);
      }
      history_.last = place;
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
