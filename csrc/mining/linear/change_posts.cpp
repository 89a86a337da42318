#include "mining/linear/change_posts.hpp"

namespace mining {

namespace {

// The kinds of change, each as often as it is to be drawn. Found by trial.
enum Kind { kStartOrStop, kTrade, kSimilarPlace, kAnyPlace };
constexpr std::array kKinds{kStartOrStop,  kTrade,    kTrade,    kSimilarPlace,
                            kSimilarPlace, kAnyPlace, kAnyPlace, kAnyPlace};
// One move in so many makes two changes, since the second may make up for the first.
constexpr int kDoubleOneIn = 4;

// A move as it is being drawn. Its second change sees the posts as the first has left them.
class Draft {
 public:
  explicit Draft(const Placement& state) : state_(state), mine_(state.model.mine) {}

  const PostChange& move() const { return move_; }

  // False if the change that it drew is not allowed.
  bool add_change(ges::Random& random) {
    const int shovel = random.below(mine_.shovel_count);
    const Kind kind = random.pick(kKinds);
    const Post own = post(shovel);
    if (kind == kStartOrStop) return put(shovel, {own.place, !own.working});
    const int place = kind == kTrade          ? post(random.below(mine_.shovel_count)).place
                      : kind == kSimilarPlace ? random.pick(state_.model.scales.similar[own.place])
                                              : random.below(mine_.place_count);
    const int other = occupant(place);
    if (mine_.shovels[shovel].fixed || other == shovel) return false;
    if (other < 0) return put(shovel, {place, true});
    // Two working shovels trade places. If only one of them works, this one does so at the other's
    // place, and the other stands idle.
    const bool busy = post(other).working;
    return !mine_.shovels[other].fixed && put(shovel, {place, busy || own.working}) &&
           put(other, {own.place, busy && own.working});
  }

 private:
  int slot_of(int shovel) const {
    int slot = 0;
    while (slot < move_.count && move_.slots[slot].shovel != shovel) ++slot;
    return slot;
  }

  Post post(int shovel) const {
    const int slot = slot_of(shovel);
    return slot < move_.count ? move_.slots[slot].post : state_.assignment()[shovel];
  }

  int occupant(int place) const {
    for (const auto& [shovel, post] : move_.changes()) {
      if (post.place == place) return shovel;
    }
    for (int s = 0; s < mine_.shovel_count; ++s) {
      if (state_.assignment()[s].place == place) return slot_of(s) < move_.count ? -1 : s;
    }
    return -1;
  }

  // False if the shovel could not work there.
  bool put(int shovel, Post post) {
    const int slot = slot_of(shovel);
    move_.slots[slot] = {shovel, post};
    move_.count += slot == move_.count;
    return !post.working || (mine_.can_work(shovel, post.place) &&
                             mine_.shovels[shovel].minimum <= mine_.places[post.place].available);
  }

  const Placement& state_;
  const Mine& mine_;
  PostChange move_;
};

auto edit_of(const PostChange& move) {
  return [&move](Assignment& assignment) {
    for (const auto& [shovel, post] : move.changes()) assignment[shovel] = post;
  };
}

}  // namespace

[[gnu::noinline]] bool PostChange::can_be_applied(const Placement& state) const {
  for (const auto& [shovel, post] : changes()) {
    if (post != state.assignment()[shovel]) return true;
  }
  return false;
}

[[gnu::noinline]] double PostChange::cost(const Placement& state, double limit) const {
  const Haulage& haulage = state.haulage();
  double change_rise = 0, least_rise = 0;
  for (const auto& [shovel, post] : changes()) {
    const Post now = state.assignment()[shovel];
    change_rise += state.change_cost(shovel, post) - state.change_cost(shovel, now);
    least_rise += haulage.dual_value(shovel, post) - haulage.dual_value(shovel, now);
  }
  // Most moves fail on the dual bound, which takes a small part of the time of a programme.
  const double cutoff = state.haulage_cost() + (limit * state.unit - change_rise);
  if (haulage.cost() + least_rise > cutoff) return ges::kInfinity;
  return (state.haulage_cost_after(edit_of(*this), cutoff) - state.haulage_cost() + change_rise) /
         state.unit;
}

[[gnu::noinline]] PostChange PostChange::apply(Placement& state) const {
  PostChange reverse = *this;
  for (int i = 0; i < count; ++i) reverse.slots[i].post = state.assignment()[slots[i].shovel];
  state.change(edit_of(*this));
  return reverse;
}

[[gnu::noinline]] PostChange ChangePosts::draw(const Placement& state, ges::Random& random) const {
  Draft draft(state);
  if (!draft.add_change(random) || (random.below(kDoubleOneIn) == 0 && !draft.add_change(random)))
    return {};
  return draft.move();
}

}  // namespace mining
