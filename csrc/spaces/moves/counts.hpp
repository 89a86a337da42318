// Moves on whole numbers within bounds.
#pragma once

#include <algorithm>
#include <array>

#include "spaces/draw.hpp"

namespace spaces {

struct Ranges {
  Wholes low, high;

  Whole width(int i) const { return high[i] - low[i]; }
  Whole clamped(int i, Whole value) const { return std::clamp(value, low[i], high[i]); }
};

// New values at N places.
template <std::size_t N>
struct Assign {
  std::array<int, N> places;
  std::array<Whole, N> values;

  bool can_be_applied(const Wholes& x) const {
    for (std::size_t k = 0; k < N; ++k) {
      if (x[places[k]] == values[k]) return false;
    }
    return true;
  }

  void apply(Wholes& x) const {
    for (std::size_t k = 0; k < N; ++k) x[places[k]] = values[k];
  }
};

inline Whole with_random_sign(Whole amount, ges::Random& random) {
  return random.coin() ? amount : -amount;
}

// One number goes up or down, by an amount of any order of magnitude.
struct Step {
  static constexpr const char* name = "step";
  const Ranges& ranges;

  Assign<1> draw(const Wholes& x, ges::Random& random) const {
    const int i = random.below(x.size());
    const Whole amount = draw_length(ranges.width(i), random);
    return {{i}, {ranges.clamped(i, x[i] + with_random_sign(amount, random))}};
  }
};

// One number takes any value, as suits a label.
struct Redraw {
  static constexpr const char* name = "redraw";
  const Ranges& ranges;

  Assign<1> draw(const Wholes& x, ges::Random& random) const {
    const int i = random.below(x.size());
    const auto offset = static_cast<Whole>(random.uniform() * (ranges.width(i) + 1.0));
    return {{i}, {ranges.clamped(i, ranges.low[i] + offset)}};
  }
};

// An amount passes from one number to another, which keeps their sum.
struct Transfer {
  static constexpr const char* name = "transfer";
  const Ranges& ranges;

  Assign<2> draw(const Wholes& x, ges::Random& random) const {
    const int from = random.below(x.size()), to = random.other(x.size(), from);
    const Whole room = std::min(x[from] - ranges.low[from], ranges.high[to] - x[to]);
    const Whole amount = from == to ? 0 : draw_length(room, random);
    return {{from, to}, {x[from] - amount, x[to] + amount}};
  }
};

// Two numbers take small steps of their own, which can follow a valley or a constraint.
struct Pair {
  static constexpr const char* name = "pair";
  const Ranges& ranges;

  Assign<2> draw(const Wholes& x, ges::Random& random) const {
    const auto [i, j] = draw_places(x.size(), random);
    const Whole reach = draw_length(std::max(ranges.width(i), ranges.width(j)), random);
    const auto stepped = [&](int place) {
      const Whole amount = draw_length(reach, random);
      return ranges.clamped(place, x[place] + with_random_sign(amount, random));
    };
    return {{i, j}, {stepped(i), stepped(j)}};
  }
};

// Two numbers trade places, as far as their bounds allow.
struct SwapCounts {
  static constexpr const char* name = "swap";
  const Ranges& ranges;

  Assign<2> draw(const Wholes& x, ges::Random& random) const {
    const auto [i, j] = draw_places(x.size(), random);
    return {{i, j}, {ranges.clamped(i, x[j]), ranges.clamped(j, x[i])}};
  }
};

}  // namespace spaces
