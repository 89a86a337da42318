// The move of a placement: a shovel starts, stops or goes to another place, or two trade posts.
#pragma once

#include <array>
#include <span>

#include "ges/random.hpp"
#include "mining/linear/placement.hpp"

namespace mining {

struct PostChange {
  struct Change {
    int shovel;
    Post post;
  };

  static constexpr int kMostChanges = 4;  // two trades

  int count = 0;
  std::array<Change, kMostChanges> slots{};  // no shovel comes twice

  std::span<const Change> changes() const { return std::span(slots).first(count); }

  bool can_be_applied(const Placement& state) const;
  double cost(const Placement& state, double limit = ges::kInfinity) const;
  PostChange apply(Placement& state) const;
};

struct ChangePosts {
  static constexpr const char* name = "change posts";

  PostChange draw(const Placement& state, ges::Random& random) const;
};

}  // namespace mining
