// A sum over the neighbours in a sequence, such as a tour's length. A move cuts only a few links.
#pragma once

#include "formulas/changes.hpp"
#include "formulas/graph.hpp"

namespace formulas {

struct Links {
  const Table* table;
  double weight;
  bool backward;  // the table takes the later item first
  bool cyclic;    // the last item is linked to the first
  bool symmetric;
  int source;  // through which it changes another sum than the cost; else −1

  double link(Word from, Word to) const {
    const auto first = static_cast<Word>(table->first_row);
    return backward ? table->at(to - first, from - first) : table->at(from - first, to - first);
  }

  // `x` is the sequence.
  double change(const Trade& move, View x, int& work) const {
    const int n = static_cast<int>(x.size());
    double sum = 0;
    bool follows = move.a > 0;
    Word last = follows ? x[move.a - 1] : 0;
    if (follows) sum -= link(last, x[move.a]);
    each_piece(move, [&](int first, int end, bool reversed) {
      if (follows) sum += link(last, x[reversed ? end - 1 : first]);
      if (end < n) sum -= link(x[end - 1], x[end]);
      last = x[reversed ? first : end - 1], follows = true;
      if (symmetric || !reversed) return;
      for (int i = first + 1; i < end; ++i) sum += link(x[i], x[i - 1]) - link(x[i - 1], x[i]);
      work += 2 * Work::kEntry * (end - first);
    });
    if (move.d < n) sum += link(last, x[move.d]);
    if (cyclic && (move.a == 0 || move.d == n))
      sum += link(x[origin(move, n - 1)], x[origin(move, 0)]) - link(x[n - 1], x[0]);
    return weight * sum;
  }
};

}  // namespace formulas
