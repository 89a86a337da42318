// Chains that anneal in place, side by side, each on a thread. Now and then those that have done
// worst go on from the solution of the best.
#pragma once

#include <atomic>
#include <memory>
#include <span>
#include <vector>

#include "ges/searches/chains/annealer.hpp"
#include "ges/searches/search.hpp"
#include "ges/threads.hpp"

namespace ges {

// A generation is λ moves in all. The chains share nothing until it ends, so without a time limit
// the number of threads does not change the result.
class Chains {
 public:
  using Parameters = ChainParameters;
  static constexpr const char* name = "chains";

  Chains(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
         Record& record);

  // They start from the best of the given solutions, unless the monitor has a state to resume.
  void run(std::span<const Encoded> solutions);
  Census census() const;

  void serialize(Archive& archive);

 private:
  struct alignas(64) Member {
    std::unique_ptr<Annealer> annealer;
    int left = 0;                         // of its moves in this generation
    std::uint64_t drawn = 0, priced = 0;  // which the record has not counted yet
  };

  void populate();
  bool advance();
  void anneal(int index);
  double now(const Member& member) const;
  void gather(bool urgent);
  void select();
  bool cooling();

  int quota() const { return (settings_.lambda - 1) / parameters_.chains + 1; }

  const AnyProblem& problem_;
  const Settings settings_;
  const Parameters parameters_;
  Record& record_;
  Team team_;
  std::vector<Member> members_;
  std::atomic<bool> one_has_finished_ = false;
  int selections_ = 0, cycles_ = 0;
  std::uint64_t barren_ = 0;  // moves in a row that changed nothing
};

static_assert(Search<Chains>);

}  // namespace ges
