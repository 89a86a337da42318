#include "ges/searches/trajectory/trajectory.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace ges {
namespace {

// Picking a neighbourhood and reading the clock take a twentieth of the time of so many quick
// moves.
constexpr int kLongestStint = 128;
// In about nanoseconds. It cuts short the stints of a formula's dear moves, or those would take
// nearly all of the time.
constexpr int kMostStintWork = 4000;
// Draws in a row with nothing to price, after which no move is likely to be applicable.
constexpr std::uint64_t kMostBarrenDraws = 100'000;

}  // namespace

// A compiled objective's chain learns nothing here, except one weight for its constraints.
Trajectory::Trajectory(const AnyProblem& problem, const Settings& settings, Record& record)
    : random(Random::stream(settings.seed, 0, 0)),
      problem_(problem),
      settings_(settings),
      record_(record),
      chain_(problem.chain(
          {.guided = false, .weights = false, .feasible_first = settings.feasible_first})) {
  for (const int k : settings.neighborhoods) {
    if (chain_->sources(k) > 0) neighborhoods_.push_back(k);
  }
}

Evaluated Trajectory::begin(std::span<const Encoded> first) {
  record_.evaluate_first(first);
  present_ = record_.best().evaluation;
  move_to(record_.best());
  chain_->calibrate(random);
  record_.open();
  return record_.best();
}

void Trajectory::end() {
  gather(/*urgent=*/true);
  record_.finished();
}

bool Trajectory::goes_on() {
  if (barren_ >= kMostBarrenDraws) record_.give_up();
  return record_.unspent() > 0 && !record_.reached_target() && !record_.watch.expired();
}

int Trajectory::try_moves(Chain::Stint stint) {
  if (neighborhoods_.empty()) return count({.drawn = stint.moves}), stint.moves;
  const bool is_slow = problem_.traits().calls_user && !problem_.traits().chains;
  stint.neighborhood = random.pick(neighborhoods_);
  stint.moves = record_.affordable(std::min(stint.moves, is_slow ? 1 : kLongestStint));
  stint.work = kMostStintWork;
  const Chain::Tally tally = chain_->run(stint, random);
  record_.offspring += tally.drawn;
  count(tally);
  if (chain_->trapped() && (gather(/*urgent=*/true), record_.best().evaluation.feasible))
    move_to(record_.best());
  return tally.drawn;
}

bool Trajectory::descend(int neighborhood, bool takes_best, int sample, double severity) {
  const int moves = record_.affordable(std::numeric_limits<int>::max() / 2);
  Chain::Tally tally;
  try {
    const bool gained = chain_->descend(
        {neighborhood, takes_best, sample, moves, severity, record_.watch}, tally, random);
    return count(tally), gained;
  } catch (...) {
    count(tally);
    throw;
  }
}

Solution Trajectory::shaken(const Solution& solution, int moves) {
  Solution copy = solution;
  for (int left = neighborhoods_.empty() ? 0 : moves; left > 0; --left) {
    const Burst one{random.pick(neighborhoods_), 1};
    problem_.shake(copy, {&one, 1}, random);
    record_.moves += 1;
  }
  return copy;
}

Evaluated Trajectory::evaluated(Solution solution) {
  Evaluated one{std::move(solution), {}};
  Evaluated* const only = &one;
  record_.evaluate_together({&only, 1});
  record_.evaluations += 1, barren_ = 0;
  record_.offer(one);
  return one;
}

bool Trajectory::improves(const Evaluation& one, const Evaluation& other) const {
  const bool feasible_first = settings_.feasible_first || problem_.traits().calls_user;
  if (feasible_first && one.feasible != other.feasible) return one.feasible;
  return one.cost <= other.cost - least_gain(other.cost) && one.cost < other.cost;
}

void Trajectory::close_generation(const Evaluation& present, bool cooling) {
  gather(/*urgent=*/!problem_.traits().chains || record_.about_to_stall());
  present_ = present;
  record_.close_generation(cooling);
}

// It has no genes, so the history shows each neighbourhood as it uses them.
Census Trajectory::census() const {
  const Gene gene{1.0 / std::max<std::size_t>(settings_.nap.size(), 1), 1};
  Census census;
  census.add(record_.shown(present_), {std::vector(settings_.nap.size(), gene), {}});
  census.best = record_.shown(record_.best().evaluation);
  return census;
}

void Trajectory::count(const Chain::Tally& tally) {
  record_.moves += tally.drawn, record_.evaluations += tally.priced;
  barren_ = tally.priced > 0 ? 0 : barren_ + tally.drawn;
  const bool may_meet_target = chain_->bar() <= record_.stop().target;
  // A user's code may fail at its next call, and the best so far must then be safe.
  if (may_meet_target || !problem_.traits().chains) gather(/*urgent=*/may_meet_target);
}

void Trajectory::gather(bool urgent) {
  Evaluation evaluation;
  const Solution* found = chain_->take_best(urgent, evaluation);
  if (found && evaluation.beats(record_.best().evaluation))
    record_.replace_best({*found, evaluation});
}

}  // namespace ges
