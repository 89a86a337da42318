#include "mining/linear/pit_choice.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>

#include "ges/checker.hpp"
#include "ges/local/annealing.hpp"
#include "mining/linear/change_posts.hpp"

namespace mining {

namespace {

static_assert(ges::MeteredState<Placement>);
static_assert(ges::LimitedMove<PostChange, Placement> &&
              ges::ReversibleMove<PostChange, Placement>);

constexpr std::tuple<ChangePosts> kPitChoiceMoves;

// The steps at one temperature, and so between two looks at the clock.
constexpr std::uint64_t kPitChoiceStage = 2000;

// Keeps the best assignment in the snapshot, and scales the temperatures to its cost.
struct BestPlacement {
  Snapshot& snapshot;
  double good_enough;
  double least = ges::kInfinity;

  void cooled(Placement& state, double /*progress*/, double /*temperature*/) const {
    state.unit = std::max(least - state.model.scales.constant, state.model.scales.fine);
  }

  [[gnu::noinline]] void moved(const Placement& state) {
    const double cost = state.cost();
    if (cost >= std::max(least, good_enough)) return;
    least = std::min(least, cost);
    for (int s = 0; const Post& post : state.assignment()) snapshot.places[s++] = post.place;
    snapshot.hauls = state.haulage().trips();
  }
};

}  // namespace

void choose_pits(const Model& model, const PitChoice& settings, Snapshot& snapshot,
                 ges::Context& context) {
  Placement state(
      model, assignment_of(snapshot),
      {settings.idle_share, std::max(kChangeCost, settings.change_penalty), settings.by_rosters});
  if (state.haulage_cost() == ges::kInfinity) return;
  BestPlacement best{snapshot, settings.good_enough};
  best.moved(state);
  const ges::Cooling cooling{.hot = settings.hot,
                             .cold = settings.cold,
                             .steps = static_cast<std::uint64_t>(std::ceil(settings.steps)),
                             .seconds = settings.seconds,
                             .stage = kPitChoiceStage};
  ges::anneal(state, kPitChoiceMoves, cooling, context, best);
}

[[gnu::cold]] void check_pit_choice(const Model& model, const Snapshot& snapshot, int rounds,
                                    ges::Random& random, ges::Checked& checked) {
  const auto rebuild = [](const Placement& state) {
    return Placement(state.model, state.assignment(), state.valuation);
  };
  const auto cost = [](const Placement& state) { return state.cost(); };
  const auto same = [](const Placement& one, const Placement& two) {
    return one.assignment() == two.assignment() && one.cost() == two.cost() &&
           one.haulage().trips() == two.haulage().trips();
  };
  for (const bool by_rosters : {false, true}) {
    // Any values will do that give every term a part in the cost.
    const Placement::Valuation valuation{
        .idle_share = 0.5, .change_penalty = 2, .by_rosters = by_rosters};
    ges::check_moves(Placement(model, assignment_of(snapshot), valuation), kPitChoiceMoves, rebuild,
                     cost, same, rounds, random, checked);
  }
}

}  // namespace mining
