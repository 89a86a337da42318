// Algorithm 1: the self-adaptive evolution strategy. pyges/reference/engine.py is its textbook
// twin.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ges/adaptation.hpp"
#include "ges/arvns.hpp"
#include "ges/context.hpp"
#include "ges/cpu.hpp"
#include "ges/record.hpp"
#include "ges/selection.hpp"
#include "ges/threads.hpp"

namespace ges {

// One run. Every random choice comes from a stream keyed by (seed, generation, index), and threads
// share nothing until a generation ends, so their number does not change the result.
template <Problem P>
class Engine {
 public:
  Engine(const P& problem, const Settings& settings, const Stop& stop, const Monitor& monitor)
      : problem_(problem),
        settings_(settings),
        record_(problem, stop, monitor, /*walking=*/false),
        team_(std::min(settings.threads, settings.lambda), record_.watch),
        drawn_in_(settings.lambda) {
    for (int member = 0; member < team_.size(); ++member)
      workspaces_.emplace_back(problem, settings_);
    if (settings.local_search < 0) return;
    with_component(problem.local_searches, settings.local_search, [&](const auto& search) {
      if constexpr (requires { search.assembler(team_, record_.watch); })
        assembler_ = search.assembler(team_, record_.watch);
    });
  }

  // The best μ of the given solutions start the population. Copies fill it if they are fewer.
  Outcome run(std::span<const Encoded> solutions) {
    const auto search = [&] {
      populate(solutions);
      while (!record_.finished()) {
        breed();
        refine();
        assemble();
        if (record_.watch.reason() != Reason::kNone) break;
        select_parents();
        record_.close_generation(parents_);
      }
    };
    return record_.conclude(search, parents_);
  }

 private:
  using State = typename P::State;
  using Member = Individual<State>;
  using Population = typename Record<P>::Population;

  // With no budget to spread it over, cooling repeats at this pace.
  static constexpr std::uint64_t kCycle = 200;

  // One thread's offspring. Most cannot survive, and the next one reuses their still warm memory.
  struct alignas(64) Workspace {
    Workspace(const P& problem, const Settings& settings)
        : arvns(problem, settings), slots(settings.lambda) {}

    Arvns<P> arvns;
    std::vector<std::unique_ptr<Member>> slots;
    std::vector<Candidate<Member>> kept;
    std::uint64_t offspring = 0, evaluations = 0, moves = 0;

    std::unique_ptr<Member>& free_slot() {
      std::unique_ptr<Member>& slot = slots[kept.size()];
      if (!slot) slot = std::make_unique<Member>();
      return slot;
    }
  };

  // Lines 1 to 7.
  void populate(std::span<const Encoded> solutions) {
    Population first = record_.evaluate_first(solutions);
    for (std::size_t i = 0; std::cmp_less(first.size(), settings_.mu); ++i) {
      first.push_back(std::make_unique<Member>(*first[i]));
    }
    for (int i = 0; std::cmp_less(i, first.size()); ++i) {
      Random random = Random::stream(settings_.seed, 0, i);
      first[i]->genome = build_mutation_vectors(settings_, random);
    }
    for (int i = 0; i < settings_.mu; ++i) spares_.push_back(std::make_unique<Member>());
    parents_ = std::move(first);
    enter_parents();
    replace_parents();
    spares_.resize(settings_.mu);
    record_.open(parents_);
  }

  // Lines 9 to 14.
  void breed() {
    streams_ = Random::streams(settings_.seed, record_.generation() + 1);
    draw_refined();
    const int size = record_.affordable(settings_.lambda);
    try {
      evaluates_together(problem_) ? breed_together(size) : breed_apart(size);
    } catch (...) {
      if (!evaluates_together(problem_)) gather();
      throw;
    }
    gather();
    if (size < settings_.mu && !settings_.plus) record_.watch.end(Reason::kEvaluations);
  }

