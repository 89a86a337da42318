// Algorithm 1: the self-adaptive evolution strategy, GES. pyges/reference/engine.py is its textbook
// twin.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "ges/searches/evolution/adaptation.hpp"
#include "ges/searches/evolution/arvns.hpp"
#include "ges/searches/evolution/selection.hpp"
#include "ges/searches/search.hpp"
#include "ges/threads.hpp"

namespace ges {

// Every random choice comes from a stream keyed by (seed, generation, index), and threads share
// nothing until a generation ends, so their number does not change the result.
class Evolution {
 public:
  using Parameters = EvolutionParameters;
  static constexpr const char* name = "ges";

  Evolution(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
            Record& record);
  ~Evolution();

  // The best μ of the given solutions start the population. Copies fill it if they are fewer.
  void run(std::span<const Encoded> solutions);
  Census census() const;

 private:
  using Population = std::vector<std::unique_ptr<Individual>>;
  struct Workspace;

  void populate(std::span<const Encoded> solutions);

  void breed();
  void breed_apart(int size);
  void breed_together(int size);
  void make_offspring(int index, Workspace& workspace) const;
  bool mutate(Individual& child, int index, double limit, Workspace& workspace) const;
  bool recombine(Solution& child, int first, Random& random) const;
  double cost_limit() const;
  void gather();

  void draw_refined();
  bool is_refined(int index) const { return refined_in_[index] == record_.generation() + 1; }
  void refine();
  double progress(std::uint64_t moves) const;
  void assemble();

  void enter_parents();
  void replace_parents();
  void give_up_if_barren();

  void add_up_counts();
  void offer_best_of(std::span<const Candidate> candidates);
  Rank rank_of(const Individual& one) const { return {one.evaluation, settings_.feasible_first}; }

  const AnyProblem& problem_;
  const Traits& traits_;
  const Settings settings_;
  const Parameters parameters_;
  const bool plus_;
  const bool must_beat_a_parent_;  // with distinct costs, a worse offspring may replace a repeat
  const bool in_one_call_;  // nothing comes between copying, shaking and evaluating an offspring
  int local_search_ = -1;
  const SelfAdaptation adaptation_;
  Record& record_;
  Team team_;

  Random streams_;  // of this generation
  Assembler<Solution> assembler_;
  std::unique_ptr<Individual> assembled_;
  Population parents_, spares_;
  Rank worst_;                     // of the parents
  double cost_limit_ = kInfinity;  // of this generation
  std::vector<Workspace> workspaces_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint64_t> refined_in_;  // the last generation in which each index was of the κ
  std::uint64_t barren_ = 0, evaluated_before_ = 0;
};

static_assert(Search<Evolution>);

}  // namespace ges
