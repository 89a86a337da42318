// The trucks in pools, whose minutes are shared.
#pragma once

#include <cstdint>
#include <vector>

#include "mining/mine.hpp"

namespace mining {

struct Pool {
  double capacity;
  int timing;
  double usable_minutes;                   // of one truck
  double trucks_a_minute;                  // its inverse
  double minutes = 0;                      // of them all
  std::vector<int> trucks;                 // the lightest weight first
  std::vector<double> weight_of_first{0};  // by n, the total weight of the first n trucks
};

// Pooling like trucks hides how their trips pack, which relaxes the problem and shrinks it. With
// one truck to a pool it is the real problem again.
struct Fleet {
  enum Grouping { kLikeTrucks, kSingleTrucks };

  Fleet(const Mine& mine, Grouping grouping);

  int size() const { return static_cast<int>(pools.size()); }

  std::vector<Pool> pools;
  bool is_mixed = false;                               // whether the trucks differ in size
  std::vector<int> pool_of;                            // by truck
  std::vector<std::vector<int>> pools_of, shovels_of;  // who fits whom
  std::vector<std::uint8_t> compatible;                // by pool and shovel

 private:
  void add_pool(const Mine& mine, int t);
};

}  // namespace mining
