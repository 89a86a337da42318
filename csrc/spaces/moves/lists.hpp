// Moves between the lists of a partition, which is one sequence with −1 between its lists.
#pragma once

#include <algorithm>

#include "spaces/draw.hpp"

namespace spaces {

inline constexpr Whole kSeparator = -1;

// Two stretches trade places: [first, first_end) and the later [second, second_end).
struct Trade {
  int first, first_end, second, second_end;

  bool can_be_applied(const Wholes&) const {
    return first_end < second && (first < first_end || second < second_end);
  }

  void apply(Wholes& x) const {
    const auto at = [&](int place) { return x.begin() + place; };
    std::reverse(at(first), at(first_end));
    std::reverse(at(first_end), at(second));
    std::reverse(at(second), at(second_end));
    std::reverse(at(first), at(second_end));
  }
};

inline int end_of_list(const Wholes& x, int place) {
  return static_cast<int>(std::find(x.begin() + place, x.end(), kSeparator) - x.begin());
}

// Two lists trade their ends: 2-opt*, on routes.
struct Tails {
  static constexpr const char* name = "tails";

  Trade draw(const Wholes& x, ges::Random& random) const {
    const auto [first, second] = draw_places(x.size() + 1, random);
    return {first, end_of_list(x, first), second, end_of_list(x, second)};
  }
};

// Two short stretches trade places, each within its list.
struct Cross {
  static constexpr const char* name = "cross";
  static constexpr int kLongest = 3;

  Trade draw(const Wholes& x, ges::Random& random) const {
    const auto [first, second] = draw_places(x.size(), random);
    const auto end = [&](int place) {
      return std::min(place + 1 + random.below(kLongest), end_of_list(x, place));
    };
    return {first, end(first), second, end(second)};
  }
};

}  // namespace spaces
