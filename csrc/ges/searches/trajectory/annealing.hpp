// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), with one geometric cooling.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "ges/local/annealing.hpp"
#include "ges/searches/trajectory/trajectory.hpp"

namespace ges {

// A generation is λ moves.
class SimulatedAnnealing {
 public:
  static constexpr const char* name = "annealing";

  struct Parameters {
    std::optional<double> hottest, coldest;

    void serialize(Archive& archive) { archive("hottest", hottest)("coldest", coldest); }
  };

  SimulatedAnnealing(const AnyProblem& problem, const Settings& settings,
                     const Parameters& parameters, Record& record)
      : lambda_(settings.lambda),
        parameters_(parameters),
        record_(record),
        trajectory_(problem, settings, record) {}

  void run(std::span<const Encoded> first) {
    const Cooling cooling = choose_temperatures(trajectory_.begin(first));
    while (!record_.finished()) {
      int left = lambda_;
      while (left > 0 && trajectory_.goes_on()) {
        const double temperature = cooling.temperature(progress(1 - 1.0 * left / lambda_));
        left -= trajectory_.try_moves({.temperature = temperature, .moves = left});
      }
      if (left == 0) trajectory_.close_generation(trajectory_.chain().evaluation(), is_cooling());
    }
    trajectory_.end();
  }

  Census census() const { return trajectory_.census(); }

 private:
  // Of the median size of a random move's change: at first most small rises pass, and at last none.
  static constexpr double kHottest = 0.3, kColdest = 0.003;
  // The median is then right to about a tenth. On a small budget the sample stops at a share of
  // that.
  static constexpr int kSamples = 100;
  static constexpr double kSamplingShare = 0.05;

  // Where changes differ widely, as with penalties, the end must be cold for the smallest too.
  Cooling choose_temperatures(const Evaluated& start) {
    const auto [hottest, coldest] = parameters_;
    if (hottest && coldest) return {*hottest, *coldest};
    std::vector<double> changes;
    for (int left = kSamples; left > 0 && !record_.finished(); --left) {
      const Evaluated next = trajectory_.evaluated(trajectory_.shaken(start.solution, 1));
      const double before = record_.shown(start.evaluation);
      const double change = std::abs(record_.shown(next.evaluation) - before);
      if (std::isfinite(change) && change > least_gain(before)) changes.push_back(change);
      if (changes.size() > 1 && record_.share_used(0) > kSamplingShare) break;
    }
    if (changes.empty()) changes.push_back(1);
    std::ranges::sort(changes);
    const double median = changes[changes.size() / 2];
    const double cold = std::min(kColdest * median, kHottest * changes.front());
    const double hot = hottest.value_or(std::max(kHottest * median, coldest.value_or(0)));
    return {hot, coldest.value_or(std::min(cold, hot))};
  }

  // With no budget to spread it over, each cooling is twice as long as the last.
  double progress(double share_of_generation) const {
    const double generations = record_.generation() + share_of_generation;
    if (record_.has_budget()) return record_.share_used(generations);
    return (generations + 1) / std::bit_floor(record_.generation() + 1) - 1;
  }

  // On a budget, a generation counts towards a stall if it ends as good as the best. With none all
  // do, but the last of a stall must also be the last of a cooling.
  bool is_cooling() {
    if (record_.has_budget())
      return trajectory_.improves(record_.best().evaluation, trajectory_.chain().evaluation());
    return record_.about_to_stall() && !std::has_single_bit(record_.generation() + 2);
  }

  const int lambda_;
  const Parameters parameters_;
  Record& record_;
  Trajectory trajectory_;
};

static_assert(Search<SimulatedAnnealing>);

}  // namespace ges
