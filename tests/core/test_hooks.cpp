#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/traits.hpp"

namespace ges::tests::of_hooks {

struct BareMove {
  bool can_be_applied(int) const { return true; }
  void apply(int&) const {}
};

struct FullMove : Add {
  double cost(int, double /*limit*/ = kInfinity) const { return 0; }
};

struct Full {
  const char* name = "full";
  FullMove draw(int, Random&) const { return {}; }
  void list(int, auto&&) const {}
};

struct BareSearch {
  const char* name = "search";
  void improve(int&, Context&) const {}
};

struct FullSearch : BareSearch {
  Names guided() const { return {"inner"}; }
  Assembler<int> assembler(Team&, Watch&) const { return {}; }
  void check(int, int, Random&, Checked&) const {}
};

struct Hooked : Counter {
  std::tuple<Full> neighborhoods;
  std::tuple<FullSearch> local_searches;

  static constexpr bool kCallsUser = true, kDistinctCosts = true;
  bool noisy = true, needs_gil = true, constrained = true;
  double solutions = 12;

  Evaluation evaluate(int, double /*limit*/ = kInfinity) const { return {}; }
  bool batched() const { return true; }
  std::vector<Evaluation> evaluate_all(std::span<const int* const>) const { return {}; }
  void recombine(int&, int, Random&) const {}
  bool same(int, int) const { return true; }
  std::vector<double> hit_rates() const { return {0.5}; }
  std::unique_ptr<Mutator> mutator(Mutator::Options) const { return {}; }
};

// Each hook here has a slip in its name, its type or its constness, or is set to false.
struct Misspelt : Counter {
  struct Move : BareMove {
    double costs(int) const { return 0; }
  };
  struct Moves {
    const char* name = "moves";
    Move draw(int, Random&) const { return {}; }
    void list(int, auto&&) {}
  };
  struct Search : BareSearch {
    Names guides() const { return {}; }
  };

  std::tuple<Moves> neighborhoods;
  std::tuple<Search> local_searches;

  static constexpr bool kCallUser = true, kDistinctCosts = false;
  bool noise = true;

  bool batched() const { return true; }
  void recombine(int&, int, Random&) {}
  int same(int, int) const { return 1; }
};

TEST_CASE("traits list every hook of a problem and of its components") {
  Traits traits;
  find_traits(Hooked{}, traits);
  CHECK(traits.hooks == Names{"equality_comparable",
                              "LimitedEvaluator",
                              "BatchEvaluator",
                              "NoisyEvaluator",
                              "Constrained",
                              "CallsUser",
                              "CallsPython",
                              "Recombining",
                              "Comparing",
                              "Thinning",
                              "DistinctCosts",
                              "Counted",
                              "Mutating",
                              "full: CostedMove",
                              "full: LimitedMove",
                              "full: ReversibleMove",
                              "full: ListedNeighborhood",
                              "search: GuidedSearch",
                              "search: AssemblingSearch",
                              "search: CheckedSearch"});
  for (const bool flag :
       {traits.calls_user, traits.needs_gil, traits.noisy, traits.batched, traits.recombines,
        traits.compares, traits.distinct_costs, traits.own_mutator})
    CHECK(flag);
  CHECK(traits.solutions == 12);
  CHECK(traits.hit_rates == std::vector{0.5});
  CHECK(traits.guided == std::vector<Names>{{"inner"}});
}

TEST_CASE("a misspelt hook is missing from the list") {
  Traits traits;
  find_traits(Misspelt{}, traits);
  CHECK(traits.hooks == Names{"equality_comparable"});
  for (const bool flag :
       {traits.calls_user, traits.needs_gil, traits.noisy, traits.batched, traits.recombines,
        traits.compares, traits.distinct_costs, traits.own_mutator})
    CHECK_FALSE(flag);
  CHECK(traits.neighborhoods == Names{"moves"});
  CHECK(traits.local_searches == Names{"search"});
}

TEST_CASE("a hook that is there can be switched off at run time") {
  Hooked problem;
  problem.noisy = problem.needs_gil = false;
  Traits traits;
  find_traits(problem, traits);
  CHECK_FALSE(traits.noisy);
  CHECK_FALSE(traits.needs_gil);
}

static_assert(CostedMove<Add, int> && !LimitedMove<Add, int>);
static_assert(Problem<Counter> && !Neighborhood<BareSearch, int> && !LocalSearch<Full, int>);

}  // namespace ges::tests::of_hooks
