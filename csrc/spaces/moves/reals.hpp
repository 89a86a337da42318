// Moves on real numbers within bounds.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "ges/random.hpp"
#include "spaces/point.hpp"

namespace spaces {

struct MoveOne {
  Point::Origin origin;
  int i;
  double value;

  bool can_be_applied(const Point& point) const { return value != point.x[i]; }

  void apply(Point& point) const {
    point.x[i] = value;
    point.origin = origin;
    point.moved = i;
  }
};

// One coordinate takes a step of its own size, and never one that rounding would swallow.
struct Nudge {
  static constexpr const char* name = "nudge";
  const Box& box;

  MoveOne draw(const Point& point, ges::Random& random) const {
    const int i = random.below(point.x.size());
    const double size = point.experience->own_steps[i].draw(random) * box.width(i);
    const double step = std::max(size, 1e-15 * std::abs(point.x[i])) * random.normal();
    return {Point::Origin::kNudge, i, box.clamped(i, point.x[i] + step)};
  }
};

// One coordinate jumps by a hundredth of its range or more, to find another valley.
struct Leap {
  static constexpr const char* name = "leap";
  const Box& box;

  MoveOne draw(const Point& point, ges::Random& random) const {
    const int i = random.below(point.x.size());
    const double step = std::pow(0.01, random.uniform()) * box.width(i);
    const double value = random.coin() ? box.low[i] + random.uniform() * box.width(i)
                                       : point.x[i] + (random.coin() ? step : -step);
    return {Point::Origin::kLeap, i, box.clamped(i, value)};
  }
};

// Every coordinate takes a normal step, in the shape that has been learnt.
struct Drift {
  static constexpr const char* name = "drift";
  const Box& box;

  struct Move {
    const Box& box;
    double step;
    std::uint64_t seed;

    bool can_be_applied(const Point&) const { return true; }

    void apply(Point& point) const {
      ges::Random random(seed);
      thread_local Reals variates;
      variates.resize(point.x.size());
      for (double& variate : variates) variate = random.normal();
      point.experience->shape.map(variates, point.direction);
      for (std::size_t i = 0; i < point.x.size(); ++i) {
        point.x[i] = box.clamped(i, point.x[i] + step * point.direction[i] * box.width(i));
      }
      point.origin = Point::Origin::kDrift;
    }
  };

  Move draw(const Point& point, ges::Random& random) const {
    return {box, point.experience->joint_step.draw(random), random.bits()};
  }
};

}  // namespace spaces
