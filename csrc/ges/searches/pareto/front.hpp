// Solutions that do not dominate one another: the archive of a search for trade-offs.
#pragma once

#include <cstddef>
#include <vector>

#include "ges/objectives.hpp"

namespace ges {

// Distances are additive ε: by how much a point would have to fall in every objective to be as good
// as another, as a share of each objective's range.
class Front {
 public:
  struct Member {
    Solution solution;
    int visits = 0;
  };

  // It holds about `room` members at most.
  Front(int objectives, int room) : width_(objectives), room_(room), scales_(objectives, 1) {}

  // In the order of the first objective.
  int size() const { return static_cast<int>(members_.size()); }
  Member& operator[](int i) { return members_[i]; }
  Point point(int i) const { return {&points_[i * width_], width_}; }

  // A member that is at least as good in every objective, or −1.
  int cover(Point point) const;

  // Gives its distance from the nearest member if it enters, and else 0.
  double offer(const Solution& solution, Point point);

  // Drops the members that are least missed, one by one, and last the best in each objective.
  void thin(int most);

 private:
  double distance(Point from, Point to) const;
  int after(double first_objective) const;
  void keep(const std::vector<char>& kept);
  void rescale();

  const std::size_t width_;
  const int room_;
  std::vector<Member> members_;
  std::vector<double> points_;
  std::vector<double> scales_;  // the reciprocals of the ranges
  double resolution_ = 0;       // the distance of the last member that was dropped
};

}  // namespace ges
