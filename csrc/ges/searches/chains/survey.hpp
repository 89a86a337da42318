// A quick cooling from far too hot to frozen, which shows where a long one should spend its time.
#pragma once

#include <vector>

#include "ges/chain.hpp"

namespace ges {

// A part of a cooling, in which the temperature falls geometrically.
struct Stage {
  double hottest = 0, ratio = 1;  // of the last temperature to that
  double end = 1;                 // as a share of the cooling

  void serialize(Archive& archive) { archive("hottest", hottest)("ratio", ratio)("end", end); }
};

class Survey {
 public:
  explicit Survey(double hottest = 1) : temperature_(hottest) {}

  double temperature() const { return temperature_; }

  // After each stint. `within` is how much of the level's time has gone, from 0 to 1.
  void observe(const Chain::Tally& tally, const Chain& chain, double within);
  // `best` is the least feasible cost that it has met. Says whether another level follows.
  bool close_level(double best);

  // The levels, each with the time that it deserves.
  std::vector<Stage> stages() const;

  void serialize(Archive& archive);

 private:
  struct Level {
    double temperature = 0;
    double heat = 0;     // the accepted rises for each priced move, in units of the temperature
    double inertia = 0;  // the share of the energy's variance that is slow
    bool improved = false;

    void serialize(Archive& archive) {
      archive("temperature", temperature)("heat", heat)("inertia", inertia)("improved", improved);
    }
  };

  struct Moments {
    double count = 0, sum = 0, squares = 0;

    void add(double value) { count += 1, sum += value, squares += value * value; }
    double variance() const { return squares / count - sum * sum / (count * count); }
    void serialize(Archive& archive) { archive("count", count)("sum", sum)("squares", squares); }
  };

  double temperature_, best_ = kInfinity;
  std::vector<Level> levels_;
  int barren_ = 0;  // levels since the last improvement in which the chain was ever feasible

  // Of the present level. Energies count from its first, so that their squares keep their digits.
  double priced_ = 0, rises_ = 0, steps_up_ = 0, heat_ = 0, origin_ = 0;
  int block_ = 0;
  bool met_feasible_ = false;
  Moments energies_, in_block_, block_means_;
};

}  // namespace ges
