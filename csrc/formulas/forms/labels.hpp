// A cost that sums over pairs of labels on the edges of a graph, such as a cut or clashes.
//
// Each variable has a field: what each of its labels would cost, given all the others. A delta is
// then a difference of two entries, and only a move that is accepted visits the edges.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "formulas/changes.hpp"
#include "formulas/graph.hpp"

namespace formulas {

class Labels {
 public:
  struct Pair {
    int first, second, table;
    double weight;
  };

  Labels() = default;
  // `slots` has each variable's first entry in the fields.
  Labels(const std::vector<Pair>& pairs, const std::vector<Table>& tables,
         std::span<const int> slots);

  bool empty() const { return edges_.empty(); }

  // Adds to the fields of a variable's neighbours what its label costs them, times `sign`.
  int spread(int place, Word label, double sign, double* fields) const {
    int work = 0;
    for (const Run& run : runs_[place]) {
      const Side& side = sides_[run.side];
      for (const auto& [column, value] : side.unusual[label - side.first_label]) {
        double* const shifted = fields + column;
        const double amount = sign * value;
        for (const Edge& edge : edges_of(run)) shifted[edge.slot] += amount * edge.weight;
        work += Work::kSource + Work::kEntry * (run.end - run.first);
      }
    }
    return work;
  }

  // What two fields miss when both their variables change.
  double interaction(const Change& one, const Change& other, int others_slot, View x) const {
    double sum = 0;
    for (const Run& run : runs_[one.place]) {
      const auto edges = edges_of(run);
      const Side& side = sides_[run.side];
      for (auto edge = std::ranges::lower_bound(edges, others_slot, {}, &Edge::slot);
           edge != edges.end() && edge->slot == others_slot; ++edge) {
        sum +=
            edge->weight * (side(one.value, other.value) - side(one.value, x[other.place]) -
                            side(x[one.place], other.value) + side(x[one.place], x[other.place]));
      }
    }
    return sum;
  }

 private:
  // A table, as one of its two variables sees it.
  struct Side {
    const Table* table;
    bool transposed;
    Word first_label;
    Lists<Term> unusual;  // for each own label: the other's, and how far from the row's usual value

    double operator()(Word own, Word other) const {
      return transposed ? (*table)(other, own) : (*table)(own, other);
    }
  };

  struct Edge {
    int slot;  // the other variable's first
    double weight;
  };

  // A variable's edges that share a side, in the order of their slots.
  struct Run {
    int side, first, end;
  };

  static Side side_of(const Table& table, bool transposed);

  std::span<const Edge> edges_of(const Run& run) const {
    return {edges_.data() + run.first, edges_.data() + run.end};
  }

  std::vector<Side> sides_;
  std::vector<Edge> edges_;
  Lists<Run> runs_;
};

}  // namespace formulas
