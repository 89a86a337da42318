// A formula taken apart for deltas: the sums that have a cheap one, and a graph for the rest.
#pragma once

#include <vector>

#include "formulas/forms/labels.hpp"
#include "formulas/forms/links.hpp"
#include "formulas/forms/place_pairs.hpp"

namespace formulas {

// Where a change goes. A source is a node, a variable's label, an item's list, or a sum of links.
struct Fanout {
  // The node of a term of the cost.
  static constexpr int kCost = -1;

  Lists<Term> constraints;  // by their numbers
  Lists<Term> nodes;        // a sum gets the change times the weight; any other is computed again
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
    // An item's source for a list is this plus `lists` times the item, plus the list; or −1.
    int first_listed = -1;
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
  std::vector<Sequence> sequences;  // by part
  Fanout fanout;
  bool cost_spreads = false;  // whether the fanout reaches the cost
  int graph_nodes = 0;        // those that no form covers
};

}  // namespace formulas
