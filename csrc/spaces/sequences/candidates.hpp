// What a walk remembers of a sequence: each item's recent neighbours and places.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "spaces/part.hpp"
#include "spaces/sequences/moves.hpp"
#include "spaces/tables.hpp"

namespace spaces::sequences {

class Candidates {
 public:
  enum Source { kAnywhere, kNearby, kOldNeighbor, kOldPlace, kSources };
  // Its attributes are which items are adjacent, or which zone each item is in.
  enum { kLinks, kPlaces, kViews };

  struct Move : Trade {
    Word moved = 0, met = 0;
    std::uint64_t details = 0;
  };

  // Items are numbered from 0, and may repeat. A permutation has no lists.
  Candidates(int size, int items, int lists)
      : size_(size),
        lists_(lists),
        zones_(lists ? lists : std::min(size, kMostZones)),
        links_(items + 1, items + 1),
        places_(items + 1, zones_),
        neighbors_(items + 1, kNeighbors),
        old_places_(items + 1, kOldPlaces),
        starts_(items + 2),
        by_item_(size),
        rank_(size),
        zone_(size) {
    for (int place = 0; place < size && !lists; ++place)
      zone_[place] = static_cast<int>(Word{place} * zones_ / size);
  }

  std::size_t attributes(int view) const { return (view == kLinks ? links_ : places_).size(); }

  Move draw(int kind, int source, View x, ges::Random& random) const {
    const int from = random.below(size_);
    int to = -1;
    if (source == kNearby) {
      to = draw_near(size_, from, random);
    } else if (source == kOldNeighbor) {
      int item = neighbors_.draw(x[from] + 1, random);
      if (item > 0 && random.uniform() < kSecondHand) item = neighbors_.draw(item, random);
      if (item >= 0) to = find(item, random);
    } else if (source == kOldPlace) {
      to = old_places_.draw(x[from] + 1, random);
    }
    if (to < 0) to = random.other(size_, from);
    const std::uint64_t details = random.bits();
    ges::Random rest(details);
    return {draw_move(kind, x, from, to, rest), x[from], x[to], details};
  }

  static void write(const Move& move, Proposal& proposal) {
    proposal.edit = Trade(move);
    proposal.anchors = {move.moved, move.met};
    proposal.details = move.details;
  }

  // The same two items meet, wherever they now are.
  void repeat(View x, Proposal& proposal) const {
    const auto place = [&](Word item) {
      return static_cast<int>(std::ranges::find(x, item) - x.begin());
    };
    ges::Random rest(proposal.details);
    const auto [moved, met] = proposal.anchors;
    const auto unique = [&](Word item) { return starts_[item + 2] - starts_[item + 1] == 1; };
    if (unique(moved) && unique(met))
      proposal.edit = draw_move(proposal.neighborhood, x, place(moved), place(met), rest);
  }

  Attributes describe(const Trade& move, int view, View x) const {
    Attributes result;
    if (view == kLinks) {
      each_link(move, x, [&](Word p, Word q, Word r, Word s) {
        result.dropped[result.count] = link(p, q);
        result.added[result.count++] = link(r, s);
      });
    } else if (move.b - move.a + move.d - move.c <= 4) {
      each_journey(move, [&](int from, int to) {
        result.dropped[result.count] = places_(x[from] + 1, zone_[from]);
        result.added[result.count] = places_(x[from] + 1, zone_[to]);
        result.count += zone_[from] != zone_[to];
      });
    }
    return result;
  }

  void follow(View x, View next, const Edit* edit) {
    if (!edit) return index(next);
    const Trade& move = std::get<Trade>(*edit);
    each_link(move, x, [&](Word, Word, Word r, Word s) {
      neighbors_.add(r + 1, static_cast<int>(s + 1));
      neighbors_.add(s + 1, static_cast<int>(r + 1));
    });
    if (move.b - move.a + move.d - move.c <= 4) {
      each_journey(move, [&](int from, int) { old_places_.add(x[from] + 1, from); });
    }
    // Each item keeps its ranks in `by_item_`, so the ranks move just as the items do.
    move.apply(rank_);
    move.each_stretch([&](int first, int end) {
      for (int place = first; place < end; ++place) by_item_[rank_[place]] = place;
    });
    if (lists_) number_lists(next, move.a, move.d);
  }

  void serialize(ges::Archive& archive) {
    archive("neighbors", neighbors_)("old_places", old_places_)("starts", std::span(starts_));
    archive("by_item", std::span(by_item_))("rank", std::span(rank_))("zone", std::span(zone_));
  }

 private:
  static constexpr int kMostZones = 64, kNeighbors = 12, kOldPlaces = 6;
  static constexpr double kSecondHand = 0.3;  // how often to go on to a neighbour's neighbour

  std::uint32_t link(Word p, Word q) const {
    return links_(std::min(p, q) + 1, std::max(p, q) + 1);
  }

  // One of the places that hold an item, which is counted from the separator.
  int find(int item, ges::Random& random) const {
    const int count = starts_[item + 1] - starts_[item];
    return count ? by_item_[starts_[item] + (count > 1 ? random.below(count) : 0)] : -1;
  }

  // Shows each pair of items that the move parts, with a pair that it joins. The ends of a
  // permutation meet, and those of a partition have separators.
  void each_link(const Trade& m, View x, auto visit) const {
    if (!lists_ && m.d - m.a == size_) return;
    Word was = m.a ? x[m.a - 1] : lists_ ? kSeparator : x.back(), is = was;
    const auto join = [&](int first, int end, int new_first, int new_end, bool turned) {
      const Word head = x[new_first], tail = x[new_end - 1];
      visit(was, x[first], is, turned ? tail : head);
      was = x[end - 1], is = turned ? head : tail;
    };
    // The stretches that are not empty come in the opposite order.
    if (m.b == m.d) {
      join(m.a, m.b, m.a, m.b, m.turns_first);
    } else {
      const int b = m.a < m.b ? m.b : m.c, c = m.c < m.d ? m.c : m.b;
      join(m.a, b, c, m.d, m.c < m.d && m.turns_second);
      if (b < c) join(b, c, b, c, false);
      join(c, m.d, m.a, b, m.a < m.b && m.turns_first);
    }
    const Word following = m.d < size_ ? x[m.d] : lists_ ? kSeparator : x.front();
    visit(was, following, is, following);
  }

  // Shows each item of the two stretches, by its place and a place in the zone that it goes to.
  void each_journey(const Trade& m, auto visit) const {
    for (int from = m.a; from < m.b; ++from) visit(from, m.d - 1);
    for (int from = m.c; from < m.d; ++from)
      visit(from, lists_ && m.a == m.b ? std::max(m.a - 1, 0) : m.a);
  }

  void index(View x) {
    std::ranges::fill(starts_, 0);
    for (const Word item : x) ++starts_[item + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (int place = 0; place < size_; ++place)
      by_item_[rank_[place] = --starts_[x[place] + 1]] = place;
    if (lists_) number_lists(x, 0, size_);
  }

  void number_lists(View x, int first, int end) {
    int list = first ? zone_[first - 1] : 0;
    for (int place = first; place < end; ++place) zone_[place] = list += x[place] == kSeparator;
  }

  int size_, lists_, zones_;  // a zone is a list, or a few adjacent places of a permutation
  Grid links_, places_;
  Recent neighbors_, old_places_;
  std::vector<int> starts_, by_item_;  // the places, sorted by their items
  Words rank_;                         // of each place in `by_item_`
  std::vector<int> zone_;
};

}  // namespace spaces::sequences
