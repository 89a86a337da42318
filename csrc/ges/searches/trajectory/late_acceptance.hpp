// Late acceptance hill climbing (Burke and Bykov 2017). A climb that has converged is followed by
// another. Unless the list's length is given it then grows, after Bazargani and Lobo 2017.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "ges/searches/trajectory/trajectory.hpp"

namespace ges {

// A generation is λ moves.
class LateAcceptance {
 public:
  static constexpr const char* name = "late-acceptance";

  struct Parameters {
    std::optional<int> list_length;

    void serialize(Archive& archive) { archive("list_length", list_length); }
  };

  LateAcceptance(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
                 Record& record)
      : lambda_(settings.lambda),
        parameters_(parameters),
        record_(record),
        trajectory_(problem, settings, record),
        left_(lambda_) {}

  void run(std::span<const Encoded> first) {
    const Evaluated start = trajectory_.begin(first);
    for (double length = parameters_.list_length.value_or(1); !record_.finished();) {
      const double began = used();
      climb(start, static_cast<std::uint64_t>(length));
      if (!parameters_.list_length) length = std::clamp(length * growth(began), 1.0, kLongestList);
    }
    trajectory_.end();
  }

  Census census() const { return trajectory_.census(); }

 private:
  // A climb has converged when it has gained nothing for this share of its moves, for so many turns
  // of its list, and for so many generations.
  static constexpr double kIdleShare = 0.2, kIdleTurns = 20, kIdleGenerations = 2;
  // A climb's time is about in proportion to its list's length, so short ones show how long the
  // last may be. It aims at a share of the time that is left, since it gains little until near its
  // end.
  static constexpr double kGrowth = 3, kMostGrowth = 20, kAim = 0.7;
  static constexpr double kLongestList = 1e7;  // 80 MB

  void climb(const Evaluated& start, std::uint64_t length) {
    trajectory_.move_to(start);
    double lowest = trajectory_.energy(), moves = 0, moves_at_lowest = 0;
    LateEnergies energies(length, lowest);
    const double patience = std::max(kIdleTurns * length, kIdleGenerations * lambda_);
    while (moves - moves_at_lowest < std::max(kIdleShare * moves, patience)) {
      if (!trajectory_.goes_on()) return;
      const int drawn = trajectory_.try_moves({.moves = left_, .late = &energies});
      moves += drawn;
      if (trajectory_.energy() < lowest - least_gain(lowest))
        lowest = trajectory_.energy(), moves_at_lowest = moves;
      if ((left_ -= drawn) > 0) continue;
      // While the climb still falls, it is on its way to a gain.
      const bool falls = moves - moves_at_lowest < lambda_;
      trajectory_.close_generation(trajectory_.chain().evaluation(), falls);
      left_ = lambda_;
      if (record_.finished()) return;
    }
  }

  double used() const {
    return record_.share_used(record_.generation() + 1 - 1.0 * left_ / lambda_);
  }

  double growth(double began) const {
    const double now = used(), affordable = kAim * (1 - now) / (now - began);
    return affordable <= kMostGrowth ? affordable : kGrowth;
  }

  const int lambda_;
  const Parameters parameters_;
  Record& record_;
  Trajectory trajectory_;
  int left_;  // of the present generation's moves
};

static_assert(Search<LateAcceptance>);

}  // namespace ges
