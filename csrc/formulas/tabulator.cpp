#include "formulas/tabulator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "spaces/sequences/moves.hpp"

namespace formulas {
namespace {

// In all tables together, which then take 256 MB.
constexpr double kMostTableEntries = 1 << 25;
// Evaluations of a node in filling them, which then takes a second or two.
constexpr double kMostTableWork = 4e8;
// A large table pays only if many nodes share it. This allows the distances of a tour of any
// length that the first limit does.
constexpr double kEntriesForEachUse = 8192;

std::uint64_t bits_of(double value) { return std::bit_cast<std::uint64_t>(value); }

}  // namespace

Tabulator::Tabulator(Graph& graph, const Domains& domains) : graph_(graph), domains_(domains) {
  supports_.reserve(graph.size());
  catch_up();
}

void Tabulator::catch_up() {
  values_.resize(graph_.size());
  visited_by_.resize(graph_.size(), -1);
  for (int node = static_cast<int>(supports_.size()); node < graph_.size(); ++node) {
    const Support& support = supports_.emplace_back(support_of(node));
    if (support.count == 1 || support.count == 2) ++shapes_[support.shape].uses;
  }
}

Tabulator::Support Tabulator::support_of(int k) {
  const Node node = graph_.nodes[k];
  if (node.op == Op::kVariable || numbers_a_list(k)) {
    const Domain domain = domain_of(k);
    if (domain.size == 0) return {Support::kMany};
    const std::uint64_t range = hashed(hashed(k < domains_.count(), domain.size), domain.part);
    return {1, {k}, hashed(range, bits_of(domain.low))};
  }

  Support own{.shape = hashed(2, static_cast<int>(node.op))};
  const auto mix = [&](std::uint64_t word) { own.shape = hashed(own.shape, word); };
  graph_.each_operand(node, [&](int operand) {
    const Support& other = supports_[operand];
    if (other.count == Support::kMany) own.count = Support::kMany;
    for (int i = 0; i < other.count && own.count < Support::kMany; ++i) {
      int position = 0;
      while (position < own.count && own.keys[position] != other.keys[i]) ++position;
      if (position == own.count && ++own.count < Support::kMany) own.keys[position] = other.keys[i];
      mix(position);
    }
    mix(other.shape);
  });
  if (own.count == Support::kMany) return own;
  if (node.op == Op::kConstant) mix(bits_of(graph_.numbers[node.a]));
  if (node.op == Op::kLookup || node.op == Op::kIndex) mix(node.b), mix(node.c);
  if (node.op == Op::kSum) {
    for (const Term& term : graph_.terms_of(node)) mix(bits_of(term.weight));
  }
  return own;
}

// Whether it adds one more place's separator to the count of those before it.
bool Tabulator::numbers_a_list(int k) {
  const Node& node = graph_.nodes[k];
  if (node.op != Op::kSum || node.b - node.a != 2) return false;
  Term before = graph_.terms[node.a], next = graph_.terms[node.a + 1];
  if (before.weight != 1 || next.weight != 1) return false;
  for (int turn = 0; turn < 2; ++turn, std::swap(before, next)) {
    const int place = support(next.node).keys[0];
    if (support(next.node).count != 1 || place >= domains_.count()) continue;
    const Extent& part = domains_.part_of(place);
    if (!part.lists || place == part.first) continue;
    std::optional<double> offset;
    if (place == part.first + 1) {
      offset = counts_separator(before.node, part.first);
    } else if (graph_.listed_place(before.node) == place - 1) {
      offset = list_offsets_[before.node];
    }
    if (!offset || counts_separator(next.node, place) != 0.0) continue;
    graph_.nodes[k].c = place + 1;
    list_offsets_[k] = *offset;
    return true;
  }
  return false;
}

// If it is one more for a separator at this place than for any item, its value for an item.
std::optional<double> Tabulator::counts_separator(int node, int place) {
  if (support(node).count != 1 || support(node).keys[0] != place) return std::nullopt;
  const int number = table(node);
  if (number < 0) return std::nullopt;
  const std::vector<double>& values = graph_.tables[number].values;
  const double plain = values[0] - 1;
  const bool counts = std::count(values.begin(), values.end(), plain) + 1 == std::ssize(values);
  return counts && plain == std::rint(plain) ? std::optional(plain) : std::nullopt;
}

Domain Tabulator::domain_of(int key) const {
  if (key < domains_.count()) return domains_[key];
  const int place = graph_.listed_place(key);
  return {list_offsets_.at(key), domains_.part_of(place).lists, domains_[place].part};
}

int Tabulator::table(int node) {
  if (support(node).count != 1 && support(node).count != 2) return -1;
  Shape& shape = shapes_[support(node).shape];
  // A table of a sequence's items is no larger than the sequence, and may be needed before its uses
  // are counted.
  const int key = support(node).keys[0];
  const bool of_items = support(node).count == 1 && domains_.parts[domain_of(key).part].sequence;
  const int uses = of_items ? domains_.count() : shape.uses;
  if (!shape.table) shape.table = tabulate(node, uses);
  return *shape.table;
}

int Tabulator::tabulate(int node, int uses) {
  const Support& own = support(node);
  const Domain first = domain_of(own.keys[0]);
  const Domain second = own.count == 2 ? domain_of(own.keys[1]) : Domain{.size = 1};
  const double entries = 1.0 * first.size * second.size;
  if (entries > kEntriesForEachUse * uses || entries_ + entries > kMostTableEntries) return -1;

  std::vector<int> expression;
  const auto include = [&](int one) {
    if (!is_key(one) && std::exchange(visited_by_[one], node) != node) expression.push_back(one);
  };
  include(node);
  for (std::size_t k = 0; k < expression.size(); ++k)
    graph_.each_operand(graph_.nodes[expression[k]], include);
  if (work_ + entries * expression.size() > kMostTableWork) return -1;
  work_ += entries * expression.size();
  std::ranges::sort(expression);

  Table table{first.size, second.size, first.low, second.low};
  table.values.reserve(static_cast<std::size_t>(entries));
  for (int row = 0; row < table.rows; ++row) {
    values_[own.keys[0]] = first.low + row;
    for (int column = 0; column < table.columns; ++column) {
      if (own.count == 2) values_[own.keys[1]] = second.low + column;
      graph_.evaluate(expression, values_);
      table.values.push_back(values_[node]);
    }
  }
  if (own.count == 2) clear_diagonal(table, own);
  table.finite = std::ranges::all_of(table.values, [](double one) { return std::isfinite(one); });
  table.least = std::ranges::min(table.values), table.most = std::ranges::max(table.values);
  return share(std::move(table));
}

// No item of a sequence meets itself, so users often put infinity there. It would spoil the deltas.
void Tabulator::clear_diagonal(Table& table, const Support& support) const {
  const auto [p, q] = support.keys;
  if (std::max(p, q) >= domains_.count() || domains_[p].part != domains_[q].part) return;
  const Extent& part = domains_.part_of(p);
  if (!part.sequence || part.repeats) return;
  for (int item = 0; item < table.rows; ++item) {
    if (table.first_row + item != spaces::sequences::kSeparator)
      table.values[std::size_t{1} * item * (table.columns + 1)] = 0;
  }
}

// Two spellings of one function get one table.
int Tabulator::share(Table table) {
  std::uint64_t hash = hashed(hashed(table.rows, bits_of(table.first_row)), table.columns);
  hash = hashed(hash, bits_of(table.first_column));
  for (const double value : table.values) hash = hashed(hash, bits_of(value));
  const auto [found, fresh] = by_content_.emplace(hash, static_cast<int>(graph_.tables.size()));
  if (fresh) {
    entries_ += table.values.size();
    graph_.tables.push_back(std::move(table));
  }
  return found->second;
}

}  // namespace formulas
