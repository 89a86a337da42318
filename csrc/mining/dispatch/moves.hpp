// The moves of a dispatch. Each can be applied only if it makes neither the objective nor any limit
// worse.
#pragma once

#include "ges/components.hpp"
#include "mining/dispatch/dispatch.hpp"

namespace mining {

// A truck drops trips at one shovel, and adds trips at another.
struct Reroute {
  int truck = -1;  // or none
  int from = 0, dropped = 0, to = 0, added = 0;
};

// One truck is rerouted, or two different ones.
struct Rerouting {
  Reroute first, second;
  bool changes_tonnes = false;  // of any shovel

  bool can_be_applied(const Dispatch& state) const;
  double cost(const Dispatch& state) const;
  void apply(Dispatch& state) const;
};

// Two trucks of one size trade all their trips.
struct RosterTrade {
  int one = 0, two = 0;

  bool can_be_applied(const Dispatch& state) const;
  double cost(const Dispatch& state) const;
  void apply(Dispatch& state) const;
};

// A truck makes some trips to another shovel, which is free between waste pits or within one pit.
// Where that shovel is full, another truck may make room by leaving it for a third.
struct SwitchShovel {
  static constexpr const char* name = "switch shovel";

  Rerouting draw(const Dispatch& state, ges::Random& random) const;
};

// Another truck takes over tonnes at one shovel, and hands back at a second what it has no time
// for.
struct HandOver {
  enum Partners { kSharingAShovel, kWorking, kAny };

  const char* name;
  Partners partners;  // the trucks that the other is drawn from

  Rerouting draw(const Dispatch& state, ges::Random& random) const;
};

struct TradeRosters {
  static constexpr const char* name = "trade rosters";

  RosterTrade draw(const Dispatch& state, ges::Random& random) const;
};

}  // namespace mining