  void breed_apart(int size) {
    const int batch = CallsUser<P> ? 1 : std::clamp(size / (16 * team_.size()), 1, 16);
    team_.share(size, batch, [this](int member, int first, int last) {
      const auto work = [&] {
        for (int i = first; i < last; ++i) make_offspring(i, workspaces_[member]);
      };
      if constexpr (CallsUser<P>) {
        work();
      } else {
        vectorised(work);
      }
    });
  }

  void breed_together(int size) {
    Workspace& workspace = workspaces_.front();
    std::vector<Member*> changed;
    for (int i = 0; i < size; ++i) {
      auto& slot = workspace.free_slot();
      const bool differs = mutate(*slot, i, workspace);
      if (differs) changed.push_back(slot.get());
      workspace.kept.push_back({{}, differs ? Standing::kChanged : Standing::kUnchanged, i, &slot});
    }
    record_.evaluate_together(changed);
    for (auto& one : workspace.kept) one.rank = rank_of(**one.home);
  }

  void gather() {
    candidates_.clear();
    for (Workspace& workspace : workspaces_) {
      candidates_.insert(candidates_.end(), workspace.kept.begin(), workspace.kept.end());
      workspace.kept.clear();
    }
    add_up_counts();
    remember_best_of(candidates_);
  }

  void add_up_counts() {
    for (Workspace& workspace : workspaces_) {
      record_.offspring += std::exchange(workspace.offspring, 0);
      record_.evaluations += std::exchange(workspace.evaluations, 0);
      record_.moves += std::exchange(workspace.moves, 0);
    }
  }

  // Lines 10 to 12. Says whether the offspring differs from its parent, and needs evaluating.
  bool mutate(Member& child, int index, Workspace& workspace) const {
    Random random = streams_.stream(index);
    const int first = random.below(parents_.size());
    const Member& parent = *parents_[first];
    child.state = parent.state;
    child.evaluation = parent.evaluation;
    const bool recombined = recombine(child.state, first, random);
    inherit(child.genome, parent.genome, settings_, random);
    const Mutation mutation = workspace.arvns.mutate(child.state, child.genome, random);
    const bool changed =
        (recombined || mutation.changed) && !known_alike(problem_, child.state, parent.state);
    workspace.offspring += 1;
    workspace.evaluations += changed;
    workspace.moves += mutation.drawn;
    return changed;
  }

  // Not in the paper. The offspring keeps the genes of its first parent.
  bool recombine(State& state, int first, Random& random) const {
    if constexpr (Recombining<P>) {
      if (settings_.crossover > 0 && parents_.size() > 1 &&
          random.uniform() < settings_.crossover) {
        problem_.recombine(state, parents_[random.other(parents_.size(), first)]->state, random);
        return true;
      }
    }
    return false;
  }

  void make_offspring(int index, Workspace& workspace) const {
    auto& slot = workspace.free_slot();
    Member& child = *slot;
    const bool changed = mutate(child, index, workspace);
    if (changed) child.evaluation = evaluate(child.state, index);

    const Rank rank = rank_of(child);
    const bool may_survive = !settings_.plus || (changed ? rank <= worst_ : rank < worst_);
    if (may_survive || drawn(index) || child.evaluation.beats(record_.best())) {
      workspace.kept.push_back(
          {rank, changed ? Standing::kChanged : Standing::kUnchanged, index, &slot});
    }
  }

  // An evaluator that takes a limit may give up on an offspring that cannot matter.
  Evaluation evaluate(const State& state, int index) const {
    if constexpr (requires { problem_.evaluate(state, worst_.cost); }) {
      const bool doomed_if_poor =
          settings_.plus && record_.best().feasible && !worst_.demoted && !drawn(index);
      return problem_.evaluate(
          state, doomed_if_poor ? std::max(worst_.cost, record_.best().cost) : kInfinity);
    } else {
      return problem_.evaluate(state);
    }
  }

  // Line 16, without repeats (Floyd's sampling). It comes early so that the κ offspring are kept
  // however bad they are.
  void draw_refined() {
    Random random = streams_.stream(settings_.lambda);
    for (int last = settings_.lambda - settings_.kappa; last < settings_.lambda; ++last) {
      const int index = random.below(last + 1);
      drawn_in_[drawn(index) ? last : index] = record_.generation() + 1;
    }
  }

