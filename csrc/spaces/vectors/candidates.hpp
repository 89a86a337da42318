// What a walk remembers of a vector: where it has lately changed, from what, and together with
// what.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/tables.hpp"
#include "spaces/vectors/moves.hpp"

namespace spaces::vectors {

class Candidates {
 public:
  enum Source { kAnywhere, kNearby, kLately, kPartners, kSources };
  static constexpr int kViews = 1;

  struct Move : Assign {
    Invert run;

    bool empty() const { return Assign::empty() && run.empty(); }
  };

  Candidates(const Ranges& ranges, const std::vector<Kind>& kinds)
      : ranges_(ranges),
        kinds_(kinds),
        size_(static_cast<int>(ranges.low.size())),
        bits_(kinds.front() <= kInvert),
        classes_(count_classes(ranges)),
        values_(size_, classes_),
        changed_(size_, std::clamp(size_ / 4, 4, kMostChanged)),
        old_values_(size_, bits_ ? 0 : kOldValues),
        partners_(size_, kMostPartners),
        rank_(bits_ ? size_ : 0) {}

  std::size_t attributes(int) const { return values_.size(); }

  Move draw(int neighborhood, int source, View x, ges::Random& random) const {
    if (kinds_[neighborhood] == kInvert) return {{}, draw_run(size_, random)};
    return {draw_move(kinds_[neighborhood], ranges_, x,
                      Recalling{{ranges_, x, random}, *this, source}, random),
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
    const Assign* move = edit ? std::get_if<Assign>(edit) : nullptr;
    if (!move) return index(x, next);
    for (int k = 0; k < move->count; ++k) {
      const int place = move->places[k];
      changed_.add(place);
      if (bits_) {
        unlist(place, x[place]);
        list(place, next[place]);
      } else if (ranges_.width(place) < kMostClasses) {
        old_values_.add(place, static_cast<int>(x[place] - ranges_.low[place]));
      }
      // Partners are places that changed in one move, or one move after the other.
      if ((k > 0 || move->count == 1) && place != last_) {
        partners_.add(place, last_);
        partners_.add(last_, place);
      }
      last_ = place;
    }
  }

  void serialize(ges::Archive& archive) {
    archive("changed", changed_)("old_values", old_values_)("partners", partners_);
    archive("by_bit", by_bit_)("rank", std::span(rank_))("last", last_);
  }

 private:
  // The values of a wider range share attributes.
  static constexpr int kMostClasses = 64;
  static constexpr int kMostChanged = 256, kOldValues = 3, kMostPartners = 8;

  struct Recalling : Evenly {
    const Candidates& memory;
    int source;

    int first() const {
      if (source == kNearby) return draw_near(memory.size_, memory.last_, random);
      // Ones and zeros get equal turns, however few there are of either.
      if (source == kPartners && memory.bits_) return memory.any_holding(random.coin(), random);
      const int place = source == kLately ? memory.changed_.draw(random) : -1;
      return place >= 0 ? place : Evenly::first();
    }

    int second(int first) const {
      const int place = source == kLately     ? memory.changed_.draw(random)
                        : source == kPartners ? memory.partners_.draw(first, random)
                        : source == kNearby   ? draw_near(memory.size_, first, random)
                                              : -1;
      return place >= 0 ? place : Evenly::second(first);
    }

    int holding(Word bit, int first) const {
      for (int tries = 0; tries < 3 && source != kAnywhere; ++tries) {
        if (const int place = second(first); x[place] == bit) return place;
      }
      const auto& places = memory.by_bit_[bit];
      return places.empty() ? -1 : random.pick(places);
    }

    Word value(int i) const {
      const int old = source >= kLately && random.coin() ? memory.old_values_.draw(i, random) : -1;
      return old >= 0 ? ranges.low[i] + old : Evenly::value(i);
    }
  };

  int any_holding(bool bit, ges::Random& random) const {
    return random.pick(by_bit_[by_bit_[bit].empty() ? !bit : bit]);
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

  void index(View x, View next) {
    const bool first = by_bit_[0].empty() && by_bit_[1].empty();
    for (int place = 0; place < size_ && bits_; ++place) {
      if (!first && x[place] == next[place]) continue;
      if (!first) unlist(place, x[place]);
      list(place, next[place]);
    }
  }

  void list(int place, Word bit) {
    rank_[place] = static_cast<int>(by_bit_[bit].size());
    by_bit_[bit].push_back(place);
  }

  void unlist(int place, Word bit) {
    auto& places = by_bit_[bit];
    rank_[places[rank_[place]] = places.back()] = rank_[place];
    places.pop_back();
  }

  const Ranges& ranges_;
  const std::vector<Kind>& kinds_;
  int size_;
  bool bits_;
  int classes_;
  Grid values_;
  RecentPlaces changed_;
  Recent old_values_, partners_;
  std::array<std::vector<int>, 2> by_bit_;  // the places of the zeros, and of the ones
  std::vector<int> rank_;                   // of each place in its list
  int last_ = 0;                            // the place that changed last
};

}  // namespace spaces::vectors
