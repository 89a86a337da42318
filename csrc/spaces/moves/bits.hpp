// Moves on zeros and ones.
#pragma once

#include <algorithm>
#include <array>

#include "spaces/draw.hpp"

namespace spaces {

// A random place that holds this bit, or −1 if none does.
inline int draw_bit(const Wholes& x, Whole bit, ges::Random& random) {
  constexpr int kGuesses = 16;
  for (int guess = 0; guess < kGuesses; ++guess) {
    if (const int place = random.below(x.size()); x[place] == bit) return place;
  }
  int skip = random.below(std::ranges::count(x, bit));
  for (std::size_t place = 0; place < x.size(); ++place) {
    if (x[place] == bit && skip-- == 0) return static_cast<int>(place);
  }
  return -1;
}

template <std::size_t N>
struct Toggle {
  std::array<int, N> places;

  bool can_be_applied(const Wholes&) const { return std::ranges::min(places) >= 0; }

  void apply(Wholes& x) const {
    for (const int place : places) x[place] ^= 1;
  }
};

struct Flip {
  static constexpr const char* name = "flip";

  Toggle<1> draw(const Wholes& x, ges::Random& random) const { return {random.below(x.size())}; }
};

// A one and a zero trade places, which keeps the count of ones.
struct SwapBits {
  static constexpr const char* name = "swap";

  Toggle<2> draw(const Wholes& x, ges::Random& random) const {
    return {draw_bit(x, 0, random), draw_bit(x, 1, random)};
  }
};

// Two ones for one, or one for two.
struct Exchange {
  static constexpr const char* name = "exchange";

  Toggle<3> draw(const Wholes& x, ges::Random& random) const {
    return {draw_bit(x, 0, random), draw_bit(x, 1, random), draw_bit(x, random.coin(), random)};
  }
};

// A run of bits flips, for problems in which neighbours belong together.
struct Invert {
  static constexpr const char* name = "invert";

  struct Move {
    int first, end;

    bool can_be_applied(const Wholes&) const { return true; }

    void apply(Wholes& x) const {
      for (int place = first; place < end; ++place) x[place] ^= 1;
    }
  };

  Move draw(const Wholes& x, ges::Random& random) const {
    const Whole n = x.size(), first = random.below(n);
    const Whole end = std::min(n, first + 1 + draw_length(n, random));
    return {static_cast<int>(first), static_cast<int>(end)};
  }
};

}  // namespace spaces
