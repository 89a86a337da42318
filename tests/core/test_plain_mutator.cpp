#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/plain_mutator.hpp"

namespace ges::tests::of_plain_mutator {

// One mutation of the number 100 by the given moves. The child is 0 unless something is put there.
struct Mutation {
  Effect effect;
  int parent, child;
  Trace trace;

  Mutation(std::vector<Add> moves, Request request, auto problem) {
    request.strength = static_cast<int>(moves.size());
    problem.neighborhoods = {Script{moves}};
    Solution from = Solution::of(100), to;
    Random random;
    effect = PlainMutator(problem).mutate(from, request, to, trace, random);
    parent = from.as<int>(), child = to.as<int>();
  }

  Mutation(std::vector<Add> moves, Request request) : Mutation(moves, request, Counter{}) {}

  bool gave(Effect expected, int its_parent, int its_child) const {
    return effect == expected && parent == its_parent && child == its_child;
  }
};

constexpr Request kOnCopy{.allowance = 2};
constexpr Request kInPlace{.allowance = 2, .in_place = true};
constexpr Request kSaving{.allowance = 2, .in_place = true, .save_parent = true};

TEST_CASE("a move that cannot be applied is counted, and changes nothing") {
  const Mutation mutation({{-101}}, kInPlace);
  CHECK(mutation.gave(Effect::kNone, 100, 0));
  CHECK(mutation.trace.moves == 1);
}

TEST_CASE("a delta above the allowance rejects a move without a copy") {
  CHECK(Mutation({{3}}, kOnCopy).gave(Effect::kRejected, 100, 0));
  CHECK(Mutation({{3}}, kInPlace).gave(Effect::kRejected, 100, 0));
  CHECK(Mutation({{1, kInfinity}}, kInPlace).gave(Effect::kRejected, 100, 0));
}

TEST_CASE("a move within the allowance is made in place only if that is asked for") {
  CHECK(Mutation({{2}}, kOnCopy).gave(Effect::kOffspring, 100, 102));
  CHECK(Mutation({{2}}, kInPlace).gave(Effect::kApplied, 102, 0));
  CHECK(Mutation({{2}}, kInPlace).trace.delta == 2);
}

TEST_CASE("a parent is saved only before moves that gain nothing") {
  CHECK(Mutation({{-1}}, kSaving).gave(Effect::kApplied, 99, 0));
  CHECK(Mutation({{0}}, kSaving).gave(Effect::kApplied, 100, 100));
  CHECK(Mutation({{1}}, kSaving).gave(Effect::kApplied, 101, 100));
  CHECK(Mutation({{-4}, {5}}, kSaving).gave(Effect::kApplied, 101, 100));
}

TEST_CASE("from an infeasible parent a delta decides nothing") {
  CHECK(Mutation({{9}}, {.violation = 1, .in_place = true}).gave(Effect::kOffspring, 100, 109));
}

TEST_CASE("several moves are judged by the sum of those that can be applied") {
  const Mutation accepted({{9}, {-500}, {-8}}, kInPlace);
  CHECK(accepted.gave(Effect::kApplied, 101, 100));
  CHECK(accepted.trace.delta == 1);
  CHECK(accepted.trace.moves == 3);
  for (const Mutation& rejected :
       {Mutation({{-1}, {4}}, kInPlace), Mutation({{3}, {-500}}, kInPlace)}) {
    CHECK(rejected.effect == Effect::kRejected);
    CHECK(rejected.parent == 100);
  }
  CHECK(Mutation({{9}, {9}}, kOnCopy).gave(Effect::kOffspring, 100, 118));
}

TEST_CASE("deltas that add up to no number leave the verdict to an evaluation") {
  CHECK(Mutation({{1, std::nan("")}}, kInPlace).gave(Effect::kOffspring, 100, 101));
  CHECK(Mutation({{1, -kInfinity}}, kInPlace).gave(Effect::kOffspring, 100, 101));
  CHECK(Mutation({{1, kInfinity}, {2}}, kInPlace).gave(Effect::kOffspring, 100, 103));
  CHECK(Mutation({{1, kInfinity}, {2, -kInfinity}}, kInPlace).gave(Effect::kOffspring, 100, 103));
}

struct ComparingCounter : Counter {
  bool same(int a, int b) const { return a == b; }
};

TEST_CASE("moves that cancel out make no offspring, if the problem can tell") {
  CHECK(Mutation({{1}, {-1}}, kOnCopy, ComparingCounter{}).effect == Effect::kNone);
  CHECK(Mutation({{1}, {-1}}, kOnCopy).effect == Effect::kOffspring);
}

}  // namespace ges::tests::of_plain_mutator
