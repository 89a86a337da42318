// Moves that reorder a sequence.
#pragma once

#include <algorithm>
#include <utility>

#include "spaces/draw.hpp"

namespace spaces {

// Two items trade places.
struct Swap {
  static constexpr const char* name = "swap";

  struct Move {
    int first, second;

    bool can_be_applied(const Wholes& x) const { return x[first] != x[second]; }
    void apply(Wholes& x) const { std::swap(x[first], x[second]); }
  };

  Move draw(const Wholes& x, ges::Random& random) const {
    const auto [first, second] = draw_places(x.size(), random);
    return {first, second};
  }
};

// A stretch turns round: 2-opt, on a tour.
struct Reverse {
  static constexpr const char* name = "reverse";

  struct Move {
    int first, last;

    bool can_be_applied(const Wholes&) const { return first < last; }
    void apply(Wholes& x) const { std::reverse(x.begin() + first, x.begin() + last + 1); }
  };

  Move draw(const Wholes& x, ges::Random& random) const {
    const auto [first, last] = draw_places(x.size(), random);
    return {first, last};
  }
};

// The items from `from` move, so that they begin at `to`.
struct Carry {
  int from, length, to;
  bool turned;

  static Carry draw(std::size_t n, int length, bool turned, ges::Random& random) {
    const int from = random.below(n - length + 1);
    return {from, length, random.other(n - length + 1, from), turned};
  }

  bool can_be_applied(const Wholes&) const { return from != to; }

  void apply(Wholes& x) const {
    const auto block = x.begin() + from, place = x.begin() + to;
    if (turned) std::reverse(block, block + length);
    if (to < from) {
      std::rotate(place, block, block + length);
    } else {
      std::rotate(block, block + length, place + length);
    }
  }
};

// One item goes elsewhere.
struct Insert {
  static constexpr const char* name = "insert";

  Carry draw(const Wholes& x, ges::Random& random) const {
    return Carry::draw(x.size(), 1, false, random);
  }
};

// A stretch goes elsewhere, as it is or turned round: or-opt, on a tour.
struct Shift {
  static constexpr const char* name = "shift";

  Carry draw(const Wholes& x, ges::Random& random) const {
    const Whole n = x.size(), length = std::min(n, 1 + draw_length(n / 2 + 1, random));
    const bool turned = random.coin();
    return Carry::draw(n, length, turned, random);
  }
};

}  // namespace spaces
