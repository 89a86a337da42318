// Pareto local search (Paquete, Chiarandini and Stützle 2004): the neighbours of a front's members
// are offered to it. It is the second phase of 2PPLS-VNS, and its caller makes the first.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "ges/searches/pareto/front.hpp"
#include "ges/searches/search.hpp"

namespace ges {

// It visits one member at a time, with one operator: a neighbourhood, a shake or a crossover. An
// operator's share of the visits follows what it adds to the front, so one that has nothing more
// gives way to the others. A generation is λ visits.
class ParetoLocalSearch {
 public:
  static constexpr const char* name = "pareto";

  struct Parameters {
    int size = 1;   // the most solutions in the result
    int room = 1;   // and on the way there
    int brood = 1;  // the neighbours that a visit evaluates in full

    void serialize(Archive& archive) { archive("size", size)("room", room)("brood", brood); }
  };

  ParetoLocalSearch(const AnyProblem& problem, const Settings& settings,
                    const Parameters& parameters, Record& record);

  // The first solutions have been counted by the phase that found them.
  void run(std::span<const Encoded> first);
  Census census() const;

 private:
  void begin(std::span<const Encoded> first);
  void search();
  int pick_member();
  void breed(int member, int kind);
  void screen(int member, int neighborhood);
  double offer_brood();
  void hand_over();

  int shake() const { return static_cast<int>(settings_.neighborhoods.size()); }
  int crossover() const { return shake() + 1; }

  const AnyProblem& problem_;
  const Settings settings_;
  const Parameters parameters_;
  Record& record_;
  const std::unique_ptr<Objectives> objectives_;
  Front front_;
  OperatorSelection operators_;
  Random random_;
  std::vector<Solution> brood_;
};

static_assert(Search<ParetoLocalSearch>);

}  // namespace ges
