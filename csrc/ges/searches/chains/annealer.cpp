#include "ges/searches/chains/annealer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ges {
namespace {

// In about nanoseconds. Choosing a stint and accounting for it take a twentieth of that.
constexpr int kStintWork = 3000;

// So many of the stints go by the first shares, whatever the credit. A move that crosses a barrier
// earns little at once, and yet the search needs it. Found by trial on the rosters of
// docs/benchmarks.md.
constexpr double kUnconditionalShare = 0.2;

}  // namespace

Annealer::Annealer(const AnyProblem& problem, const Settings& settings,
                   const ChainParameters& parameters, const Schedule::Plan& plan,
                   const Evaluated& start, Random random)
    : problem_(problem),
      chain_(problem.chain({parameters.memory, parameters.weights, parameters.deltas})),
      adapts_(settings.adapt),
      random_(random),
      best_(start),
      schedule_(parameters, plan, begin()),
      first_shares_(priors(settings)),
      neighborhoods_(first_shares_) {
  for (const int k : settings.neighborhoods)
    genes_.push_back({k, OperatorSelection(std::vector<Prior>(std::max(chain_->sources(k), 1)))});
}

double Annealer::begin() {
  chain_->start(best_.solution, best_.evaluation);
  return chain_->calibrate(random_);
}

// A share of 0 would leave nothing to divide by, were it the only one.
std::vector<Prior> Annealer::priors(const Settings& settings) const {
  std::vector<Prior> priors;
  for (const int k : settings.neighborhoods)
    priors.push_back({std::max(chain_->prior(k).weight, 1e-9)});
  return priors;
}

Genome Annealer::genome() const {
  Genome genome;
  for (int k = 0; k < neighborhoods_.size(); ++k)
    genome.genes.push_back(
        {std::lerp(neighborhoods_.share(k), first_shares_.share(k), kUnconditionalShare), 1});
  return genome;
}

const Chain::Tally& Annealer::stint(double now, int moves) {
  const Schedule::Turn turn = schedule_.advance(now, tally_, *chain_);
  if (turn != Schedule::Turn::kNone) best(/*urgent=*/true);
  if (turn == Schedule::Turn::kForgetBest) chain_->forget_best();
  const bool escapes = chain_->trapped() && best(/*urgent=*/true).evaluation.feasible;
  if (turn == Schedule::Turn::kReturnToBest || escapes)
    chain_->start(best_.solution, best_.evaluation);
  move(moves);
  energies_ += chain_->cost() + chain_->penalty(), samples_ += 1;
  return tally_;
}

void Annealer::move(int moves) {
  tally_ = {.drawn = genes_.empty() ? moves : 0};
  if (genes_.empty()) return;
  const bool unconditional = random_.uniform() < kUnconditionalShare;
  const int k = (unconditional ? first_shares_ : neighborhoods_).draw(random_);
  Gene& gene = genes_[k];
  if (gene.overtime < kStintWork) {
    const int source =
        unconditional ? random_.below(gene.sources.size()) : gene.sources.draw(random_);
    tally_ = chain_->run(
        {gene.neighborhood, source, schedule_.temperature(), kStintWork - gene.overtime, moves},
        random_);
    if (adapts_)
      gene.sources.report(source, tally_.reach * kStintWork / std::max(tally_.work, kStintWork));
  }
  gene.overtime = std::max(gene.overtime + tally_.work - kStintWork, 0);
  if (adapts_) neighborhoods_.report(k, tally_.gain);
}

const Evaluated& Annealer::best(bool urgent) {
  Evaluation evaluation;
  const Solution* found = chain_->take_best(urgent, evaluation);
  if (found && evaluation.beats(best_.evaluation))
    best_.solution = *found, best_.evaluation = evaluation;
  return best_;
}

double Annealer::take_mean_energy() {
  return std::exchange(energies_, 0) / std::max(std::exchange(samples_, 0), 1.0);
}

void Annealer::follow(const Annealer& other, bool to_solution) {
  schedule_ = other.schedule_;
  if (!to_solution) return;
  best(/*urgent=*/true);
  chain_->start(other.chain_->solution(), other.chain_->evaluation());
}

[[gnu::cold]] void Annealer::serialize(Archive& archive) {
  archive("random", random_)("best", best_, problem_)("schedule", schedule_);
  archive("neighborhoods", neighborhoods_)("genes", std::span(genes_))("last_stint", tally_);
  archive("energies", energies_)("samples", samples_)("chain", *chain_);
}

}  // namespace ges