  bool drawn(int index) const { return drawn_in_[index] == record_.generation() + 1; }

  // Lines 15 to 18.
  void refine() {
    if (settings_.kappa == 0) return;
    const auto end = std::partition(candidates_.begin(), candidates_.end(),
                                    [this](const auto& one) { return drawn(one.index); });
    std::ranges::sort(candidates_.begin(), end, {}, &Candidate<Member>::index);
    const std::span chosen(candidates_.begin(), record_.affordable(end - candidates_.begin()));
    team_.share(static_cast<int>(chosen.size()), 1, [&](int member, int i, int) {
      Member& child = **chosen[i].home;
      Context context{
          .random = streams_.stream(settings_.lambda + 1 + chosen[i].index),
          .watch = record_.watch,
          .genes = std::span(child.genome.genes).subspan(settings_.neighborhoods.size()),
          .adapt = settings_.adapt,
          .best = record_.best(),
          .progress = progress(),
          .steps = settings_.steps};
      with_component(
          problem_.local_searches, settings_.local_search,
          [&](const LocalSearch<State> auto& search) { search.improve(child.state, context); });
      child.evaluation = problem_.evaluate(child.state);
      if (child.evaluation.cost != chosen[i].rank.cost) chosen[i].standing = Standing::kChanged;
      chosen[i].rank = rank_of(child);
      workspaces_[member].moves += context.moves;
      workspaces_[member].evaluations += 1;
    });
    add_up_counts();
    remember_best_of(chosen);
  }

  // Not in the paper. An assembled solution competes with the offspring, with a parent's genes.
  void assemble() {
    std::optional<State> state;
    if (assembler_ && record_.affordable(1) && !record_.reached_target())
      state = assembler_(record_.best_state(), record_.moves);
    if (!state) return;
    const Evaluation evaluation = problem_.evaluate(*state);
    assembled_.reset(new Member{std::move(*state), parents_.front()->genome, evaluation});
    record_.evaluations += 1;
    record_.remember(*assembled_);
    candidates_.push_back(
        {rank_of(*assembled_), Standing::kChanged, settings_.lambda, &assembled_});
  }

  double progress() const {
    const std::uint64_t finished = record_.generation();
    return record_.has_budget() ? record_.share_used(finished + 1.0)
                                : (finished % kCycle + 1.0) / kCycle;
  }

  // Line 19.
  void select_parents() {
    if (settings_.plus) enter_parents();
    replace_parents();
  }

  void enter_parents() {
    for (int i = 0; std::cmp_less(i, parents_.size()); ++i) {
      candidates_.push_back({rank_of(*parents_[i]), Standing::kParent, i, &parents_[i]});
    }
  }

  void replace_parents() {
    if constexpr (DistinctCosts<P>) demote_repeats(candidates_);
    select(candidates_, spares_);
    parents_.swap(spares_);
    worst_ = rank_of(*parents_.back());
  }

  void remember_best_of(std::span<const Candidate<Member>> candidates) {
    const Candidate<Member>* leader = nullptr;
    for (const auto& one : candidates) {
      if (record_.best().feasible && one.rank.cost >= record_.best().cost) continue;
      const Evaluation& own = (*one.home)->evaluation;
      if (!leader || own.beats((*leader->home)->evaluation) ||
          (!(*leader->home)->evaluation.beats(own) && one.index < leader->index)) {
        leader = &one;
      }
    }
    if (leader) record_.remember(**leader->home);
  }

  Rank rank_of(const Member& member) const { return {member.evaluation, settings_.feasible_first}; }

  const P& problem_;
  const Settings settings_;
  Record<P> record_;
  Team team_;

  Random streams_;  // of this generation
  Assembler<State> assembler_;
  std::unique_ptr<Member> assembled_;
  Population parents_, spares_;
  Rank worst_;  // of the parents
  std::vector<Workspace> workspaces_;
  std::vector<Candidate<Member>> candidates_;
  std::vector<std::uint64_t> drawn_in_;  // the last generation in which each index was among the κ
};

}  // namespace ges
