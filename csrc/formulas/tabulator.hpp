// Turns whatever depends on only one or two variables into a table. However a user has spelt a
// distance, a clash or a price, it is then the same node.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "formulas/domains.hpp"
#include "formulas/graph.hpp"

namespace formulas {

class Tabulator {
 public:
  // The keys that decide a node's value. A key is a variable with few values, or the number of a
  // partition's list at some place.
  struct Support {
    static constexpr int kMany = 3;

    int count = 0;
    std::array<int, 2> keys{};  // in the order in which the expression names them
    std::uint64_t shape = 0;    // a hash of the expression, alike whichever its keys are
  };

  // It adds its tables to the graph, and marks the sums that number lists.
  Tabulator(Graph& graph, const Domains& domains);

  // Takes in the nodes that have been added to the graph.
  void catch_up();

  const Support& support(int node) const { return supports_[node]; }
  bool is_key(int node) const { return support(node).count == 1 && support(node).keys[0] == node; }

  // The number of the node's table, or −1 if it has none or that would be too large.
  int table(int node);

 private:
  struct Shape {
    int uses = 0;
    std::optional<int> table;
  };

  Support support_of(int node);
  bool numbers_a_list(int node);
  std::optional<double> counts_separator(int node, int place);
  Domain domain_of(int key) const;
  int tabulate(int node, int uses);
  void clear_diagonal(Table& table, const Support& support) const;
  int share(Table table);

  Graph& graph_;
  const Domains& domains_;
  std::vector<Support> supports_;
  std::unordered_map<std::uint64_t, Shape> shapes_;
  std::unordered_map<std::uint64_t, int> by_content_;
  std::unordered_map<int, double> list_offsets_;  // what such a key adds to the list's number
  std::vector<double> values_;
  std::vector<int> visited_by_;
  double entries_ = 0, work_ = 0;
};

}  // namespace formulas
