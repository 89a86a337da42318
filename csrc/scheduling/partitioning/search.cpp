// Set partitioning: one column for each machine, so that every job is in exactly one of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include "scheduling/makespan/annealing.hpp"
#include "scheduling/partitioning/beam.hpp"
#include "scheduling/partitioning/generation.hpp"

namespace scheduling {

// It aims below the best makespan, and doubles its effort whenever it fails. It takes turns with
// the population, and has the larger share of the work while the best schedule is its own. Work is
// counted, not timed, so that a run can be repeated.
template <class Setup>
class Partitioning {
 public:
  Partitioning(const Shop<Setup>& shop, const Statistics<Setup>& statistics, ges::Team& team,
               ges::Watch& watch)
      : shop_(shop),
        team_(team),
        watch_(watch),
        load_(statistics.load),
        rate_(12 / statistics.unit),
        columns_(shop, rate_, team, watch) {}

  // `moves` is the count of those that the population has drawn so far.
  std::optional<Schedule<Setup>> operator()(const Schedule<Setup>& best, std::uint64_t moves) {
    const bool leads = best.makespan() == found_ || columns_.work() < kTrial * shop_.jobs;
    allowed_ += (leads ? 4 : 0.25) * kWorkAMove * (moves - std::exchange(moves_, moves));
    if (best.makespan() <= target_) aim_below(best.makespan());
    while (columns_.work() < allowed_ && target_ > 0 && !is_spent_ && !watch_.expired()) {
      if (rounds_left_ > 0) {
        generate_columns();
      } else if (!beam_) {
        beam_.emplace(columns_.root(target_), effort_);
      } else if (!beam_->has_ended()) {
        allowed_ -= beam_->advance(team_);
      } else if (beam_->partition()) {
        const Schedule<Setup> schedule(shop_, beam_->partition()->sequences());
        aim_below(found_ = schedule.makespan());
        return schedule;
      } else {
        try_harder(best.makespan());
      }
    }
    return {};
  }

 private:
  static constexpr double kWorkAMove = 20;
  static constexpr double kTrial = 2e6;  // for each job, before it has to show a schedule
  static constexpr double kLeastEffort = 1 << 19, kMostEffort = 1 << 29;  // on a level of the beam
  static constexpr int kRounds = 8;  // for the prices to settle at a far target

  // Estimates of the partitions, in nats. Past plenty, no pool holds a fair share of their columns.
  static constexpr double kPlenty = 3, kHopeless = -15;

  // Pricing gets about a third as much work as the beam.
  std::size_t width() const {
    const double most = std::min(40'000, 600'000 / shop_.machines);
    return static_cast<std::size_t>(std::clamp(effort_ / (3 * kWorkALabel * load_), 300.0, most));
  }

  // The ticks off the target that leave so many nats fewer partitions.
  double ticks(double nats) const { return std::floor(nats / (rate_ * shop_.machines)); }
  double step() const { return std::max(1.0, ticks(3)); }

  void aim_below(double makespan) {
    aim_at(makespan - step());
    is_bold_ = true;
  }

  void aim_at(double target) {
    target_ = target;
    beam_.reset();
    is_spent_ = false;
    const double drift = rate_ * std::abs(target - priced_at_);
    if (drift > 1) rounds_left_ = std::max(rounds_left_, 1);
    if (drift > 3 || priced_at_ == 0) {
      rounds_left_ = kRounds;
      effort_ = kLeastEffort;
    }
  }

  void generate_columns() {
    --rounds_left_;
    const double slack = ticks(columns_.round(priced_at_ = target_, width()) - kPlenty);
    if (is_bold_ && slack > 0) aim_at(std::max(target_ - slack, std::ceil(0.8 * target_)));
  }

  void try_harder(double makespan) {
    const bool eases = beam_->estimate() < kHopeless && target_ < makespan - 1;
    const std::size_t narrower = width();
    aim_at(eases ? std::min(target_ + step(), makespan - 1) : target_);
    is_bold_ &= !eases;
    is_spent_ = !eases && effort_ == kMostEffort;
    effort_ = std::min(2 * effort_, kMostEffort);
    if (eases || width() > narrower) rounds_left_ = std::max(rounds_left_, 1);
  }

  const Shop<Setup>& shop_;
  ges::Team& team_;
  ges::Watch& watch_;
  const double load_;
  const double rate_;  // the price of a tick

  ColumnGeneration<Setup> columns_;
  std::optional<Beam> beam_;
  double target_ = kCannot, priced_at_ = 0, found_ = kCannot;
  double effort_ = kLeastEffort;
  int rounds_left_ = 0;
  bool is_bold_ = true;  // whether it may lower a target that it has not reached
  bool is_spent_ = false;

  std::uint64_t moves_ = 0;
  double allowed_ = 0;  // the work that it has earned, less the beams'
};

// Annealing on each offspring, and set partitioning between the generations.
template <class Setup>
struct AnnealingWithPartitioning {
  static constexpr const char* name = "partitioning";
  const Shop<Setup>& shop;
  const Annealing<Setup>& annealing;

  std::vector<std::string> guided() const { return annealing.guided(); }

  void improve(Schedule<Setup>& schedule, ges::Context& context) const {
    annealing.improve(schedule, context);
  }

  Partitioning<Setup> assembler(ges::Team& team, ges::Watch& watch) const {
    return {shop, annealing.statistics(), team, watch};
  }
};

}  // namespace scheduling
