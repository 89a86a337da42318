// The stock spaces: for each, a state and the neighbourhoods that GES adapts among.
#pragma once

#include <tuple>
#include <utility>

#include "ges/components.hpp"
#include "spaces/moves/bits.hpp"
#include "spaces/moves/counts.hpp"
#include "spaces/moves/lists.hpp"
#include "spaces/moves/order.hpp"
#include "spaces/moves/reals.hpp"

namespace spaces {

// The least and the greatest value at each place. Only `Integer` and `Real` need them.
struct Bounds {
  ges::Encoded low, high;
};

template <class... Neighborhoods>
struct Unbounded {
  using State = Wholes;
  using Value = Whole;

  explicit Unbounded(const Bounds&) {}

  static const Wholes& values(const State& x) { return x; }
  static State decode(const ges::Encoded& data) { return {data.begin(), data.end()}; }

  const std::tuple<Neighborhoods...> neighborhoods{};
};

using Permutation = Unbounded<Swap, Insert, Reverse, Shift>;
using Partition = Unbounded<Swap, Insert, Reverse, Shift, Tails, Cross>;
using Binary = Unbounded<Flip, SwapBits, Exchange, Invert>;

struct Integer {
  using State = Wholes;
  using Value = Whole;

  explicit Integer(const Bounds& bounds) : ranges{decode(bounds.low), decode(bounds.high)} {}

  static const Wholes& values(const State& x) { return x; }
  static State decode(const ges::Encoded& data) { return {data.begin(), data.end()}; }

  const Ranges ranges;
  const std::tuple<Step, Redraw, Transfer, Pair, SwapCounts> neighborhoods{
      {ranges}, {ranges}, {ranges}, {ranges}, {ranges}};
};

struct Real {
  using State = Point;
  using Value = double;

  explicit Real(const Bounds& bounds) : box{bounds.low, bounds.high} {}

  static const Reals& values(const State& point) { return point.x; }
  static State decode(const ges::Encoded& data) { return Point(data); }

  static void learn(const State& offspring, ges::Verdict verdict, double weight) {
    offspring.teach(verdict, weight);
  }

  const Box box;
  const std::tuple<Nudge, Leap, Drift> neighborhoods{{box}, {box}, {box}};
};

}  // namespace spaces
