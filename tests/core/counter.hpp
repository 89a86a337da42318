// The smallest of problems: a number that is its own cost, and moves that add to it.
#pragma once

#include <optional>
#include <vector>

#include "ges/context.hpp"

namespace ges::tests {

// It cannot take the number below zero.
struct Add {
  int amount;
  std::optional<double> claimed{};  // a delta other than the true one

  bool can_be_applied(int number) const { return number + amount >= 0; }
  double cost(int) const { return claimed.value_or(amount); }
  Add apply(int& number) const { return number += amount, Add{-amount}; }
};

// It draws its moves in turn, so that a test knows which comes next.
struct Script {
  std::vector<Add> moves;
  const char* name = "script";
  mutable int drawn = 0;

  Add draw(int, Random&) const { return moves[drawn++ % moves.size()]; }

  void list(int, auto&& visit) const {
    for (const Add& move : moves) {
      if (visit(move)) return;
    }
  }
};

struct Counter {
  using State = int;

  std::vector<Script> neighborhoods;
  std::tuple<> local_searches{};

  Evaluation evaluate(int number) const { return {1.0 * number, 1.0 * number, true}; }
  Encoded encode(int number) const { return {1.0 * number}; }
  int decode(const Encoded& data) const { return static_cast<int>(data[0]); }
};

// What a local search needs of a run.
struct Surroundings {
  Watch watch{kInfinity, [] { return false; }};
  std::vector<Gene> genes{{0, 1}, {1, 3}};
  Context context{Random(1), watch, genes, /*adapt=*/false, {}, /*progress=*/0, /*steps=*/0};
};

}  // namespace ges::tests
