// A walk's genes: how often and how hard to apply each neighbourhood.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "ges/genes.hpp"
#include "ges/learning/operator_selection.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// A lone parent has no rivals whose genes could be selected, so its own follow the credit that its
// offspring earn. The strengths on offer are the powers of two up to `nap`. Without
// adaptation the shares stay as they began, and the strength is 1.
class Strategy {
 public:
  struct Choice {
    int gene = 0, doublings = 0;

    void serialize(Archive& archive) { archive("gene", gene)("doublings", doublings); }
  };

  // `priors` has one for each neighbourhood of the settings. With `in_bursts`, a long run gives
  // several offspring in a row the same choice.
  Strategy(const Settings& settings, const std::vector<Prior>& priors, bool in_bursts = false)
      : adapts_(settings.adapt), in_bursts_(in_bursts), neighborhoods_(priors) {
    for (const int nap : settings.nap) {
      std::vector<Prior> weights(1);
      while (adapts_ && 1 << weights.size() <= nap)
        weights.push_back({weights.back().weight * kRarer});
      strengths_.emplace_back(weights);
    }
  }

  Choice draw(Random& random) {
    if (in_bursts_ && ++draws_ > kDrawsBeforeBursts && draws_ % kBurst != 0) return last_;
    const int gene = neighborhoods_.draw(random);
    return last_ = {gene, strengths_[gene].draw(random)};
  }

  // How many of the next draws will give the last choice again.
  int left_in_burst() const {
    return draws_ > kDrawsBeforeBursts ? static_cast<int>(kBurst - 1 - draws_ % kBurst) : 0;
  }
  const Choice& last() const { return last_; }

  // So many of those draws were made elsewhere, and gained nothing.
  void report_failures(int count) {
    draws_ += count;
    if (!adapts_) return;
    neighborhoods_.report_failures(last_.gene, count);
    strengths_[last_.gene].report_failures(last_.doublings, count);
  }

  int strength(const Choice& choice) const { return 1 << choice.doublings; }

  void report(const Choice& choice, double gain) {
    if (!adapts_) return;
    neighborhoods_.report(choice.gene, gain);
    strengths_[choice.gene].report(choice.doublings, gain);
  }

  // P is a neighbourhood's share of the offspring, and A its mean strength.
  Genome genome() const {
    Genome genome;
    for (int gene = 0; gene < neighborhoods_.size(); ++gene) {
      double mean = 0;
      for (int k = 0; k < strengths_[gene].size(); ++k) {
        mean += strengths_[gene].share(k) * strength({gene, k});
      }
      genome.genes.push_back({neighborhoods_.share(gene), static_cast<int>(std::lround(mean))});
    }
    return genome;
  }

  void serialize(Archive& archive) {
    archive("neighborhoods", neighborhoods_)("strengths", std::span(strengths_));
  }

 private:
  // Each doubling of the strength is this much rarer until it earns more: near a good solution,
  // several random moves seldom gain together.
  static constexpr double kRarer = 0.1;

  // Choosing and accounting take about as long as pricing a compiled move, and a burst does them
  // once. A short run needs every draw to learn from, and so has no bursts.
  static constexpr std::uint64_t kBurst = 32, kDrawsBeforeBursts = 100'000;

  bool adapts_, in_bursts_;
  // These two are in no checkpoint, since a user's function has no bursts.
  std::uint64_t draws_ = 0;
  Choice last_;
  OperatorSelection neighborhoods_;
  std::vector<OperatorSelection> strengths_;
};

}  // namespace ges
