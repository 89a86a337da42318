// The values that each variable of a stock space can take.
#pragma once

#include <vector>

#include "spaces/draw.hpp"
#include "spaces/layout.hpp"

namespace formulas {

using spaces::Word;
using spaces::Words;

struct Domain {
  // A range with more values than this is never written out in a table.
  static constexpr double kMostListed = 1 << 20;

  double low = 0;
  int size = 0;  // 0 for real numbers, and for too many whole ones
  int part = 0;
};

// A part of a space, with its place in the solution.
struct Extent {
  int first = 0, size = 0;
  bool real = false, sequence = false;
  int lists = 0;         // of a partition
  bool repeats = false;  // whether a sequence may hold an item twice
};

struct Domains {
  [[gnu::cold]] explicit Domains(const std::vector<spaces::Layout>& layouts) {
    for (const spaces::Layout& layout : layouts) {
      const int size = static_cast<int>(layout.low.size()), part = static_cast<int>(parts.size());
      const int spare = layout.is_sequence() ? size - static_cast<int>(layout.high[0]) - 1 : 0;
      const bool listed = layout.kind == "partition";
      parts.push_back({count(), size, layout.is_real(), layout.is_sequence(),
                       listed ? spare + 1 : 0, !listed && spare > 0});
      for (int i = 0; i < size; ++i) {
        const double values = layout.high[i] - layout.low[i] + 1;
        const bool few = !layout.is_real() && values <= Domain::kMostListed;
        variables.push_back({layout.low[i], few ? static_cast<int>(values) : 0, part});
      }
    }
  }

  int count() const { return static_cast<int>(variables.size()); }
  const Domain& operator[](int place) const { return variables[place]; }
  const Extent& part_of(int place) const { return parts[variables[place].part]; }

  double number(int place, Word word) const {
    return part_of(place).real ? spaces::as_real(word) : static_cast<double>(word);
  }

  std::vector<Domain> variables;
  std::vector<Extent> parts;
};

}  // namespace formulas
