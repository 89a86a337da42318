#include "ges/searches/pareto/front.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "ges/components.hpp"

namespace ges {
namespace {

// Thinning compares every pair, so it waits until the room is exceeded by this factor.
constexpr double kOverflow = 1.25;
// Relative. The same sum in another order may differ by this much, and is no new trade-off.
constexpr double kOrderOfAdding = 1e-14;

bool is_no_worse(Point one, Point other, double slack = 0) {
  for (std::size_t k = 0; k < one.size(); ++k) {
    if (one[k] > other[k] + slack * std::abs(other[k])) return false;
  }
  return true;
}

}  // namespace

// Only those before it can be. With two objectives the nearest one is, if any.
int Front::cover(Point point) const {
  for (int i = after(point[0] + kOrderOfAdding * std::abs(point[0])); i-- > 0;) {
    if (is_no_worse(this->point(i), point, kOrderOfAdding)) return i;
    if (width_ == 2) break;
  }
  return -1;
}

double Front::offer(const Solution& solution, Point point) {
  if (!std::ranges::all_of(point, [](double value) { return std::isfinite(value); })) return 0;
  if (const int i = cover(point); i >= 0) {
    // An equal solution takes the member's place, to cross plateaus.
    if (std::ranges::equal(point, this->point(i))) members_[i].solution = solution;
    return 0;
  }
  double nearest = members_.empty() ? 1 : kInfinity;
  std::vector<char> kept(size());
  for (int i = 0; i < size(); ++i) {
    nearest = std::min(nearest, distance(this->point(i), point));
    kept[i] = !is_no_worse(point, this->point(i), kOrderOfAdding);
  }
  const bool dominates = std::ranges::count(kept, 0) > 0;
  if (!dominates && size() >= room_ && nearest <= resolution_) return 0;
  if (dominates) keep(kept);
  const int place = after(point[0]);
  members_.insert(members_.begin() + place, {solution});
  points_.insert(points_.begin() + place * width_, point.begin(), point.end());
  rescale();
  if (size() > kOverflow * room_) thin(room_);
  return nearest;
}

void Front::thin(int most) {
  if (size() <= most) return;
  std::vector<char> kept(size(), true), is_extreme(size());
  const auto all = std::views::iota(0, size());
  for (std::size_t k = 0; k < width_; ++k)
    is_extreme[*std::ranges::min_element(all, {}, [&](int i) { return point(i)[k]; })] = true;

  // For each member, how far the nearest other one is from standing in for it.
  std::vector<double> missed(size());
  std::vector<int> stand_ins(size());
  const auto find_stand_in = [&](int i) {
    missed[i] = kInfinity, stand_ins[i] = -1;
    for (int j = 0; j < size(); ++j) {
      const double gap = kept[j] && j != i ? distance(point(j), point(i)) : kInfinity;
      if (gap < missed[i]) missed[i] = gap, stand_ins[i] = j;
    }
  };
  for (const int i : all) find_stand_in(i);
  for (int left = size(); left > most; --left) {
    const int dropped = *std::ranges::min_element(
        all, {}, [&](int i) { return std::tuple(!kept[i], is_extreme[i], missed[i]); });
    kept[dropped] = false, resolution_ = missed[dropped];
    for (const int i : all) {
      if (kept[i] && stand_ins[i] == dropped) find_stand_in(i);
    }
  }
  keep(kept);
}

double Front::distance(Point from, Point to) const {
  double largest = 0;
  for (std::size_t k = 0; k < width_; ++k)
    largest = std::max(largest, (from[k] - to[k]) * scales_[k]);
  return largest;
}

// The place of the first member that is worse in the first objective.
int Front::after(double first_objective) const {
  const auto all = std::views::iota(0, size());
  const auto first_of = [&](int i) { return points_[i * width_]; };
  return static_cast<int>(std::ranges::upper_bound(all, first_objective, {}, first_of) -
                          all.begin());
}

void Front::keep(const std::vector<char>& kept) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i] || count++ == i) continue;
    members_[count - 1] = std::move(members_[i]);
    std::copy_n(&points_[i * width_], width_, &points_[(count - 1) * width_]);
  }
  members_.resize(count), points_.resize(count * width_);
}

void Front::rescale() {
  for (std::size_t k = 0; k < width_; ++k) {
    double least = kInfinity, most = -kInfinity;
    for (std::size_t at = k; at < points_.size(); at += width_)
      least = std::min(least, points_[at]), most = std::max(most, points_[at]);
    if (std::isnormal(most - least)) scales_[k] = 1 / (most - least);
  }
}

}  // namespace ges
