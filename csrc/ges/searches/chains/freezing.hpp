// Tells when a cooling has settled into one valley, so that the rest of it would find little.
#pragma once

#include <algorithm>
#include <utility>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// While a chain still finds its way, its least cost falls along with its mean. In one valley the
// floor stays where it is, and the mean only sinks towards it.
class Freezing {
 public:
  // After each stint. `share` is how much of the cooling has gone.
  bool observe(double cost, bool feasible, double share) {
    // At first the chain is still melting. And as long as it crosses the border of what is
    // feasible, the changing weights drive it on however cold it is.
    if (share < kWindow || !feasible) return *this = {}, began_ = share, false;
    least_ = std::min(least_, cost);
    sum_ += cost, count_ += 1;
    if (share < began_ + kWindow) return false;
    began_ = share;
    const double height = std::exchange(sum_, 0) / std::exchange(count_, 0) - least_;
    const double little = kLittle * height_;
    if (floor_ - least_ <= little) return height <= little;
    floor_ = least_, height_ = height;
    return false;
  }

  void serialize(Archive& archive) {
    archive("least", least_)("sum", sum_)("count", count_)("began", began_);
    archive("floor", floor_)("height", height_);
  }

 private:
  // Of a cooling: a few windows fall in each level of the survey that has much time.
  static constexpr double kWindow = 1.0 / 32;
  // A chain is frozen when its height above the floor has shrunk to this part, while the floor fell
  // by less. So the mean has fallen at least three times as far as the floor.
  static constexpr double kLittle = 0.25;

  double least_ = kInfinity;
  double sum_ = 0, count_ = 0, began_ = 0;  // of the present window
  double floor_ = kInfinity, height_ = 0;   // when the least cost had last fallen by much
};

}  // namespace ges
