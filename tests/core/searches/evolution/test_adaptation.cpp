#include <doctest/doctest.h>

#include <set>

#include "ges/searches/evolution/adaptation.hpp"

namespace ges::tests::of_adaptation {

struct Lineage {
  Settings settings{.neighborhoods = {0, 1, 2}, .nap = {1, 4, 9}};
  EvolutionParameters parameters;

  // A genome and its descendants.
  std::vector<Genome> breed(int generations) const {
    const SelfAdaptation adaptation(settings, parameters);
    Random random(1);
    std::vector<Genome> line(generations);
    line[0] = adaptation.build_mutation_vectors(random);
    for (int i = 1; i < generations; ++i) adaptation.inherit(line[i], line[i - 1], random);
    return line;
  }
};

TEST_CASE_FIXTURE(Lineage, "genes drift over the whole of their ranges, and no further") {
  parameters.sigma_real = parameters.sigma_binomial = 0.3;
  const std::vector<Genome> line = breed(500);
  for (int k = 0; k < 3; ++k) {
    std::set<int> strengths;
    double least = 0.5, most = 0.5;
    for (const Genome& genome : line) {
      strengths.insert(genome.genes[k].strength);
      least = std::min(least, genome.genes[k].probability);
      most = std::max(most, genome.genes[k].probability);
    }
    CHECK(least == 0);
    CHECK(most == 1);
    CHECK(*strengths.begin() == 1);
    CHECK(*strengths.rbegin() == settings.nap[k]);
  }
  CHECK(line.back().sigma_real == 0.3);
}

TEST_CASE_FIXTURE(Lineage, "step sizes drift, but not past their bounds") {
  const SelfAdaptation adaptation(settings, parameters);
  Random random(1);
  Genome parent = breed(1)[0], child;
  for (const double end : {0, 1}) {
    parent.sigma_real = 3 * end, parent.sigma_binomial = end;
    int outside = 0, moved = 0;
    for (int i = 0; i < 100; ++i) {
      adaptation.inherit(child, parent, random);
      outside += child.sigma_real < 0 || child.sigma_real > 3;
      outside += child.sigma_binomial < 0 || child.sigma_binomial > 1;
      moved += child.sigma_real != parent.sigma_real;
    }
    CHECK(outside == 0);
    CHECK(moved > 25);
  }
}

TEST_CASE_FIXTURE(Lineage, "without adaptation the genes stay in the middle of their ranges") {
  settings.adapt = false;
  const Gene gene = breed(20).back().genes[2];
  CHECK(gene.probability == 0.5);
  CHECK(gene.strength == 5);
}

TEST_CASE_FIXTURE(Lineage, "the order takes every permutation, unless it is inherited unchanged") {
  const auto count_orders = [&](std::optional<double> rate) {
    parameters.order_rate = rate;
    std::set<int> orders;
    for (const Genome& one : breed(200))
      orders.insert(9 * one.order[0] + 3 * one.order[1] + one.order[2]);
    return orders.size();
  };
  CHECK(count_orders(std::nullopt) == 6);
  CHECK(count_orders(0.5) == 6);
  CHECK(count_orders(0) == 1);
}

}  // namespace ges::tests::of_adaptation
