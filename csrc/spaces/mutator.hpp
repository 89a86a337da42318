// A walk's mutation on a stock space, which draws on each part's memory.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "spaces/space.hpp"

namespace spaces {

class Mutator final : public ges::Mutator {
 public:
  Mutator(const Space& space, const Options& options);

  ges::Effect mutate(ges::Solution& original, const ges::Request& request, ges::Solution& offspring,
                     ges::Trace& trace, ges::Random& random) override;

  ges::Prior prior(int neighborhood) const override;
  bool anneals(int neighborhood) const override;

  bool has_keys() const override { return true; }
  std::uint64_t key(const ges::Solution& solution) const override;

  bool repeatable(const ges::Trace& trace) const override;
  bool repeat(const ges::Solution& parent, ges::Solution& child, ges::Trace& trace) const override;

  void learn(const ges::Trace& trace, const ges::Trial& trial) override;
  void follow(const ges::Solution& parent, const ges::Solution& next, const ges::Trace* trace,
              const ges::Change& change) override;

  void serialize(ges::Archive& archive) override;
  void serialize_details(ges::Archive& archive, ges::Trace& trace) const override;

 private:
  // The details of a trace.
  struct FirstMove {
    Proposal proposal;
    int part = 0;
    double offset = 0;  // its part's, when it was made
  };

  void propose(const Neighborhood& neighborhood, const Words& x, const ges::Request& request,
               Proposal& proposal, ges::Random& random);

  const Space& space_;
  std::vector<std::uint64_t> factors_;  // of the key: a random odd number for each place
  Reals offsets_;  // for each part, what the others' moves have added to the objective
  std::vector<std::unique_ptr<Memory>> memories_;  // none if the walk is not to learn
  std::uint64_t parent_key_ = 0;
  Proposal further_;  // scratch, for the moves after the first
};

}  // namespace spaces
