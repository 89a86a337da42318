// Algorithm 1: the self-adaptive evolution strategy. pyges/reference/engine.py is its textbook
// twin.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "ges/adaptation.hpp"
#include "ges/arvns.hpp"
#include "ges/context.hpp"
#include "ges/cpu.hpp"
#include "ges/history.hpp"
#include "ges/outcome.hpp"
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
        stop_(stop),
        monitor_(monitor),
        watch_(stop.seconds, [this] { return monitor_.report(generation_, best_evaluation_); }),
        team_(std::min(settings.threads, settings.lambda), watch_),
        nurseries_(team_.size()),
        drawn_in_(settings.lambda) {}

  // Copies of the given solutions make up the population, if there are fewer than μ.
  Outcome run(std::span<const Encoded> solutions) {
    populate(solutions);
    while (!finished()) {
      breed();
      refine();
      if (watch_.reason() != Reason::kNone) break;
      select_parents();
      close_generation();
    }
    return outcome();
  }

 private:
  using State = typename P::State;
  using Member = Individual<State>;
  using Population = std::vector<std::unique_ptr<Member>>;

  // With neither a time limit nor a count of generations, cooling repeats at this pace.
  static constexpr std::uint64_t kCycle = 200;

  // One thread's offspring. Most cannot survive, and the next one reuses their still warm memory.
  struct alignas(64) Nursery {
    std::deque<std::unique_ptr<Member>> cots;
    std::vector<Candidate<Member>> kept;
    std::uint64_t offspring = 0;
    std::uint64_t moves = 0;
  };

  // Lines 1 to 7.
  void populate(std::span<const Encoded> solutions) {
    const int given = static_cast<int>(solutions.size());
    for (int i = 0; i < settings_.mu; ++i) {
      auto member = std::make_unique<Member>();
      if (i < given) {
        member->state = problem_.decode(solutions[i]);
        member->evaluation = problem_.evaluate(member->state);
      } else {
        *member = *parents_[i % given];
      }
      Random random = stream(0, i);
      member->genome = build_mutation_vectors(settings_, random);
      if (i == 0) {
        best_ = member->state;
        best_evaluation_ = member->evaluation;
      }
      remember(*member);
      parents_.push_back(std::move(member));
      spares_.push_back(std::make_unique<Member>());
    }
    enter_parents();
    replace_parents();
    if (best_evaluation_.beats(stop_.record)) set_record();
    history_.record(0, parents_);
  }

  // Lines 9 to 14.
  void breed() {
    draw_lottery();
    const int batch = std::clamp(settings_.lambda / (16 * team_.size()), 1, 16);
    team_.share(settings_.lambda, batch, [this](int member, int first, int last) {
      vectorised([&] {
        for (int i = first; i < last; ++i) bear(i, nurseries_[member]);
      });
    });
    candidates_.clear();
    for (Nursery& nursery : nurseries_) {
      candidates_.insert(candidates_.end(), nursery.kept.begin(), nursery.kept.end());
      nursery.kept.clear();
    }
    remember_best_of(candidates_);
  }

  void bear(int index, Nursery& nursery) const {
    if (nursery.cots.size() == nursery.kept.size()) {
      nursery.cots.push_back(std::make_unique<Member>());
    }
    auto& cot = nursery.cots[nursery.kept.size()];
    Member& child = *cot;
    Random random = stream(generation_ + 1, index);
    child = *random.pick(parents_);
    update_parameters(child.genome, settings_, random);
    update_order(child.genome, settings_, random);
    const Mutation mutation = arvns(problem_, child.state, child.genome, settings_, random);
    if (mutation.changed) child.evaluation = evaluate(child.state, index);
    nursery.offspring += 1;
    nursery.moves += mutation.drawn;

    const Rank rank = rank_of(child);
    const bool may_survive = !settings_.plus || (mutation.changed ? rank <= worst_ : rank < worst_);
    if (may_survive || drawn(index) || child.evaluation.beats(best_evaluation_)) {
      const Standing standing = mutation.changed ? Standing::kChanged : Standing::kUnchanged;
      nursery.kept.push_back({rank, standing, index, &cot});
    }
  }

  // An evaluator that takes a limit may give up on an offspring that cannot matter.
  Evaluation evaluate(const State& state, int index) const {
    if constexpr (requires { problem_.evaluate(state, worst_.cost); }) {
      const bool doomed_if_poor =
          settings_.plus && best_evaluation_.feasible && !worst_.demoted && !drawn(index);
      return problem_.evaluate(
          state, doomed_if_poor ? std::max(worst_.cost, best_evaluation_.cost) : kInfinity);
    } else {
      return problem_.evaluate(state);
    }
  }

  // Line 16, without repeats (Floyd's sampling). It comes early so that the κ offspring are kept
  // however bad they are.
  void draw_lottery() {
    Random random = stream(generation_ + 1, settings_.lambda);
    for (int last = settings_.lambda - settings_.kappa; last < settings_.lambda; ++last) {
      const int index = random.below(last + 1);
      drawn_in_[drawn(index) ? last : index] = generation_ + 1;
    }
  }

  bool drawn(int index) const { return drawn_in_[index] == generation_ + 1; }

  // Lines 15 to 18.
  void refine() {
    if (settings_.kappa == 0) return;
    const auto end = std::partition(candidates_.begin(), candidates_.end(),
                                    [this](const auto& one) { return drawn(one.index); });
    const std::span chosen(candidates_.begin(), end);
    team_.share(static_cast<int>(chosen.size()), 1, [&](int member, int i, int) {
      Member& child = **chosen[i].home;
      Context context{
          .random = stream(generation_ + 1, settings_.lambda + 1 + chosen[i].index),
          .watch = watch_,
          .genes = std::span(child.genome.genes).subspan(settings_.neighborhoods.size()),
          .best = best_evaluation_,
          .progress = progress(),
          .steps = settings_.steps};
      with_component(
          problem_.local_searches, settings_.local_search,
          [&](const LocalSearch<State> auto& search) { search.improve(child.state, context); });
      child.evaluation = problem_.evaluate(child.state);
      if (child.evaluation.cost != chosen[i].rank.cost) chosen[i].standing = Standing::kChanged;
      chosen[i].rank = rank_of(child);
      nurseries_[member].moves += context.moves;
    });
    remember_best_of(chosen);
  }

  double progress() const {
    const bool counted = stop_.generations != kNever;
    if (!counted && !watch_.limited()) return (generation_ % kCycle + 1.0) / kCycle;
    const double by_count = counted ? (generation_ + 1.0) / stop_.generations : 0;
    return std::min(1.0, std::max(by_count, watch_.share_used()));
  }

  // Line 19.
  void select_parents() {
    if (settings_.plus) enter_parents();
    replace_parents();
  }

  void enter_parents() {
    for (int i = 0; i < settings_.mu; ++i) {
      candidates_.push_back({rank_of(*parents_[i]), Standing::kParent, i, &parents_[i]});
    }
  }

  void replace_parents() {
    select(candidates_, spares_);
    parents_.swap(spares_);
    worst_ = rank_of(*parents_.back());
  }

  void remember_best_of(std::span<const Candidate<Member>> candidates) {
    const Candidate<Member>* leader = nullptr;
    for (const auto& one : candidates) {
      if (best_evaluation_.feasible && one.rank.cost >= best_evaluation_.cost) continue;
      const Evaluation& own = (*one.home)->evaluation;
      if (!leader || own.beats((*leader->home)->evaluation) ||
          (!(*leader->home)->evaluation.beats(own) && one.index < leader->index)) {
        leader = &one;
      }
    }
    if (leader && remember(**leader->home)) improved_in_ = generation_ + 1;
  }

  bool remember(const Member& member) {
    if (!member.evaluation.beats(best_evaluation_)) return false;
    best_ = member.state;
    best_evaluation_ = member.evaluation;
    return true;
  }

  void set_record() {
    stop_.record = best_evaluation_;
    stop_.stalled = 0;
  }

  void close_generation() {
    ++generation_;
    ++stop_.stalled;
    if (best_evaluation_.beats(stop_.record)) set_record();
    history_.record(generation_, parents_);
    if (monitor_.every_generation) watch_.look_in();
  }

  bool finished() {
    if (best_evaluation_.feasible && best_evaluation_.objective <= stop_.target) {
      watch_.end(Reason::kTarget);
    }
    if (generation_ >= stop_.generations) watch_.end(Reason::kGenerations);
    if (stop_.stalled >= stop_.stall) watch_.end(Reason::kStall);
    if (generation_ - improved_in_ >= stop_.restart) watch_.end(Reason::kRestart);
    return watch_.expired();
  }

  Outcome outcome() {
    Outcome result{.solution = problem_.encode(best_),
                   .evaluation = best_evaluation_,
                   .generations = generation_,
                   .stalled = stop_.stalled,
                   .reason = watch_.reason(),
                   .history = history_.close(generation_, parents_)};
    for (const Nursery& nursery : nurseries_) {
      result.offspring += nursery.offspring;
      result.moves += nursery.moves;
    }
    return result;
  }

  Rank rank_of(const Member& member) const { return {member.evaluation, settings_.feasible_first}; }

  Random stream(std::uint64_t generation, int index) const {
    return Random::stream(settings_.seed, generation, index);
  }

  const P& problem_;
  const Settings settings_;
  Stop stop_;
  const Monitor monitor_;
  Watch watch_;
  Team team_;

  std::uint64_t generation_ = 0;  // those finished
  Population parents_, spares_;
  Rank worst_;  // of the parents
  std::vector<Nursery> nurseries_;
  std::vector<Candidate<Member>> candidates_;
  std::vector<std::uint64_t> drawn_in_;  // the last generation in which each index was among the κ

  State best_;
  Evaluation best_evaluation_;
  std::uint64_t improved_in_ = 0;
  History history_;
};

}  // namespace ges
