#include "mining/annealing/search.hpp"

#include <optional>
#include <utility>

#include "mining/annealing/neighborhoods.hpp"
#include "mining/annealing/packing.hpp"
#include "mining/linear/dive.hpp"

namespace mining {

namespace {

// Each shovel goes back to where the running plan has it, with its trips, or else stops.
void return_to_running_pits(Plan& plan) {
  const Mine& mine = plan.mine();
  const auto is_back = [&](int s) {
    return mine.places[plan.place(s)].pit == mine.shovels[s].running_pit;
  };
  for (int s = 0; s < mine.shovel_count; ++s) {
    for (int place = 0; place < mine.pit_places && !is_back(s); ++place) {
      if (mine.places[place].pit != mine.shovels[s].running_pit || !mine.can_work(s, place))
        continue;
      const int other = plan.occupant(place);
      if (other < 0 || !is_back(other)) plan.move(s, place);
    }
  }
  for (int s = 0; s < mine.shovel_count; ++s) {
    if (!mine.can_work(s, plan.place(s))) plan.clear(s);
  }
}

// One call of the local search.
class Improvement {
 public:
  Improvement(const Model& model, const AllocationNeighborhoods& neighborhoods,
              const Parameters& parameters, const Plan& plan, ges::Context& context)
      : model_(model),
        mine_(model.mine),
        neighborhoods_(neighborhoods),
        parameters_(parameters),
        context_(context),
        incumbent_{plan, {}} {}

  const Plan& run() {
    if (std::optional<Snapshot> start = whole_trips()) {
      Observer observer{parameters_, std::move(*start), incumbent_, context_.best};
      const double from = parameters_.pooled ? parameters_.from_once_packed : parameters_.from;
      anneal(model_.single, observer, {parameters_.hot, parameters_.cold, from},
             tuning::kSingleTrucksShare);
      incumbent_.offer(plan_of(observer.best, mine_));
    }
    return incumbent_.plan;
  }

 private:
  // The trips of single trucks to anneal, or none if those could not set a record.
  std::optional<Snapshot> whole_trips() {
    if (!parameters_.pooled) return snapshot_of(incumbent_.plan, model_.single);
    Snapshot pooled = snapshot_of(incumbent_.plan, model_.pooled);
    if (parameters_.linear) {
      PitChoice settings = parameters_.pit_choice;
      settings.steps *= context_.steps;
      settings.seconds = tuning::kPitChoiceTime * context_.watch.remaining();
      choose_pits(model_, settings, pooled, context_);
    }
    return parameters_.dive_steps > 0 ? by_rosters(pooled) : by_pools(std::move(pooled));
  }

  std::optional<Snapshot> by_rosters(const Snapshot& pooled) {
    const double record = context_.best.feasible ? context_.best.cost : ges::kInfinity;
    return dive_for_rosters(model_, assignment_of(pooled), record,
                            parameters_.dive_steps * context_.steps,
                            tuning::kDiveTime * context_.watch.remaining(), context_);
  }

  std::optional<Snapshot> by_pools(Snapshot pooled) {
    const auto most_packed =
        static_cast<std::size_t>(tuning::kPackingShare * parameters_.length * context_.steps /
                                 (mine_.shovel_count * mine_.row_length));
    Observer observer{parameters_, std::move(pooled), incumbent_, context_.best, most_packed};
    anneal(model_.pooled, observer, {parameters_.hot, parameters_.cold_pooled, parameters_.from},
           tuning::kPooledShare);
    Snapshot packed = pack(mine_, model_.pooled, observer.best);
    incumbent_.offer(plan_of(packed, mine_));
    if (!observer.may_pack_better()) return std::nullopt;
    return packed;
  }

  void anneal(const Fleet& fleet, Observer& observer, ges::Cooling cooling, tuning::Share share) {
    Allocation state(mine_, model_.scales, fleet, observer.best);
    state.pinned = parameters_.pinned;
    state.scarce = !parameters_.goals_met;
    const double steps = share.steps * parameters_.length * context_.steps;
    cooling.steps = static_cast<std::uint64_t>((1 - cooling.from) * steps);
    cooling.seconds = share.time * context_.watch.remaining();
    neighborhoods_.anneal(state, cooling, context_, observer);
  }

  const Model& model_;
  const Mine& mine_;
  const AllocationNeighborhoods& neighborhoods_;
  const Parameters& parameters_;
  ges::Context& context_;
  Incumbent incumbent_;
};

}  // namespace

[[gnu::cold]] Annealing::Annealing(const Model& model, Programmes programmes)
    : name(programmes == kWithProgrammes ? "annealing" : "plain-annealing"),
      model_(model),
      programmes_(programmes),
      neighborhoods_(std::make_shared<AllocationNeighborhoods>(model.mine)) {}

std::vector<std::string> Annealing::guided() const { return neighborhoods_->names(); }

[[gnu::cold]] void Annealing::improve(Plan& plan, ges::Context& context) const {
  const Parameters parameters(model_, context.best, programmes_ == kWithProgrammes, context.random);
  if (parameters.returns) return_to_running_pits(plan);
  plan = Improvement(model_, *neighborhoods_, parameters, plan, context).run();
}

[[gnu::cold]] void Annealing::check(const Plan& plan, int rounds, ges::Random& random,
                                    ges::Checked& checked) const {
  // Any prices will do that differ, so that a delta with the wrong one shows.
  const Prices prices{.production = 0.25, .limit = 3, .blend_limit = 2, .change_penalty = 0.5};
  for (const Fleet* fleet : {&model_.pooled, &model_.single}) {
    neighborhoods_->check({model_.mine, model_.scales, *fleet, snapshot_of(plan, *fleet), prices},
                          rounds, random, checked);
  }
  if (programmes_ == kWithProgrammes && Haulage::size(model_) < tuning::kLargestTableau) {
    check_pit_choice(model_, snapshot_of(plan, model_.pooled), rounds, random, checked);
  }
}

}  // namespace mining
