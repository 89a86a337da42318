#include "formulas/forms/labels.hpp"

#include <utility>

namespace formulas {

// A constant added to all of a variable's field changes no delta, so each row's usual value is left
// out. A table of clashes then has one entry in a row.
Labels::Side Labels::side_of(const Table& table, bool transposed) {
  const int rows = transposed ? table.columns : table.rows;
  std::vector<double> row(transposed ? table.rows : table.columns);
  std::vector<std::pair<int, Term>> unusual;
  for (int own = 0; own < rows; ++own) {
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] = transposed ? table.at(k, own) : table.at(own, k);
    const double usual = usual_value(row);
    for (int k = 0; k < std::ssize(row); ++k) {
      if (row[k] != usual) unusual.push_back({own, {k, row[k] - usual}});
    }
  }
  const auto first = static_cast<Word>(transposed ? table.first_column : table.first_row);
  return {&table, transposed, first, {static_cast<std::size_t>(rows), unusual}};
}

Labels::Labels(const std::vector<Pair>& pairs, const std::vector<Table>& tables,
               std::span<const int> slots) {
  struct Directed {
    int side;
    Edge edge;
  };
  std::vector<std::pair<int, int>> sides(tables.size(), {-1, -1});
  std::vector<std::pair<int, Directed>> directed;
  directed.reserve(2 * pairs.size());
  for (const Pair& pair : pairs) {
    auto& [forward, backward] = sides[pair.table];
    if (const Table& table = tables[pair.table]; forward < 0) {
      forward = backward = static_cast<int>(sides_.size());
      sides_.push_back(side_of(table, false));
      if (table.first_row != table.first_column || !table.is_symmetric())
        sides_.push_back(side_of(table, true)), ++backward;
    }
    directed.push_back({pair.first, {forward, {slots[pair.second], pair.weight}}});
    directed.push_back({pair.second, {backward, {slots[pair.first], pair.weight}}});
  }

  const Lists<Directed> by_place(slots.size(), directed);
  std::vector<std::pair<int, Run>> runs;
  std::vector<Directed> own;
  for (int place = 0; place < std::ssize(slots); ++place) {
    own.assign(by_place[place].begin(), by_place[place].end());
    std::ranges::sort(own, {},
                      [](const Directed& one) { return std::pair(one.side, one.edge.slot); });
    for (const auto& [side, edge] : own) {
      const int end = static_cast<int>(edges_.size());
      if (runs.empty() || runs.back().first != place || runs.back().second.side != side) {
        runs.push_back({place, {side, end, end}});
      } else if (edges_.back().slot == edge.slot) {
        edges_.back().weight += edge.weight;
        continue;
      }
      edges_.push_back(edge);
      ++runs.back().second.end;
    }
  }
  runs_ = {slots.size(), runs};
}

}  // namespace formulas
