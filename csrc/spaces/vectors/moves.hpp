// Moves on bits, whole numbers and choices.
#pragma once

#include <algorithm>
#include <utility>

#include "spaces/edit.hpp"

namespace spaces::vectors {

enum Kind {
  kFlip,
  kSwapBits,
  kExchange,
  kInvert,
  kStep,
  kRedraw,
  kTransfer,
  kPair,
  kSwap,
  // A grid's own, which grid.hpp draws.
  kFill,    // a run along a row takes one value
  kTrade,   // two rows trade a run, or the two cells of one column
  kSwitch,  // two runs of one row trade places
};

inline bool is_of_grid(Kind kind) { return kind >= kFill; }

struct Ranges {
  Words low, high;
  bool keeps_total = false;
  int columns = 0;  // of a grid

  int rows() const { return static_cast<int>(low.size()) / columns; }
  bool admits(int i, Word value) const { return int{low[i] <= value} & int{value <= high[i]}; }
  Word width(int i) const { return high[i] - low[i]; }
  Word clamped(int i, Word value) const { return std::clamp(value, low[i], high[i]); }
};

// Chooses a move's places and values uniformly. `GuidedChoice` has the same members.
struct UniformChoice {
  // Guessing finds a common bit at once. After so many misses it is rare, and a scan finds it.
  static constexpr int kGuesses = 16;

  const Ranges& ranges;
  View x;
  ges::Random& random;

  int first() const { return random.below(x.size()); }
  int second(int first) const { return random.other(x.size(), first); }

  // A place that holds this bit, or −1 if none does.
  [[gnu::noinline]] int holding(Word bit, int /*first*/) const {
    for (int guess = 0; guess < kGuesses; ++guess) {
      if (const int place = first(); x[place] == bit) return place;
    }
    int skip = random.below(std::count(x.begin(), x.end(), bit));
    for (std::size_t place = 0; place < x.size(); ++place) {
      if (x[place] == bit && skip-- == 0) return static_cast<int>(place);
    }
    return -1;
  }

  // A value other than the one that the place holds, if there is one.
  Word value(int i) const {
    const Word value = ranges.low[i] + static_cast<Word>(random.uniform() * ranges.width(i));
    return ranges.clamped(i, value + (value >= x[i]));
  }
};

// Empty unless every place differs from the others, and gets a new value.
inline Assign checked(View x, const Assign& move) {
  for (int k = 0; k < move.count; ++k) {
    const int place = move.places[k];
    if (place < 0 || x[place] == move.values[k]) return {};
    if (std::count(move.places.begin(), move.places.begin() + k, place)) return {};
  }
  return move;
}

// Any kind but `kInvert` and a grid's own.
inline Assign draw_move(Kind kind, const Ranges& ranges, View x, const auto& choose,
                        ges::Random& random) {
  const int i = choose.first();
  const auto stepped = [&](int place, Word most) {
    const Word amount = draw_length(most, random);
    const bool up =
        x[place] == ranges.low[place] || (x[place] < ranges.high[place] && random.coin());
    return ranges.clamped(place, x[place] + (up ? amount : -amount));
  };
  switch (kind) {
    case kFlip:
      return {1, {i}, {1 - x[i]}};
    case kSwapBits:  // A one and a zero trade places, which keeps the count of ones.
      return checked(x, {2, {i, choose.holding(1 - x[i], i)}, {1 - x[i], x[i]}});
    case kExchange: {  // Two ones for one, or one for two.
      const Word third = random.coin();
      return checked(x, {3,
                         {i, choose.holding(1 - x[i], i), choose.holding(third, i)},
                         {1 - x[i], x[i], 1 - third}});
    }
    case kStep:  // One number goes up or down, by an amount of any order of magnitude.
      return checked(x, {1, {i}, {stepped(i, ranges.width(i))}});
    case kRedraw:  // One number takes any value, as suits a label.
      return checked(x, {1, {i}, {choose.value(i)}});
    default:
      break;
  }
  const int j = choose.second(i);
  if (kind == kTransfer) {  // An amount passes from one number to another, which keeps their sum.
    const auto [from, to] = random.coin() ? std::pair(i, j) : std::pair(j, i);
    const Word room = std::min(x[from] - ranges.low[from], ranges.high[to] - x[to]);
    const Word amount = draw_length(room, random);
    return checked(x, {2, {from, to}, {x[from] - amount, x[to] + amount}});
  }
  if (kind == kPair) {  // Two numbers take small steps, which can follow a valley or a constraint.
    const Word reach = draw_length(std::max(ranges.width(i), ranges.width(j)), random);
    return checked(x, {2, {i, j}, {stepped(i, reach), stepped(j, reach)}});
  }
  // Two numbers trade places, as far as their bounds allow.
  const Word one = ranges.clamped(i, x[j]), other = ranges.clamped(j, x[i]);
  if (ranges.keeps_total && one + other != x[i] + x[j]) return {};
  return checked(x, {2, {i, j}, {one, other}});
}

// With more values than this, a descent tries steps, and only a sample of all the values.
inline constexpr Word kMostListedValues = 1000;

inline bool is_listed(Kind kind, const Ranges& ranges) {
  for (int i = 0; kind == kRedraw && i < std::ssize(ranges.low); ++i) {
    if (ranges.width(i) > kMostListedValues) return false;
  }
  return kind != kExchange && kind != kInvert && kind != kPair && !is_of_grid(kind);
}

// The moves of a listed kind that begin at place i, until `visit` returns true. The amounts of
// steps and transfers are the powers of two.
inline bool list_moves(Kind kind, const Ranges& ranges, View x, int i, const auto& visit) {
  const auto set = [&](Word value) {
    return value != x[i] && ranges.admits(i, value) && visit(Assign{1, {i}, {value}});
  };
  const auto set_both = [&](Word value, int j, Word other) {
    return value != x[i] && j != i && ranges.admits(i, value) && ranges.admits(j, other) &&
           visit(Assign{2, {i, j}, {value, other}});
  };
  const int n = static_cast<int>(x.size());
  if (kind == kFlip || kind == kRedraw) {
    for (Word value = ranges.low[i]; value <= ranges.high[i]; ++value) {
      if (set(value)) return true;
    }
  } else if (kind == kSwapBits || kind == kSwap) {
    for (int j = i + 1; j < n; ++j) {
      if (set_both(x[j], j, x[i])) return true;
    }
  } else {
    for (Word amount = 1; amount <= ranges.width(i); amount *= 2) {
      if (kind == kStep && (set(x[i] + amount) || set(x[i] - amount))) return true;
      for (int j = 0; kind == kTransfer && j < n; ++j) {
        if (set_both(x[i] - amount, j, x[j] + amount)) return true;
      }
    }
  }
  return false;
}

// A run of bits flips, for problems in which neighbours belong together.
inline Invert draw_run(int n, ges::Random& random) {
  const int first = random.below(n);
  return {first, static_cast<int>(std::min<Word>(n, first + 1 + draw_length(n, random)))};
}

}  // namespace spaces::vectors
