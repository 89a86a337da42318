#pragma once

#include <span>
#include <vector>

#include "ges/searches/chains/annealer.hpp"
#include "ges/searches/chains/parameters.hpp"
#include "ges/searches/search.hpp"
#include "ges/threads.hpp"

namespace ges {

class Chains {
 public:
  using Parameters = ChainParameters;
  static constexpr const char* name = "chains";

  Chains(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
         Record& record);

  void run(std::span<const Encoded> solutions);
  Census census() const;

 private:
  const AnyProblem& problem_;
  const Settings settings_;
  const Parameters parameters_;
  Record& record_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
};

static_assert(Search<Chains>);

}  // namespace ges
