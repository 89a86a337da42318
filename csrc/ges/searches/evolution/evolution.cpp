// The numbers of lines are those of the paper's Algorithm 1.
#include "ges/searches/evolution/evolution.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "ges/cpu.hpp"

namespace ges {
namespace {

// With no budget to spread it over, a local search's cooling repeats after so many generations.
constexpr std::uint64_t kCycle = 200;
// A thread takes offspring in batches: large enough to spare the shared counter, and small enough
// that each thread gets many and all finish together.
constexpr int kLargestBatch = 16, kBatchesEach = 16;
// Generations in a row with nothing to evaluate, after which no move is likely to be applicable.
constexpr std::uint64_t kMostBarren = 100;

}  // namespace

// One thread's offspring. Most cannot survive, and the next one reuses their still warm memory.
struct alignas(64) Evolution::Workspace {
  Arvns arvns;
  Population slots;
  std::vector<Candidate> kept{};
  std::uint64_t offspring = 0, evaluations = 0, moves = 0, tried = 0;

  std::unique_ptr<Individual>& free_slot() {
    std::unique_ptr<Individual>& slot = slots[kept.size()];
    if (!slot) slot = std::make_unique<Individual>();
    return slot;
  }
};

Evolution::Evolution(const AnyProblem& problem, const Settings& settings,
                     const Parameters& parameters, Record& record)
    : problem_(problem),
      traits_(problem.traits()),
      settings_(settings),
      parameters_(parameters),
      plus_(parameters.selection == "plus"),
      must_beat_a_parent_(plus_ && !traits_.distinct_costs),
      in_one_call_(parameters.crossover == 0 && !traits_.compares && !traits_.batched),
      adaptation_(settings_, parameters_),
      record_(record),
      team_(std::min(settings.threads, settings.lambda), record.watch),
      refined_in_(settings.lambda) {
  for (int member = 0; member < team_.size(); ++member) {
    workspaces_.push_back({{problem, settings_, parameters.insist}, Population(settings.lambda)});
  }
  if (!parameters.local_search) return;
  const Names& names = traits_.local_searches;
  local_search_ = std::find(names.begin(), names.end(), *parameters.local_search) - names.begin();
  assembler_ = problem.assembler(local_search_, team_, record.watch);
}

Evolution::~Evolution() = default;

void Evolution::run(std::span<const Encoded> solutions) {
  populate(solutions);
  while (!record_.finished()) {
    breed();
    refine();
    assemble();
    if (record_.watch.reason() != Reason::kNone) break;
    if (plus_) enter_parents();  // line 19
    replace_parents();
    record_.close_generation();
    give_up_if_barren();
  }
}

Census Evolution::census() const {
  Census census;
  for (const auto& parent : parents_) census.add(record_.shown(parent->evaluation), parent->genome);
  return census;
}

// Lines 1 to 7.
void Evolution::populate(std::span<const Encoded> solutions) {
  const std::vector<Evaluated> first = record_.evaluate_first(solutions);
  for (std::size_t i = 0; i < std::max<std::size_t>(first.size(), parameters_.mu); ++i) {
    Random random = Random::stream(settings_.seed, 0, i);
    parents_.emplace_back(
        new Individual{first[i % first.size()], adaptation_.build_mutation_vectors(random)});
  }
  for (int i = 0; i < parameters_.mu; ++i) spares_.push_back(std::make_unique<Individual>());
  enter_parents();
  replace_parents();
  spares_.resize(parameters_.mu);
  record_.open();
}

// Lines 9 to 14.
void Evolution::breed() {
  streams_ = Random::streams(settings_.seed, record_.generation() + 1);
  draw_refined();
  cost_limit_ = cost_limit();
  const int size = record_.affordable(settings_.lambda);
  try {
    traits_.batched ? breed_together(size) : breed_apart(size);
  } catch (...) {
    if (!traits_.batched) gather();
    throw;
  }
  gather();
  if (size < parameters_.mu && !plus_) record_.run_out();
}

void Evolution::breed_apart(int size) {
  const int batch =
      traits_.calls_user ? 1 : std::clamp(size / (kBatchesEach * team_.size()), 1, kLargestBatch);
  team_.share(size, batch, [this](int member, int first, int last) {
    Workspace& workspace = workspaces_[member];
    vectorised([=, this, &workspace] {
      for (int i = first; i < last; ++i) make_offspring(i, workspace);
    });
  });
}

void Evolution::breed_together(int size) {
  Workspace& workspace = workspaces_.front();
  std::vector<Evaluated*> changed;
  for (int i = 0; i < size; ++i) {
    auto& slot = workspace.free_slot();
    const bool differs = mutate(*slot, i, kInfinity, workspace);
    if (differs) changed.push_back(slot.get());
    workspace.kept.push_back({{}, differs ? Standing::kChanged : Standing::kUnchanged, i, &slot});
  }
  record_.evaluate_together(changed);
  for (auto& one : workspace.kept) one.rank = rank_of(**one.home);
}

void Evolution::make_offspring(int index, Workspace& workspace) const {
  auto& slot = workspace.free_slot();
  Individual& child = *slot;
  const bool refined = parameters_.kappa > 0 && is_refined(index);
  const bool changed = mutate(child, index, refined ? kInfinity : cost_limit_, workspace);
  if (changed && !in_one_call_) child.evaluation = problem_.evaluate(child.solution);

  const Rank rank = rank_of(child);
  const bool may_survive = !must_beat_a_parent_ || rank < worst_ || (changed && rank == worst_);
  if (may_survive || refined || child.evaluation.beats(record_.best().evaluation)) {
    workspace.kept.push_back(
        {rank, changed ? Standing::kChanged : Standing::kUnchanged, index, &slot});
  }
}

// Lines 10 to 12. Says whether the offspring differs from its parent. `in_one_call_`, such an
// offspring is evaluated too, exactly if its cost is within the limit.
bool Evolution::mutate(Individual& child, int index, double limit, Workspace& workspace) const {
  Random random = streams_.stream(index);
  const int first = random.below(parents_.size());
  const Individual& parent = *parents_[first];
  child.evaluation = parent.evaluation;
  bool changed = false;
  if (!in_one_call_) {
    child.solution = parent.solution;
    changed = recombine(child.solution, first, random);
  }
  adaptation_.inherit(child.genome, parent.genome, random);
  const auto shake = [&](std::span<const Burst> bursts, Random& source) {
    return in_one_call_ ? problem_.breed(parent.solution, bursts, source, limit, child)
                        : problem_.shake(child.solution, bursts, source);
  };
  const Arvns::Mutation mutation = workspace.arvns.mutate(child.genome, random, shake);
  changed |= mutation.changed;
  if (changed && !in_one_call_) changed = !problem_.same(child.solution, parent.solution);
  workspace.offspring += 1;
  workspace.evaluations += changed;
  workspace.moves += mutation.drawn;
  return changed;
}

// Not in the paper. The offspring keeps the genes of its first parent.
bool Evolution::recombine(Solution& child, int first, Random& random) const {
  const double share = parameters_.crossover;
  if (share == 0 || parents_.size() == 1 || random.uniform() >= share) return false;
  const Individual& second = *parents_[random.other(parents_.size(), first)];
  Random copy = random;  // so that the caller's can stay in a register
  problem_.recombine(child, second.solution, copy);
  random = copy;
  return true;
}

// The cost above which an offspring can neither survive nor be the best.
double Evolution::cost_limit() const {
  const Evaluation& best = record_.best().evaluation;
  const bool limited = must_beat_a_parent_ && best.feasible && !worst_.demoted;
  return limited ? std::max(worst_.cost, best.cost) : kInfinity;
}

void Evolution::gather() {
  candidates_.clear();
  for (Workspace& workspace : workspaces_) {
    for (const Candidate& one : workspace.kept) candidates_.push_back(one);
    workspace.kept.clear();
  }
  add_up_counts();
  offer_best_of(candidates_);
}

// Line 16, without repeats (Floyd's sampling). It comes early so that the κ offspring are kept
// however bad they are.
void Evolution::draw_refined() {
  Random random = streams_.stream(settings_.lambda);
  for (int last = settings_.lambda - parameters_.kappa; last < settings_.lambda; ++last) {
    const int index = random.below(last + 1);
    refined_in_[is_refined(index) ? last : index] = record_.generation() + 1;
  }
}

// Lines 15 to 18.
void Evolution::refine() {
  if (parameters_.kappa == 0) return;
  const auto end = std::partition(candidates_.begin(), candidates_.end(),
                                  [this](const Candidate& one) { return is_refined(one.index); });
  std::sort(candidates_.begin(), end,
            [](const Candidate& a, const Candidate& b) { return a.index < b.index; });
  const std::span chosen(candidates_.begin(), record_.affordable(end - candidates_.begin()));
  if (chosen.empty()) return;
  // They share the moves that are left equally, so that threads do not change the result.
  const std::uint64_t limit = record_.moves_left() / chosen.size() - 1;
  const double progress = this->progress(chosen.size() * std::min(parameters_.steps, limit));
  team_.share(static_cast<int>(chosen.size()), 1, [&](int member, int i, int) {
    Individual& child = **chosen[i].home;
    Context context{.random = streams_.stream(settings_.lambda + 1 + chosen[i].index),
                    .watch = record_.watch,
                    .genes = std::span(child.genome.genes).subspan(settings_.neighborhoods.size()),
                    .adapt = settings_.adapt,
                    .best = record_.best().evaluation,
                    .progress = progress,
                    .steps = parameters_.steps};
    context.limit_to(limit);
    problem_.improve(local_search_, child.solution, context);
    child.evaluation = problem_.evaluate(child.solution);
    if (child.evaluation.cost != chosen[i].rank.cost) chosen[i].standing = Standing::kChanged;
    chosen[i].rank = rank_of(child);
    workspaces_[member].moves += context.moves;
    workspaces_[member].tried += context.priced();
    workspaces_[member].evaluations += 1;
  });
  add_up_counts();
  offer_best_of(chosen);
}

// As it will be when the generation's local searches have made so many moves.
double Evolution::progress(std::uint64_t moves) const {
  const std::uint64_t finished = record_.generation();
  if (!record_.has_budget()) return (finished % kCycle + 1.0) / kCycle;
  const double used = record_.share_used(finished + 1.0);
  if (record_.stop().moves == kNever) return used;
  return std::clamp(1.0 * (record_.priced_moves() + moves) / record_.stop().moves, used, 1.0);
}

// Not in the paper. An assembled solution competes with the offspring, with a parent's genes.
void Evolution::assemble() {
  if (!assembler_ || !record_.affordable(1) || record_.reached_target()) return;
  std::optional<Solution> solution = assembler_(record_.best().solution, record_.moves);
  if (!solution) return;
  const Evaluation evaluation = problem_.evaluate(*solution);
  assembled_.reset(new Individual{{std::move(*solution), evaluation}, parents_.front()->genome});
  record_.evaluations += 1;
  record_.offer(*assembled_);
  candidates_.push_back({rank_of(*assembled_), Standing::kChanged, settings_.lambda, &assembled_});
}

void Evolution::enter_parents() {
  for (int i = 0; std::cmp_less(i, parents_.size()); ++i) {
    candidates_.push_back({rank_of(*parents_[i]), Standing::kParent, i, &parents_[i]});
  }
}

void Evolution::replace_parents() {
  if (traits_.distinct_costs) demote_repeats(candidates_);
  select(candidates_, spares_);
  parents_.swap(spares_);
  worst_ = rank_of(*parents_.back());
}

// Where no move can be applied, a limit on evaluations would never be reached.
void Evolution::give_up_if_barren() {
  const bool barren = std::exchange(evaluated_before_, record_.evaluations) == record_.evaluations;
  barren_ = barren ? barren_ + 1 : 0;
  if (barren_ >= kMostBarren && record_.limits_evaluations() && !record_.finished())
    record_.give_up();
}

void Evolution::add_up_counts() {
  for (Workspace& workspace : workspaces_) {
    record_.offspring += std::exchange(workspace.offspring, 0);
    record_.evaluations += std::exchange(workspace.evaluations, 0);
    record_.moves += std::exchange(workspace.moves, 0);
    record_.tried += std::exchange(workspace.tried, 0);
  }
}

// Ties go to the lowest index, whichever thread made the offspring.
void Evolution::offer_best_of(std::span<const Candidate> candidates) {
  const Evaluation& best = record_.best().evaluation;
  const Candidate* leader = nullptr;
  for (const Candidate& one : candidates) {
    if (best.feasible && one.rank.cost >= best.cost) continue;
    const Evaluation& own = (*one.home)->evaluation;
    if (!leader || own.beats((*leader->home)->evaluation) ||
        (!(*leader->home)->evaluation.beats(own) && one.index < leader->index)) {
      leader = &one;
    }
  }
  if (leader) record_.offer(**leader->home);
}

}  // namespace ges
