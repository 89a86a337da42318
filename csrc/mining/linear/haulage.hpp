// With the shovels placed, and trips allowed to be fractions, the best haulage is a linear
// programme.
#pragma once

#include <cstdint>
#include <vector>

#include "mining/annealing/snapshot.hpp"
#include "mining/linear/simplex.hpp"
#include "mining/model.hpp"

namespace mining {

// Where a shovel stands, and whether it loads there.
struct Post {
  int place;
  bool working;

  bool operator==(const Post&) const = default;
};

using Assignment = std::vector<Post>;  // by shovel

inline Assignment assignment_of(const Snapshot& snapshot) {
  Assignment assignment;
  for (const int place : snapshot.places) assignment.push_back({place, false});
  for (const Haul& haul : snapshot.hauls) assignment[haul.shovel].working = true;
  return assignment;
}

// The programmes count their work in entries of the tableau, so that a seeded run needs no clock.
// A pivot passes over about so many in the time of one move of a few trips.
inline constexpr int kEntriesAMove = 150;

// Its columns are the trips of each pool at each working shovel, the trucks used, and the distances
// from goals and limits. A limit can be broken at a high price, so every assignment has a value.
// Rows count in typical trips, which keeps their entries near 1.
class Haulage {
 public:
  struct Route {
    int shovel, pool;
  };

  // A truck's time seldom divides into whole trips. `idle_share` of what would be left over, if it
  // served one pit alone, is charged to that pit's trips.
  Haulage(const Model& model, double idle_share);

  // Roughly the entries of its tableau. A grade has up to three rows and four columns.
  static double size(const Model& model) {
    const double shovels = model.mine.shovel_count, grades = model.mine.grade_count;
    return (model.pooled.size() + shovels + 3 * grades) *
           ((model.pooled.size() + 1) * shovels + 4 * grades);
  }

  // The cost of the best haulage. Infinite if it is above `cutoff`.
  double solve(const Assignment& assignment, double cutoff = ges::kInfinity);

  // Makes the haulage that was solved last the current one.
  void accept();

  // What a shovel at this post adds to the cost, at the dual prices of the current haulage. By weak
  // duality, no other assignment costs less than the current one plus the change in the sum of
  // these.
  double dual_value(int shovel, Post post) const;

  // The programme for an assignment. Its first columns are the routes, and its first rows the
  // pools.
  Simplex& unsolved(const Assignment& assignment) {
    build(assignment);
    return simplex_;
  }

  const std::vector<Route>& routes() const { return routes_; }

  // Costs that differ a little keep the simplex method from stalling among ties.
  double tie_break(int column) const {
    constexpr double kSize = 1e-7;              // of the finest cost that matters
    constexpr int kStride = 37, kPeriod = 101;  // coprime, so that neighbouring columns differ
    return kSize * scales_.fine * (1 + 1.0 * (column * kStride % kPeriod) / kPeriod);
  }

  // Of the current haulage. Its trips are rounded.
  double cost() const { return cost_; }
  const std::vector<Haul>& trips() const { return trips_; }
  std::uint64_t work() const { return simplex_.work; }

 private:
  struct Limit {
    int grade;
    double sign, excess;  // 1 for a minimum and -1 for a maximum, which lies so far above the goal
  };
  struct Tier {  // the trucks of a pool that have the same weight
    int pool;
    double weight;
    int trucks;
  };

  // A limit that every ore pit keeps needs no row.
  void add_limit_if_in_reach(const Limit& limit);

  double margin(const Limit& limit, int place) const;

  // What one trip takes of its pool's time.
  double time(int place, int k) const;

  // What a typical trip's tonnes from a place add to the rows of production and the blend.
  void for_each_entry(int place, const auto& visit) const {
    visit(production_row_ + mine_.places[place].material, 1.0);
    if (mine_.places[place].material != kOre) return;
    for (int g = 0; g < mine_.grade_count; ++g) {
      visit(grade_row_ + g, mine_.excess(place)[g] / scales_.spread[g]);
    }
    for (int i = 0; i < std::ssize(limits_); ++i) visit(limit_row_ + i, margin(limits_[i], place));
  }

  void build(const Assignment& assignment);
  void add_shovel(int shovel, int place, int row, int first_column);
  void add_fleet();
  void add_goals();

  // A column with one entry.
  void add_slack(int row, double entry, double cost, double upper = ges::kInfinity);

  const Mine& mine_;
  const Scales& scales_;
  const Fleet& fleet_;
  const double idle_share_, penalty_;
  std::vector<Limit> limits_;
  std::vector<Tier> tiers_;

  // The first row of each kind. Those of the pools come before all.
  const int production_row_, grade_row_, limit_row_;
  int shovel_row_;
  std::vector<int> pit_row_, shared_;  // by pit; and the shared pits that are worked

  Simplex simplex_;
  std::vector<Route> routes_;
  int next_column_ = 0;

  double cost_ = 0;
  std::vector<double> duals_, pit_duals_;
  std::vector<Haul> trips_;
};

}  // namespace mining
