// Spreads changes through the part of a graph that no form covers, and takes them back.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "formulas/formula.hpp"
#include "formulas/penalties.hpp"

namespace formulas {

class Propagation {
 public:
  Propagation(const Formula& formula, Penalties& penalties);

  // Of every node. Those that a form covers are right only just after a whole evaluation.
  std::vector<double> values;
  // Of the move so far. A sum that held an infinity, or nearly so, cannot be updated, and makes the
  // cost NaN.
  double cost_change = 0;
  int work = 0;

  double penalty_change() const { return penalties_.scale() * weighed_; }

  // A source has changed by so much.
  void spread(int source, double change) {
    const auto constraints = fanout_(source, Fanout::kConstraints),
               nodes = fanout_(source, Fanout::kNodes);
    work += Work::kSource + Work::kEntry * static_cast<int>(2 * constraints.size() + nodes.size());
    Undo* undo = constraint_log_.room_for(constraints.size());
    double* const excess = penalties_.values.data();
    const double* const weights = penalties_.weights();
    double weighed = 0;
    for (const auto& [k, weight] : constraints) {
      const double was = excess[k], is = excess[k] = was + weight * change;
      *undo++ = {k, was};
      weighed += weights[k] * (positive(is) - positive(was));
    }
    weighed_ += weighed;
    for (const auto& [node, weight] : nodes) add_to_node(node, weight * change);
  }

  // Before the variable is set.
  void spread_pairs(std::span<const PairTerm> pairs, Word was, Word is) {
    work += 2 * Work::kEntry * static_cast<int>(pairs.size());
    for (const PairTerm& pair : pairs) {
      const Word others = pair.offset + pair.others_stride * static_cast<Word>(values[pair.other]);
      const double change = pair.weight * (pair.table[others + pair.stride * is] -
                                           pair.table[others + pair.stride * was]);
      if (!pair.is_constraint) {
        add_to_node(pair.target, change);
      } else if (change != 0) {
        double& excess = penalties_.values[pair.target];
        *constraint_log_.room_for(1) = {pair.target, excess};
        weighed_ +=
            penalties_.weights()[pair.target] * (positive(excess + change) - positive(excess));
        excess += change;
      }
    }
  }

  // Likewise.
  void doubt_extrema(int place, Word was, Word is) {
    if (extrema_.empty()) return;
    work += extrema_.each_in_doubt(place, was, is, values.data(), [&](int node) { mark(node); });
  }

  void set(int node, double value) {
    const double was = values[node];
    *node_log_.room_for(1) = {node, was};
    values[node] = value;
    spread(node, value - was);
    for (const auto& [extremum, sign] : fanout_(node, Fanout::kExtrema)) {
      const double bar = sign * values[extremum];
      if (!(sign * was < bar && sign * value <= bar)) mark(extremum);
    }
  }

  // Computes what the changes so far have touched, each node after those that it reads.
  void propagate() {
    if (marked_) propagate_marked();
  }

  void commit() {
    for (const Undo& undo : constraint_log_.entries()) penalties_.note(undo.index);
    penalties_.add(penalty_change());
    clear();
  }

  void revert() {
    constraint_log_.restore(penalties_.values.data());
    node_log_.restore(values.data());
    clear();
  }

 private:
  struct Undo {
    int index;
    double value;
  };

  class Log {
   public:
    Undo* room_for(std::size_t more) {
      if ((size_ += more) > entries_.size()) [[unlikely]] {
        grow();
      }
      return entries_.data() + (size_ - more);
    }

    std::span<const Undo> entries() const { return {entries_.data(), size_}; }
    void clear() { size_ = 0; }

    void restore(double* values) const {
      for (std::size_t k = size_; k-- > 0;) values[entries_[k].index] = entries_[k].value;
    }

   private:
    [[gnu::noinline]] void grow() { entries_.resize(2 * size_); }

    std::vector<Undo> entries_;
    std::size_t size_ = 0;
  };

  // It keeps NaN, and has no branch.
  static double positive(double value) { return 0 > value ? 0 : value; }

  void add_to_node(int node, double change) {
    if (node == Fanout::kCost) {
      cost_change += change;
    } else {
      pending_[node] += change;
      mark(node);
    }
  }

  // A bit for each node that is to be computed, and above those a bit for each word of them.
  void mark(int node) {
    marks_[node >> 6] |= std::uint64_t{1} << (node & 63);
    groups_[node >> 12] |= std::uint64_t{1} << (node >> 6 & 63);
    marked_ = true;
  }

  void propagate_marked();
  double computed(int node);

  void clear() {
    constraint_log_.clear(), node_log_.clear();
    cost_change = weighed_ = 0;
  }

  const Graph& graph_;
  const Fanout& fanout_;
  const Extrema& extrema_;
  Penalties& penalties_;
  std::vector<double> pending_;  // what is still to be added to each sum
  std::vector<std::uint64_t> marks_, groups_;
  bool marked_ = false;
  double weighed_ = 0;
  Log constraint_log_, node_log_;
};

}  // namespace formulas
