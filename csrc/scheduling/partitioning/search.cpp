#include "scheduling/partitioning/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "scheduling/partitioning/beam.hpp"
#include "scheduling/partitioning/generation.hpp"
#include "scheduling/partitioning/work.hpp"

namespace scheduling {
namespace {

// Its work for each unit of annealing's: while it leads, and otherwise. It leads while the best
// schedule is its own, and during a trial at the start, of so much work for each job.
constexpr double kShareWhileLeading = 4, kShareOtherwise = 0.25;
constexpr double kTrialWorkAJob = 2e6;

// The price of one `Statistics::unit` of a machine's time. A higher one draws the best columns more
// often, as a lower temperature would.
constexpr double kNatsAUnit = 12;

// The effort is the work on each level of the beam. It doubles after each failure.
constexpr double kLeastEffort = 1 << 19, kMostEffort = 1 << 29;

// The width of pricing follows the effort, so that the beam has about so many times its work. The
// upper limits, for each machine and for all together, bound the memory.
constexpr double kBeamOverPricing = 3;
constexpr int kLeastWidth = 300, kMostWidth = 40'000, kMostWidthInAll = 600'000;

// Of the estimated logarithm of the number of partitions. Above the first there are so many that no
// pool holds a fair share of their columns, so the target is lowered at once. Below the second
// there is none to find, so it is raised.
constexpr double kPlenty = 3, kHopeless = -15;
// One step of the target changes that estimate by about so much.
constexpr double kNatsAStep = 3;
// Prices that are still rough could overrate the room, so one cut leaves this share of the target.
constexpr double kDeepestCut = 0.8;

// How far the target may move, in nats of one machine's time, before the prices need one more round
// of column generation; and before they need so many, and the effort starts again from its least.
constexpr double kSmallDrift = 1, kLargeDrift = 3;
constexpr int kRoundsToSettle = 8;

// Looks for one column for each machine, so that every job is in exactly one of them. It aims below
// the best makespan, and takes turns with the population.
class Partitioning {
 public:
  Partitioning(const AnyShop& shop, const Statistics& statistics, ges::Team& team,
               ges::Watch& watch)
      : shop_(shop),
        team_(team),
        watch_(watch),
        load_(statistics.load),
        rate_(kNatsAUnit / statistics.unit),
        columns_(shop, rate_, team, watch) {}

  // Does the work that is its share, given the count of the population's moves so far. It stops
  // early if it finds a schedule, whose makespan the caller must then tell to `found`.
  std::optional<Sequences> take_turn(double best_makespan, std::uint64_t moves) {
    const bool leads = best_makespan == found_ || columns_.work() < kTrialWorkAJob * shop_.jobs;
    const double share = leads ? kShareWhileLeading : kShareOtherwise;
    allowed_ += share * work::kMove * (moves - std::exchange(moves_, moves));
    if (best_makespan <= target_) aim_below(best_makespan);
    while (columns_.work() < allowed_ && target_ > 0 && !has_given_up_ && !watch_.expired()) {
      if (rounds_left_ > 0) {
        generate_columns();
      } else if (!beam_) {
        beam_.emplace(columns_.root(target_), effort_);
      } else if (!beam_->has_ended()) {
        allowed_ -= beam_->advance(team_);
      } else if (beam_->partition()) {
        return beam_->partition()->sequences();
      } else {
        try_harder(best_makespan);
      }
    }
    return {};
  }

  void found(double makespan) { aim_below(found_ = makespan); }

 private:
  // The columns that a round of pricing adds for each machine.
  std::size_t width() const {
    const double most = std::min(kMostWidth, kMostWidthInAll / shop_.machines);
    const double matching = effort_ / (kBeamOverPricing * work::kLabel * load_);
    return static_cast<std::size_t>(std::clamp<double>(matching, kLeastWidth, most));
  }

  // The ticks off the target that lower the estimate of the partitions by so many nats.
  double ticks(double nats) const { return std::floor(nats / (rate_ * shop_.machines)); }
  double step() const { return std::max(1.0, ticks(kNatsAStep)); }

  void aim_below(double makespan) {
    aim_at(makespan - step());
    may_cut_ = true;
  }

  [[gnu::noinline]] void aim_at(double target) {
    target_ = target;
    beam_.reset();
    has_given_up_ = false;
    const double drift = rate_ * std::abs(target - priced_at_);
    if (drift > kSmallDrift) rounds_left_ = std::max(rounds_left_, 1);
    if (drift > kLargeDrift || priced_at_ == 0) {
      rounds_left_ = kRoundsToSettle;
      effort_ = kLeastEffort;
    }
  }

  void generate_columns() {
    --rounds_left_;
    const double slack = ticks(columns_.round(priced_at_ = target_, width()) - kPlenty);
    if (may_cut_ && slack > 0) aim_at(std::max(target_ - slack, std::ceil(kDeepestCut * target_)));
  }

  // After a beam that found nothing.
  void try_harder(double makespan) {
    const bool raises = beam_->estimate() < kHopeless && target_ < makespan - 1;
    const std::size_t old_width = width();
    aim_at(raises ? std::min(target_ + step(), makespan - 1) : target_);
    may_cut_ &= !raises;
    has_given_up_ = !raises && effort_ == kMostEffort;
    effort_ = std::min(2 * effort_, kMostEffort);
    if (raises || width() > old_width) rounds_left_ = std::max(rounds_left_, 1);
  }

  const AnyShop& shop_;
  ges::Team& team_;
  ges::Watch& watch_;
  const double load_;
  const double rate_;  // the price of a tick

  ColumnGeneration columns_;
  std::optional<Beam> beam_;
  double target_ = kCannot;  // by which every column must finish
  double priced_at_ = 0;     // the target in the last round of column generation
  double found_ = kCannot;   // the makespan of its own last schedule
  double effort_ = kLeastEffort;
  int rounds_left_ = 0;        // of column generation, before the next beam
  bool may_cut_ = true;        // whether it may lower a target that it has not reached
  bool has_given_up_ = false;  // on this target

  std::uint64_t moves_ = 0;
  double allowed_ = 0;  // its share of the work so far, less what the beams have done
};

}  // namespace

template <class Setup>
ges::Assembler<Schedule<Setup>> AnnealingWithPartitioning<Setup>::assembler(
    ges::Team& team, ges::Watch& watch) const {
  const auto search = std::make_shared<Partitioning>(shop, annealing.statistics(), team, watch);
  return [search, &shop = shop](const Schedule<Setup>& best, std::uint64_t moves) {
    std::optional<Schedule<Setup>> schedule;
    if (const auto sequences = search->take_turn(best.makespan(), moves))
      search->found(schedule.emplace(shop, *sequences).makespan());
    return schedule;
  };
}

template struct AnnealingWithPartitioning<std::uint8_t>;
template struct AnnealingWithPartitioning<std::uint16_t>;
template struct AnnealingWithPartitioning<double>;

}  // namespace scheduling
