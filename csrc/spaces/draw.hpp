// Random lengths and places that the stock spaces' moves share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/random.hpp"

namespace spaces {

using Whole = std::int64_t;
using Wholes = std::vector<Whole>;

// From 1 to `most`, with every order of magnitude as likely as the next.
inline Whole draw_length(Whole most, ges::Random& random) {
  return std::min<Whole>(most, std::exp(random.uniform() * std::log(most + 1.0)));
}

// Two places among n, the lower first. They differ unless there is only one.
inline std::pair<int, int> draw_places(std::size_t n, ges::Random& random) {
  const int one = random.below(n), other = random.other(n, one);
  return {std::min(one, other), std::max(one, other)};
}

}  // namespace spaces
