// A walker on a budget: when it cools, what it counts and records, and when it ends.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ges/searches/record.hpp"
#include "ges/searches/walk/walker.hpp"
#include "ges/searches/walk/warm_start.hpp"

namespace ges {

// Whoever evaluates asks for offspring and tells of them. A generation is λ offspring.
class BudgetedWalker {
 public:
  BudgetedWalker(const AnyProblem& problem, const Settings& settings,
                 const WalkParameters& parameters, Record& record);

  const Mutator& mutator() const { return walker_.mutator(); }
  Census census() const;

  // Begins with solutions that the record has evaluated, and after the offspring that it has
  // counted.
  void start(const std::vector<Evaluated>& first);

  // Breeds until an offspring needs evaluating. False if there is no room for one, or none is left.
  bool ask(Offspring& child);
  // Like `ask`, for a solution from outside.
  bool admit(Offspring& child);
  void tell(Offspring& child);

  void serialize(Archive& archive);

 private:
  bool breed_until_new(Offspring& child);
  void skip_failures();
  bool has_room() const;
  void follow_schedule();
  double progress(double generations, double used) const;
  bool cooling() const;
  void count_offspring();

  bool parent_is_unrecorded() const;
  void follow_move_in_place(Offspring& child, bool parent_was_unrecorded);
  void record_parent();
  void evaluate_in_full(const Solution& solution, Evaluation estimate, bool is_parent);

  const AnyProblem& problem_;
  const std::uint64_t lambda_;
  const std::uint64_t between_updates_, most_bred_;  // in offspring
  const bool warm_;
  Record& record_;
  Walker walker_;
  std::optional<WarmStart> warm_start_;
  std::uint64_t bred_ = 0;     // offspring, which the record counts only once they are judged
  std::uint64_t awaited_ = 0;  // solutions that have been handed out, but not told
};

}  // namespace ges
