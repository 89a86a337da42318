#include "mining/linear/dive.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "mining/linear/rosters.hpp"
#include "mining/sampling.hpp"

namespace mining {

namespace {

class RosterDive {
  using Rosters = std::vector<std::shared_ptr<const Roster>>;

 public:
  RosterDive(const Model& model, ges::Context& context)
      : fleet_(model.pooled), context_(context), programme_(model) {}

  std::optional<Snapshot> run(const Assignment& assignment, double cutoff, double steps,
                              double seconds) {
    programme_.assign(assignment);
    const double root = programme_.solve(cutoff);
    if (root == ges::kInfinity) return std::nullopt;
    const double deadline = context_.watch.elapsed() + seconds;
    const RosterProgramme::State unfixed = programme_.state();
    Rosters best, fixed;
    double least = dive(best, ges::kInfinity);
    while (least > root + kSameCost && programme_.work() < steps * kEntriesAMove &&
           !context_.watch.expired() && context_.watch.elapsed() < deadline) {
      fixed = best;
      context_.random.shuffle(fixed);
      const int released = kFewestReleased + mostly_small(kMostMoreReleased, context_.random);
      fixed.resize(std::max<int>(0, std::ssize(fixed) - released));
      programme_.restore(unfixed);
      for (const auto& roster : fixed) programme_.fix(*roster);
      const double cost = dive(fixed, least);
      if (cost <= least && cost < ges::kInfinity) least = cost, best.swap(fixed);
    }
    const auto moves = static_cast<std::uint64_t>(programme_.work() / kEntriesAMove);
    context_.moves += moves, context_.unpriced += moves;
    return snapshot_of(assignment, best);
  }

 private:
  // The trucks released at once. One alone would mostly get its roster back, and many make a dive
  // slow. Found by trial.
  static constexpr int kFewestReleased = 2, kMostMoreReleased = 12;
  // A roster's value in the programme counts as zero up to this, and as whole within that.
  static constexpr double kUnused = 1e-4, kWhole = 1e-6;

  // Adds to the fixed rosters until no other gains, and gives their cost if it is within `cutoff`.
  double dive(Rosters& fixed, double cutoff) {
    while (!context_.watch.expired()) {
      const double cost = programme_.solve(cutoff);
      if (cost == ges::kInfinity) break;
      const Simplex& simplex = programme_.state().simplex;
      const Rosters& rosters = programme_.state().rosters;
      int chosen = -1;
      double most = kUnused;
      for (int j = 0; j < std::ssize(rosters); ++j) {
        if (!rosters[j] || simplex.value(j) <= kUnused) continue;
        // The noise makes dives from the same rosters differ.
        const double score = simplex.value(j) * (1 + context_.random.uniform());
        if (score > most) most = score, chosen = j;
      }
      if (chosen < 0) return cost;
      const int trucks = std::max(1, static_cast<int>(simplex.value(chosen) + kWhole));
      for (int i = 0; i < trucks && programme_.can_fix(*rosters[chosen]); ++i) {
        programme_.fix(*fixed.emplace_back(rosters[chosen]));
      }
    }
    return ges::kInfinity;
  }

  Snapshot snapshot_of(const Assignment& assignment, const Rosters& rosters) const {
    Snapshot snapshot;
    for (const Post& post : assignment) snapshot.places.push_back(post.place);
    std::vector<int> taken(fleet_.size());
    for (const auto& roster : rosters) {
      const int truck = fleet_.pools[roster->pool].trucks[taken[roster->pool]++];
      for (const Haul& haul : roster->hauls)
        snapshot.hauls.push_back({haul.shovel, truck, haul.trips});
    }
    return snapshot;
  }

  const Fleet& fleet_;
  ges::Context& context_;
  RosterProgramme programme_;
};

}  // namespace

std::optional<Snapshot> dive_for_rosters(const Model& model, const Assignment& assignment,
                                         double cutoff, double steps, double seconds,
                                         ges::Context& context) {
  return RosterDive(model, context).run(assignment, cutoff, steps, seconds);
}

}  // namespace mining
