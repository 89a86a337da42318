// Adds nodes to a graph, unless it has the same already. A cost and its constraints often work out
// the same loads.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "formulas/graph.hpp"

namespace formulas {

class Twins {
 public:
  Twins(Graph& graph, std::size_t most) : graph_(graph), slots_(std::bit_ceil(2 * most), -1) {}

  // Its terms, if it has any, are the graph's last.
  int add(const Node& node) {
    std::uint64_t hash = hashed(static_cast<int>(node.op), node.c);
    graph_.each_operand(node, [&](int operand) { hash = hashed(hash, operand); });
    if (!has_terms(node.op)) hash = hashed(hashed(hash, node.a), node.b);
    for (hash >>= 32;; ++hash) {
      int& slot = slots_[hash & (slots_.size() - 1)];
      if (slot < 0) return slot = graph_.add(node);
      if (!same(graph_.nodes[slot], node)) continue;
      if (has_terms(node.op)) graph_.terms.resize(node.a);
      return slot;
    }
  }

 private:
  bool same(const Node& one, const Node& other) const {
    if (one.op != other.op || one.c != other.c) return false;
    if (has_terms(one.op)) return std::ranges::equal(graph_.terms_of(one), graph_.terms_of(other));
    return one.a == other.a && one.b == other.b;
  }

  Graph& graph_;
  std::vector<int> slots_;
};

}  // namespace formulas
