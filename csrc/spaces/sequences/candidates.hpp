// Draws moves on a sequence with the help of its history, and describes them for screening.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "spaces/part.hpp"
#include "spaces/sequences/history.hpp"
#include "spaces/sequences/moves.hpp"
#include "spaces/tables.hpp"

namespace spaces::sequences {

class Candidates {
 public:
  // Where an item is sent: anywhere, not far, next to an item that it was next to before, or to a
  // place that it had before.
  enum Source { kAnywhere, kNearby, kOldNeighbor, kOldPlace, kSources };
  // The two sets of attributes: which items are adjacent, and which zone each item is in.
  enum { kLinks, kPlaces, kAttributeSets };

  struct Move : Trade {
    Word moved = 0, met = 0;  // the item, and the one that it is brought next to
    std::uint64_t seed = 0;
  };

  // Items are numbered from 0, and may repeat. A permutation has no lists.
  [[gnu::cold]] Candidates(int size, int items, int lists)
      : size_(size),
        lists_(lists),
        zones_(lists ? lists : std::min(size, kMostZones)),
        links_(items + 1, items + 1),
        places_(items + 1, zones_),
        history_(size, items) {
    for (int place = 0; place < size && !lists; ++place)
      history_.zone[place] = static_cast<int>(Word{place} * zones_ / size);
  }

  std::array<std::size_t, kAttributeSets> set_sizes() const {
    return {links_.size(), places_.size()};
  }

  Move draw(int kind, int source, View x, ges::Random& random) const {
    const int from = random.below(size_);
    int to = -1;
    if (source == kNearby) {
      to = draw_near(size_, from, random);
    } else if (source == kOldNeighbor) {
      int item = history_.neighbors.draw(x[from] + 1, random);
      if (item > 0 && random.uniform() < kSecondNeighborRate)
        item = history_.neighbors.draw(item, random);
      if (item >= 0) to = find(item, random);
    } else if (source == kOldPlace) {
      to = history_.old_places.draw(x[from] + 1, random);
    }
    if (to < 0) to = random.other(size_, from);
    const std::uint64_t seed = random.bits();
    ges::Random rest(seed);
    return {draw_move(kind, x, from, to, rest), x[from], x[to], seed};
  }

  static void write(const Move& move, Proposal& proposal) {
    proposal.edit = Trade(move);
    proposal.anchors = {move.moved, move.met};
    proposal.seed = move.seed;
  }

  // Brings the same two items together, wherever they now are, unless either occurs twice.
  void repeat(View x, Proposal& proposal) const {
    const auto place = [&](Word item) {
      return static_cast<int>(std::find(x.begin(), x.end(), item) - x.begin());
    };
    ges::Random rest(proposal.seed);
    const auto [moved, met] = proposal.anchors;
    const auto unique = [&](Word item) {
      return history_.starts[item + 2] - history_.starts[item + 1] == 1;
    };
    if (unique(moved) && unique(met))
      proposal.edit = draw_move(proposal.neighborhood, x, place(moved), place(met), rest);
  }

  Attributes describe(const Trade& move, int set, View x) const {
    Attributes result;
    if (set == kLinks) {
      each_link(move, x, [&](Word p, Word q, Word r, Word s) {
        result.dropped[result.count] = link(p, q);
        result.added[result.count++] = link(r, s);
      });
    } else if (is_short(move)) {
      each_relocation(move, [&](int from, int to) {
        result.dropped[result.count] = places_(x[from] + 1, history_.zone[from]);
        result.added[result.count] = places_(x[from] + 1, history_.zone[to]);
        result.count += history_.zone[from] != history_.zone[to];
      });
    }
    return result;
  }

  void follow(View x, View next, const Edit* edit) {
    if (!edit) return index(next);
    const Trade& move = edit->trade;
    each_link(move, x, [&](Word, Word, Word r, Word s) {
      history_.neighbors.add(r + 1, static_cast<int>(s + 1));
      history_.neighbors.add(s + 1, static_cast<int>(r + 1));
    });
    if (is_short(move)) {
      each_relocation(move, [&](int from, int) { history_.old_places.add(x[from] + 1, from); });
    }
    // Each item keeps its ranks in `by_item`, so the ranks move just as the items do.
    move.apply(history_.rank);
    move.each_segment([&](int first, int end) {
      for (int place = first; place < end; ++place) history_.by_item[history_.rank[place]] = place;
    });
    if (lists_) number_lists(next, move.a, move.d);
  }

