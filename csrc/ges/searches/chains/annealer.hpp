// One chain with its genes: which neighbourhood it draws from, and from which source of places.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "ges/chain.hpp"
#include "ges/genes.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// Every stint gets the same work, so the credit of a stint is what a kind of move earns for its time.
class alignas(64) Annealer {
 public:
  Annealer(std::unique_ptr<Chain> chain, const Settings& settings, Random random);

  Chain& chain() const { return *chain_; }
  Random& random() { return random_; }
  Genome genome() const;

  // Draws no more than so many moves.
  Chain::Tally stint(double temperature, int moves);

  void serialize(Archive& archive);

 private:
  struct Gene {
    int neighborhood;
    OperatorSelection sources;
    int overtime = 0;  // work beyond its stints, for which it sits out later ones

    void serialize(Archive& archive) { archive("sources", sources)("overtime", overtime); }
  };

  std::vector<Prior> priors(const Settings& settings) const;

  const std::unique_ptr<Chain> chain_;
  const bool adapts_;
  Random random_;
  OperatorSelection neighborhoods_, first_;
  std::vector<Gene> genes_;
};

}  // namespace ges
