// A formula as a graph of single numbers. pyges/custom/formulas/graph.py is its twin.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "formulas/operations.hpp"

namespace formulas {

struct Node {
  Op op = Op::kConstant;
  int a = 0, b = 0, c = 0;
};

struct Term {
  int node;
  double weight;

  bool operator==(const Term&) const = default;
};

// A function of one or two whole numbers, which count from `first_row` and `first_column`.
struct Table {
  int rows = 1, columns = 1;
  double first_row = 0, first_column = 0;
  std::vector<double> values{};
  bool finite = true;
  double least = 0, most = 0;

  double at(std::size_t row, std::size_t column = 0) const {
    return values[row * columns + column];
  }

  double operator()(double a) const { return values[static_cast<int>(a - first_row)]; }
  double operator()(double a, double b) const {
    return at(static_cast<int>(a - first_row), static_cast<int>(b - first_column));
  }

  bool is_symmetric() const;
};

inline std::uint64_t hashed(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word ^ word >> 32) * 0x9E3779B97F4A7C15 + 1;
  return (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9;
}

// Halves and quarters, as in hours, add up as exactly as whole numbers do.
bool adds_exactly(double value);

// The value that most of them have, if there is one, and else any of them; 0 if there are none.
double usual_value(std::span<const double> values);

// Each node comes after those that it reads, and the first are the variables.
struct Graph {
  std::vector<Node> nodes;
  std::vector<Term> terms;
  std::vector<double> numbers;
  std::vector<Table> tables;
  std::vector<int> outputs;  // the cost, and then the constraints
  // For each of the user's constraints: 0 if it is the next output, or else how many of the next
  // outputs it is the total excess of.
  std::vector<int> pieces;

  int size() const { return static_cast<int>(nodes.size()); }

  int add(const Node& node);
  int add_constant(double value);
  int add_sum(std::span<const Term> addends);

  // A node as another graph would hold it, which has its operands at these places.
  Node renumbered(Node node, const std::vector<int>& places, Graph& other) const;

  std::span<const Term> terms_of(const Node& node) const {
    return std::span(terms).subspan(node.a, node.b - node.a);
  }

  // A sum that counts a partition's separators up to a place is the number of that place's list,
  // apart from a constant. `simplified` notes the place in its field c; −1 for any other node.
  int listed_place(int node) const { return nodes[node].op == Op::kSum ? nodes[node].c - 1 : -1; }

  void each_operand(const Node& node, auto visit) const {
    if (node.op == Op::kVariable || node.op == Op::kConstant) return;
    if (has_terms(node.op)) {
      for (const Term& term : terms_of(node)) visit(term.node);
      return;
    }
    visit(node.a);
    if (is_binary(node.op) || node.op == Op::kWhere || node.op == Op::kPairTable) visit(node.b);
    if (node.op == Op::kWhere) visit(node.c);
    for (int k = 0; node.op == Op::kPick && k < node.c; ++k) visit(terms[node.b + k].node);
  }

  // Of any node but a variable. `read` gives the value of another.
  [[gnu::always_inline]] double value(const Node& node, const auto& read) const {
    switch (node.op) {
      case Op::kConstant:
        return numbers[node.a];
      case Op::kSum: {
        double sum = 0;
        for (const Term& term : terms_of(node)) sum += term.weight * read(term.node);
        return sum;
      }
      case Op::kLeast:
      case Op::kGreatest: {
        const double sign = node.op == Op::kLeast ? -1 : 1;
        double most = -kInfinity;
        bool undefined = false;
        for (const Term& term : terms_of(node)) {
          const double one = sign * read(term.node);
          most = one > most ? one : most, undefined |= one != one;
        }
        return undefined ? kNaN : sign * most;
      }
      case Op::kTable:
        return tables[node.c](read(node.a));
      case Op::kPairTable:
        return tables[node.c](read(node.a), read(node.b));
      case Op::kLookup:
      case Op::kPick: {
        const double index = read(node.a);
        if (!(index >= 0 && index < node.c)) return kNaN;
        const int at = node.b + static_cast<int>(index);
        return node.op == Op::kLookup ? numbers[at] : read(terms[at].node);
      }
      case Op::kIndex: {
        const double index = read(node.a);
        return index < -node.b || index >= node.b ? kNaN : index < 0 ? index + node.b : index;
      }
      case Op::kWhere:
        return read(read(node.a) != 0 ? node.b : node.c);
      default:
        return with_operation(node.op, [&](auto operation) {
          return operation(read(node.a), is_binary(node.op) ? read(node.b) : 0);
        });
    }
  }

  // Fills in all values but the variables'.
  void evaluate(std::span<double> values) const;
  // The same for these nodes, in this order.
  void evaluate(std::span<const int> some, std::span<double> values) const;

  // For each node, whether no order of its sums could change it by rounding.
  std::vector<char> exactness(std::span<const char> whole_variables) const;
};

// Lists of items, one after another in one array.
template <class Item>
class Lists {
 public:
  Lists() = default;

  // Sorts pairs of a list's number and an item, and keeps their order within each list.
  Lists(std::size_t count, const std::vector<std::pair<int, Item>>& pairs)
      : starts_(count + 1), items_(pairs.size()) {
    for (const auto& pair : pairs) ++starts_[pair.first];
    for (std::size_t k = 1; k <= count; ++k) starts_[k] += starts_[k - 1];
    for (std::size_t k = pairs.size(); k-- > 0;)
      items_[--starts_[pairs[k].first]] = pairs[k].second;
  }

  bool empty() const { return items_.empty(); }

  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

 private:
  std::vector<int> starts_;
  std::vector<Item> items_;
};

}  // namespace formulas