  void serialize(ges::Archive& archive) { history_.serialize(archive); }

 private:
  // These were found by trial on the public instances of docs/benchmarks.md.

  // A long permutation's places are grouped, so that an item has few weights to learn.
  static constexpr int kMostZones = 64;
  // How often an item is sent to a neighbour's neighbour, which it may never have been next to.
  static constexpr double kSecondNeighborRate = 0.3;

  // Whether each item that it moves can have an attribute of its own.
  static bool is_short(const Trade& m) { return m.b - m.a + m.d - m.c <= Attributes::kMost; }

  std::uint32_t link(Word p, Word q) const {
    return links_(std::min(p, q) + 1, std::max(p, q) + 1);
  }

  // One of the places that hold an item, or −1. `item` is its number plus 1.
  int find(int item, ges::Random& random) const {
    const int count = history_.starts[item + 1] - history_.starts[item];
    return count ? history_.by_item[history_.starts[item] + (count > 1 ? random.below(count) : 0)]
                 : -1;
  }

  // Calls `visit(p, q, r, s)` for each link p–q that the move breaks, with a link r–s that it
  // makes. A permutation counts as a cycle, and a partition as having a separator at each end.
  void each_link(const Trade& m, View x, auto visit) const {
    if (!lists_ && m.d - m.a == size_) return;
    // The item before the next link, before the move and after it.
    Word was = m.a ? x[m.a - 1] : lists_ ? kSeparator : x.back(), is = was;
    const auto join = [&](int first, int end, int new_first, int new_end, bool reversed) {
      const Word head = x[new_first], tail = x[new_end - 1];
      visit(was, x[first], is, reversed ? tail : head);
      was = x[end - 1], is = reversed ? head : tail;
    };
    // The segments that are not empty come in the opposite order.
    if (m.b == m.d) {
      join(m.a, m.b, m.a, m.b, m.reverses_first);
    } else {
      const int b = m.a < m.b ? m.b : m.c, c = m.c < m.d ? m.c : m.b;
      join(m.a, b, c, m.d, m.c < m.d && m.reverses_second);
      if (b < c) join(b, c, b, c, false);
      join(c, m.d, m.a, b, m.a < m.b && m.reverses_first);
    }
    const Word following = m.d < size_ ? x[m.d] : lists_ ? kSeparator : x.front();
    visit(was, following, is, following);
  }

  // Shows each item of the two segments, by its place and a place in the zone that it goes to.
  void each_relocation(const Trade& m, auto visit) const {
    for (int from = m.a; from < m.b; ++from) visit(from, m.d - 1);
    for (int from = m.c; from < m.d; ++from)
      visit(from, lists_ && m.a == m.b ? std::max(m.a - 1, 0) : m.a);
  }

  // A counting sort of the places by their items.
  void index(View x) {
    std::fill(history_.starts.begin(), history_.starts.end(), 0);
    for (const Word item : x) ++history_.starts[item + 1];
    std::partial_sum(history_.starts.begin(), history_.starts.end(), history_.starts.begin());
    for (int place = 0; place < size_; ++place)
      history_.by_item[history_.rank[place] = --history_.starts[x[place] + 1]] = place;
    if (lists_) number_lists(x, 0, size_);
  }

  // In a partition, the zone of a place is the number of its list.
  void number_lists(View x, int first, int end) {
    int list = first ? history_.zone[first - 1] : 0;
    for (int place = first; place < end; ++place)
      history_.zone[place] = list += x[place] == kSeparator;
  }

  int size_, lists_, zones_;  // a zone is a list, or a few adjacent places of a permutation
  Grid links_, places_;
  History history_;
};

}  // namespace spaces::sequences
