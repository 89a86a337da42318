// A point in a box, and what its line of descent has learnt about good steps.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

#include "ges/components.hpp"
#include "ges/random.hpp"
#include "spaces/shape.hpp"

namespace spaces {

struct Box {
  Reals low, high;

  double width(std::size_t i) const { return high[i] - low[i]; }
  double clamped(std::size_t i, double value) const { return std::clamp(value, low[i], high[i]); }
};

// The size of a step, in widths of the box. It settles where one step in five succeeds.
class StepSize {
 public:
  // Until a walk has taught it, every order of magnitude is tried.
  double draw(ges::Random& random) const {
    return taught_ ? size_ : std::pow(1e-6, random.uniform());
  }

  void learn(bool success, double pace) {
    size_ = std::clamp(size_ * std::exp(success ? pace : -pace / 4), kLeast, 1.0);
    taught_ = true;
  }

  void raise_to(double size) { size_ = std::max(size_, size); }

 private:
  static constexpr double kLeast = 1e-100;

  double size_ = 0.1;
  bool taught_ = false;
};

struct Experience {
  explicit Experience(std::size_t n) : own_steps(n), shape(n) {}

  std::vector<StepSize> own_steps;  // of each coordinate alone
  StepSize joint_step;              // of all of them together
  Shape shape;
};

struct Point {
  enum class Origin { kConstruction, kNudge, kLeap, kDrift };

  Point() = default;
  explicit Point(const Reals& values)
      : x(values), experience(std::make_shared<Experience>(x.size())) {}

  // Draws the lesson from how this offspring fared. No other thread runs meanwhile.
  void teach(ges::Verdict verdict, double weight) const {
    Experience& e = *experience;
    const double n = static_cast<double>(x.size());
    const bool success = verdict == ges::Verdict::kBetter || verdict == ges::Verdict::kEqual;
    if (origin == Origin::kNudge) {
      e.own_steps[moved].learn(success, 1);
    } else if (origin == Origin::kLeap && verdict == ges::Verdict::kBetter) {
      e.own_steps[moved].raise_to(kStepAfterLeap);
      e.joint_step.raise_to(kStepAfterLeap / n);
    } else if (origin == Origin::kDrift) {
      const bool walled = verdict == ges::Verdict::kInfeasible;
      if (walled) e.shape.hit_wall(direction, weight);
      if (verdict == ges::Verdict::kBetter) e.shape.succeeded(direction, weight);
      e.joint_step.learn(success, (walled ? kWallShare / n : 1) * weight / (1 + n / 2));
    }
  }

  static constexpr double kStepAfterLeap = 1e-3;
  // Steps that counted a broken constraint as a full failure would dwindle at the first wall.
  static constexpr double kWallShare = 0.2;

  Reals x;
  std::shared_ptr<Experience> experience;

  // The last move that made this point.
  Origin origin = Origin::kConstruction;
  int moved = 0;
  Reals direction;
};

}  // namespace spaces
