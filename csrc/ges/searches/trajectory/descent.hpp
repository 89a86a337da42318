// The local search within ILS and GVNS: one of the problem's own, or else a VND.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ges/searches/trajectory/trajectory.hpp"

namespace ges {

struct DescentParameters {
  std::optional<std::string> local_search;
  std::uint64_t steps = 0;
  std::string improvement = "first";
  int sample = 1;

  void serialize(Archive& archive) {
    archive("local_search", local_search)("steps", steps);
    archive("improvement", improvement)("sample", sample);
  }
};

class Descent {
 public:
  Descent(const AnyProblem& problem, const Settings& settings, DescentParameters parameters,
          Record& record, Trajectory& trajectory)
      : problem_(problem),
        parameters_(std::move(parameters)),
        record_(record),
        trajectory_(trajectory) {
    for (const int nap : std::span(settings.nap).subspan(settings.neighborhoods.size()))
      genes_.push_back({0.5, (nap + 1) / 2});
  }

  // The local optimum that it reaches. It needs budget for one evaluation.
  Evaluated operator()(Solution solution) {
    record_.offspring += 1;
    return parameters_.local_search ? by_own_search(std::move(solution))
                                    : by_vnd(trajectory_.evaluated(std::move(solution)));
  }

 private:
  // The first descent must end feasible, since a slow objective affords few. Violations then get
  // cheaper until three descents in ten do, for the others find short cuts.
  static constexpr double kFirstSeverity = 100, kAfterFeasible = 0.7, kAfterInfeasible = 1.165;
  static constexpr double kUntilFeasible = 3, kMostSeverity = 1e12;

  // It stays in a neighbourhood while that has a gain, and ends when none has: the "pipe" VND.
  Evaluated by_vnd(const Evaluated& start) {
    const std::vector<int>& neighborhoods = trajectory_.neighborhoods();
    const bool takes_best = parameters_.improvement == "best";
    trajectory_.move_to(start);
    for (std::size_t k = 0, quiet = 0; quiet < neighborhoods.size() && trajectory_.goes_on();) {
      if (trajectory_.descend(neighborhoods[k], takes_best, parameters_.sample, severity_)) {
        quiet = 0;
      } else {
        ++quiet, k = (k + 1) % neighborhoods.size();
      }
    }
    const Evaluated reached{trajectory_.chain().solution(), trajectory_.chain().evaluation()};
    const double dearer = trajectory_.chain().bar() < kInfinity ? kAfterInfeasible : kUntilFeasible;
    severity_ *= reached.evaluation.feasible ? kAfterFeasible : dearer;
    severity_ = std::clamp(severity_, 1 / kMostSeverity, kMostSeverity);
    return reached;
  }

  Evaluated by_own_search(Solution solution) {
    const Names& names = problem_.traits().local_searches;
    const auto search = std::ranges::find(names, *parameters_.local_search) - names.begin();
    Context context{.random = Random(trajectory_.random.bits()),
                    .watch = record_.watch,
                    .genes = genes_,
                    .adapt = false,
                    .best = record_.best().evaluation,
                    .progress = record_.share_used(record_.generation() + 1.0),
                    .steps = parameters_.steps};
    context.limit_to(record_.moves_left() - 1);
    problem_.improve(static_cast<int>(search), solution, context);
    record_.moves += context.moves, record_.tried += context.priced();
    return trajectory_.evaluated(std::move(solution));
  }

  const AnyProblem& problem_;
  const DescentParameters parameters_;
  Record& record_;
  Trajectory& trajectory_;
  std::vector<Gene> genes_;  // at the middles of their ranges, for a search that asks for some
  double severity_ = kFirstSeverity;
};

}  // namespace ges
