// A formula taken apart for deltas: the sums that have a cheap one, and a graph for the rest.
#pragma once

#include <vector>

#include "formulas/forms/extrema.hpp"
#include "formulas/forms/labels.hpp"
#include "formulas/forms/links.hpp"
#include "formulas/forms/place_pairs.hpp"

namespace formulas {

// Where a change goes. A source is a node, a variable's label, a list's load, or a sum of links.
class Fanout {
 public:
  // A constraint or a sum gets the change times the weight. Any other node is computed again; an
  // extremum only if it may have changed, and its weight is 1 for the greatest and −1 for the
  // least.
  enum Kind { kConstraints, kNodes, kExtrema, kKinds };
  // Stands for the cost, among the nodes.
  static constexpr int kCost = -1;

  static int key(int source, Kind kind) { return kKinds * source + kind; }

  std::span<const Term> operator()(int source, Kind kind) const {
    return targets[key(source, kind)];
  }

  Lists<Term> targets;
};

// A term that is a table of two variables and fits no other form, as one of them sees it.
struct PairTerm {
  const double* table;
  int offset, stride, others_stride;  // of an entry, from the two values
  int other;
  int target;  // a node as in the fanout, or a constraint
  bool is_constraint;
  double weight;
};

// A sum of weights over the items of one list. Running sums give that of any segment.
struct Load {
  int weights;  // their number among the sequence's
  int source;
};

struct Forms {
  struct Variable {
    // Its entry for a label, in the fields and among the sources, is this plus the label.
    Word origin = 0;
    bool labelled = false;
    bool has_entries = false;  // whether its labels are sources
    bool is_read = false;      // whether it is one itself
    bool spreads = false;      // either
    double slope = 0;          // of the cost, if it is not labelled
  };

  struct Sequence {
    std::vector<Links> links;
    std::vector<PlacePairs> pairs;
    std::vector<std::vector<double>> item_weights;  // each begins with the separator's, which is 0
    std::vector<std::vector<Load>> loads;           // by list; empty if there are none
    // The places whose items matter to anything but the above, and for each place how many of those
    // come before it.
    std::vector<int> watched, watched_before;
  };

  // The graph is a simplified one, and must outlive this. With `general`, only sums of the
  // variables themselves are forms.
  Forms(const Graph& graph, const Domains& domains, bool general);

  std::vector<Variable> variables;
  std::vector<double> label_costs;  // what each label costs by itself
  int first_label_source = 0;
  Labels labels;
  Extrema extrema;
  std::vector<Sequence> sequences;  // by part
  Lists<PairTerm> pair_terms;       // by variable
  Fanout fanout;
  bool cost_spreads = false;  // whether the fanout reaches the cost
  int graph_nodes = 0;        // those that no form covers
};

}  // namespace formulas
