#include "ges/searches/chains/annealer.hpp"

#include <algorithm>
#include <utility>
#include "ges/tune.hpp"

namespace ges {
namespace {

// In about nanoseconds. Choosing a stint and accounting for it take a twentieth of that.
constexpr int kStintWork = 3000;

}  // namespace

Annealer::Annealer(std::unique_ptr<Chain> chain, const Settings& settings, Random random)
    : chain_(std::move(chain)),
      adapts_(settings.adapt),
      random_(random),
      neighborhoods_(priors(settings)), first_(neighborhoods_) {
  for (const int k : settings.neighborhoods)
    genes_.push_back({k, OperatorSelection(std::vector<Prior>(std::max(chain_->sources(k), 1)))});
}

// A share of 0 would leave nothing to divide by, were it the only one.
std::vector<Prior> Annealer::priors(const Settings& settings) const {
  std::vector<Prior> priors;
  for (const int k : settings.neighborhoods) priors.push_back({std::max(chain_->prior(k).weight, 1e-9)});
  return priors;
}

Genome Annealer::genome() const {
  Genome genome;
  for (int k = 0; k < neighborhoods_.size(); ++k) genome.genes.push_back({neighborhoods_.share(k), 1});
  return genome;
}

Chain::Tally Annealer::stint(double temperature, int moves) {
  if (genes_.empty()) return {.drawn = moves};
  const int k = (random_.uniform() < TUNE(eps, 0.3) ? first_ : neighborhoods_).draw(random_);
  Gene& gene = genes_[k];
  Chain::Tally tally;
  if (gene.overtime < kStintWork) {
    const int source = random_.uniform() < TUNE(seps, 0.2) ? random_.below(gene.sources.size()) : gene.sources.draw(random_);
    tally = chain_->run({gene.neighborhood, source, temperature, kStintWork - gene.overtime, moves}, random_);
    if (adapts_) gene.sources.report(source, tally.gain * kStintWork / std::max(tally.work, kStintWork));
  }
  gene.overtime = std::max(gene.overtime + tally.work - kStintWork, 0);
  if (adapts_) neighborhoods_.report(k, tally.gain);
  return tally;
}

void Annealer::serialize(Archive& archive) {
  archive("random", random_)("neighborhoods", neighborhoods_)("genes", std::span(genes_));
  archive("chain", *chain_);
}

}  // namespace ges
