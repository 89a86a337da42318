// Finds the forms among the terms of a simplified graph's sums.
#include "formulas/forms/forms.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace formulas {
namespace {

// Entries of labels in all, beyond which further terms stay in the graph: some 400 MB while they
// are sorted.
constexpr double kMostEntries = 1e7;
// Labels that are visited in making them, which takes about a second.
constexpr double kMostVisits = 5e8;
// Each of so few values gets an entry in the fields even if no table needs that.
constexpr int kFewLabels = 16;
// More values than this are amounts, and writing out each variable's would take longer than it
// saves.
constexpr int kMostLabels = 4096;
// A row of a permutation's weights is read whole, so at least this share of it must be filled.
constexpr double kDenseShare = 1.0 / 16;

class Finder {
 public:
  Finder(const Graph& graph, const Domains& domains, bool general, Forms& forms)
      : graph_(graph),
        domains_(domains),
        general_(general),
        forms_(forms),
        live_(graph.size()),
        slots_(domains.count(), -1),
        sources_(graph.size()) {}

  void run() {
    forms_.variables.resize(domains_.count());
    forms_.sequences.resize(domains_.parts.size());
    for (const Table& table : graph_.tables) {
      const double usual = usual_value(table.values);
      unusual_.push_back(table.values.size() - std::ranges::count(table.values, usual));
    }
    for (int place = 0; place < domains_.count(); ++place) {
      if (domains_[place].size <= kFewLabels) label(place);
    }
    for (const int output : graph_.outputs) live_[output] = true;
    for (int node = graph_.size() - 1; node >= domains_.count(); --node) {
      if (!live_[node]) continue;
      ++forms_.graph_nodes;
      if (graph_.nodes[node].op == Op::kSum) {
        take_apart(node);
      } else if (!as_extremum(node)) {
        const double sign = graph_.nodes[node].op == Op::kLeast ? -1 : 1;
        graph_.each_operand(graph_.nodes[node], [&](int operand) { connect(operand, node, sign); });
      }
    }
    forms_.labels = {label_pairs_, graph_.tables, slots_};
    lay_out_extrema();
    lay_out_fanout();
    find_watched_places();
  }

 private:
  // A function of one variable. It is a column of a table, or with no table the variable itself.
  struct Single {
    int place;
    double weight;
    const double* values = nullptr;
    int order = 0;  // in which they are added, so that every build rounds alike
  };

  bool is_cost(int node) const { return node == graph_.outputs[0]; }
  bool is_variable(int node) const { return node < domains_.count(); }

  void take_apart(int sum) {
    singles_.clear();
    at_first_places_.clear();
    // Pairs in one sequence by part and table, and items with their lists by part.
    std::map<std::pair<int, int>, std::vector<Term>> pairs;
    std::map<int, std::vector<Term>> listed;
    for (const Term& term : graph_.terms_of(graph_.nodes[sum])) {
      const Node& node = graph_.nodes[term.node];
      const bool single = node.op == Op::kTable;
      const bool tabled = !general_ && (single || node.op == Op::kPairTable) &&
                          graph_.tables[node.c].finite && std::isfinite(term.weight);
      if (is_variable(term.node) && std::isfinite(term.weight)) {
        singles_.push_back({term.node, term.weight});
      } else if (!tabled) {
        connect(term.node, sum, term.weight);
      } else if (const int place = place_with_list(node); place >= 0) {
        listed[domains_[place].part].push_back(term);
      } else if (!is_variable(node.a) || (!single && !is_variable(node.b))) {
        connect(term.node, sum, term.weight);
      } else if (single && affords(node.a, node.c)) {
        singles_.push_back({node.a, term.weight, graph_.tables[node.c].values.data()});
      } else if (!single && in_one_sequence(node)) {
        pairs[{domains_[node.a].part, node.c}].push_back(term);
      } else if (!single && is_cost(sum) && takes_labels(node.a) && takes_labels(node.b)) {
        label_pairs_.push_back({node.a, node.b, node.c, term.weight});
      } else {
        single ? connect(term.node, sum, term.weight) : add_pair(sum, term);
      }
    }
    for (auto& [key, terms] : pairs) {
      if (!as_place_pairs(sum, key.first, terms)) as_links(sum, key.first, terms);
      for (const Term& term : terms) add_pair(sum, term);
    }
    for (auto& [part, terms] : listed) {
      if (as_lists(sum, part, terms)) continue;
      for (const Term& term : terms) connect(term.node, sum, term.weight);
    }
    add_singles(sum);
  }

  // Single variables.

  bool label(int place) {
    const Domain& domain = domains_[place];
    if (slots_[place] >= 0) return true;
    if (!domains_.part_of(place).sequence && domain.size > kMostLabels) return false;
    if (domain.size == 0 || forms_.label_costs.size() + domain.size > kMostEntries) return false;
    slots_[place] = static_cast<int>(forms_.label_costs.size());
    forms_.label_costs.resize(slots_[place] + domain.size);
    forms_.variables[place].labelled = true;
    forms_.variables[place].origin = slots_[place] - static_cast<Word>(domain.low);
    return true;
  }

  bool affords(int place, int table) {
    if (entries_ + unusual_[table] > kMostEntries || visits_ > kMostVisits) return false;
    entries_ += unusual_[table], visits_ += domains_[place].size;
    return label(place);
  }

  // A variable's terms add up to one function of it. Of two values that is a line; otherwise each
  // label that differs from the usual one is a source.
  void add_singles(int sum) {
    for (int k = 0; Single& single : singles_) single.order = k++;
    std::ranges::sort(singles_, {},
                      [](const Single& one) { return std::pair(one.place, one.order); });
    for (auto one = singles_.begin(); one != singles_.end();) {
      const int place = one->place;
      Forms::Variable& variable = forms_.variables[place];
      double slope = 0;
      function_.clear();
      for (; one != singles_.end() && one->place == place; ++one) {
        if (!one->values) slope += one->weight;
        if (one->values) function_.resize(domains_[place].size);
        for (std::size_t k = 0; one->values && k < function_.size(); ++k)
          function_[k] += one->weight * one->values[k];
      }
      if (function_.size() == 2) slope += function_[1] - function_[0], function_.clear();
      if (is_cost(sum)) {
        cost_slopes_.push_back({place, slope});
        for (std::size_t k = 0; k < function_.size(); ++k)
          forms_.label_costs[slots_[place] + k] += function_[k];
        continue;
      }
      if (slope != 0) connect(place, sum, slope);
      const double usual = usual_value(function_);
      for (int k = 0; k < std::ssize(function_); ++k) {
        if (function_[k] == usual) continue;
        label_entries_.push_back({slots_[place] + k, {sum, function_[k] - usual}});
        variable.has_entries = variable.spreads = true;
      }
    }
  }

  // Pairs.

  bool in_one_sequence(const Node& pair) const {
    return domains_[pair.a].part == domains_[pair.b].part && domains_.part_of(pair.a).sequence;
  }

  bool takes_labels(int place) { return !domains_.part_of(place).sequence && label(place); }

  // These two take from the terms what they cover.
  bool as_place_pairs(int sum, int part, std::vector<Term>& terms) {
    const auto [first, n] = std::pair(domains_.parts[part].first, domains_.parts[part].size);
    // Links are at most two terms for each place.
    if (!is_cost(sum) || terms.size() <= std::max(2.0 * n, kDenseShare * n * n)) return false;
    std::vector<double> weights(std::size_t{1} * n * n);
    for (const auto& [node, weight] : terms)
      weights[std::size_t{1} * (graph_.nodes[node].a - first) * n + graph_.nodes[node].b - first] +=
          weight;
    forms_.sequences[part].pairs.emplace_back(table_of(terms[0]), std::move(weights), n);
    terms.clear();
    return true;
  }

  void as_links(int sum, int part, std::vector<Term>& terms) {
    const auto [first, n] = std::pair(domains_.parts[part].first, domains_.parts[part].size);
    if (std::ssize(terms) < n - 1 || n < 3) return;
    const Table& table = table_of(terms[0]);
    const bool symmetric = table.is_symmetric();
    for (const bool backward : {false, true}) {
      // Link i leads from place i to the next, and the last one back to the first.
      const auto link_of = [&](const Term& term) {
        int from = graph_.nodes[term.node].a - first, to = graph_.nodes[term.node].b - first;
        if (symmetric ? (to + 1) % n == from : backward) std::swap(from, to);
        return (from + 1) % n == to ? from : n;
      };
      std::vector<double> weights(n + 1);
      for (const Term& term : terms) weights[link_of(term)] += term.weight;
      if (weights[0] == 0 || std::count(&weights[0], &weights[n - 1], weights[0]) < n - 1) continue;
      const bool cyclic = weights[n - 1] == weights[0];
      const int source = is_cost(sum) ? -1 : sources_++;
      if (source >= 0) add_edge(source, sum, 1);
      forms_.sequences[part].links.push_back(
          {&table, weights[0], backward, cyclic, symmetric, source});
      std::erase_if(terms, [&](const Term& term) { return link_of(term) < n - 1 + cyclic; });
    }
  }

  void add_pair(int sum, const Term& term) {
    const Node& node = graph_.nodes[term.node];
    const Table& table = table_of(term);
    const double offset = -table.first_row * table.columns - table.first_column;
    if (std::abs(offset) > kMostEntries) return connect(term.node, sum, term.weight);
    const int output = sum - graph_.outputs[0], target = output > 0 ? output - 1
                                                         : output   ? sum
                                                                    : Fanout::kCost;
    PairTerm pair{
        table.values.data(), static_cast<int>(offset), table.columns, 1, node.b, target, output > 0,
        term.weight};
    pair_terms_.push_back({node.a, pair});
    std::swap(pair.stride, pair.others_stride), pair.other = node.a;
    pair_terms_.push_back({node.b, pair});
    for (const int place : {node.a, node.b})
      forms_.variables[place].is_read = forms_.variables[place].spreads = true;
    forms_.cost_spreads |= output == 0;
  }

  const Table& table_of(const Term& term) const { return graph_.tables[graph_.nodes[term.node].c]; }

  // The items of a partition's lists.

  // If the table reads the list at a place, and perhaps the item there, that place; else −1.
  int place_with_list(const Node& node) const {
    if (node.op == Op::kTable) return graph_.listed_place(node.a);
    if (graph_.listed_place(node.a) == node.b) return node.b;
    return graph_.listed_place(node.b) == node.a ? node.a : -1;
  }

  // Every place must have the same terms, except the first. Its list follows from its item, so it
  // shows as a single variable. The form covers it too, and that is taken off again.
  bool as_lists(int sum, int part, const std::vector<Term>& terms) {
    const Extent& extent = domains_.parts[part];
    const int items = domains_[extent.first].size - 1;
    // By table, by whether the list comes first, and by weight: the places that have it.
    std::map<std::tuple<int, bool, double>, std::vector<int>> kinds;
    for (const auto& [k, weight] : terms) {
      const Node& node = graph_.nodes[k];
      kinds[{node.c, !is_variable(node.a), weight}].push_back(place_with_list(node));
    }
    for (auto& [kind, places] : kinds) {
      std::ranges::sort(places);
      const bool repeats = std::ranges::adjacent_find(places) != places.end();
      if (repeats || std::ssize(places) != extent.size - 1) return false;
    }
    if (!label(extent.first)) return false;

    const auto amount = [&](int item, int list) {
      double total = 0;
      for (const auto& [kind, places] : kinds) {
        const auto [number, list_first, weight] = kind;
        const Table& table = graph_.tables[number];
        const int row = item + 1, column = table.columns > 1 ? row : 0;
        total += weight * (list_first ? table.at(list, column) : table.at(row, list));
      }
      return total;
    };
    Forms::Sequence& sequence = forms_.sequences[part];
    sequence.loads.resize(extent.lists);
    std::vector<double> weights(items + 1);
    for (int list = 0; list < extent.lists; ++list) {
      for (int item = 0; item < items; ++item) weights[item + 1] = amount(item, list);
      if (list == 0) at_first_places_.push_back(weights);
      if (std::ranges::count(weights, 0.0) == std::ssize(weights)) continue;
      auto& known = sequence.item_weights;
      const int number = static_cast<int>(std::ranges::find(known, weights) - known.begin());
      if (number == std::ssize(known)) known.push_back(weights);
      sequence.loads[list].push_back({number, sources_});
      add_edge(sources_++, sum, 1);
    }
    std::vector<double>& at_first_place = at_first_places_.back();
    at_first_place[0] = extent.lists > 1 ? amount(-1, 1) : 0;
    singles_.push_back({extent.first, -1, at_first_place.data()});
    return true;
  }

  // Extrema of single variables.

  bool as_extremum(int node) {
    return !general_ && graph_.nodes[node].op >= Op::kLeast &&
           forms_.extrema.add(graph_, domains_, node);
  }

  void lay_out_extrema() {
    forms_.extrema.lay_out(domains_);
    for (int place = 0; place < domains_.count(); ++place) {
      Forms::Variable& variable = forms_.variables[place];
      if (forms_.extrema.reads(place)) variable.is_read = variable.spreads = true;
    }
  }

  // The rest.

  void connect(int operand, int node, double weight) {
    if (graph_.nodes[operand].op == Op::kConstant) return;
    live_[operand] = true;
    if (is_variable(operand))
      forms_.variables[operand].is_read = forms_.variables[operand].spreads = true;
    add_edge(operand, node, weight);
  }

  [[gnu::noinline]] void add_edge(int source, int node, double weight) {
    const int output = node - graph_.outputs[0];
    forms_.cost_spreads |= output == 0;
    const auto kind = output > 0                            ? Fanout::kConstraints
                      : graph_.nodes[node].op >= Op::kLeast ? Fanout::kExtrema
                                                            : Fanout::kNodes;
    targets_.push_back({Fanout::key(source, kind),
                        {output > 0 ? output - 1
                         : output   ? node
                                    : Fanout::kCost,
                         weight}});
  }

  void lay_out_fanout() {
    for (const auto& [place, slope] : cost_slopes_) {
      if (slots_[place] < 0) forms_.variables[place].slope = slope;
      for (int k = 0; slots_[place] >= 0 && k < domains_[place].size; ++k)
        forms_.label_costs[slots_[place] + k] += slope * k;
    }
    forms_.first_label_source = sources_;
    for (const auto& [slot, term] : label_entries_)
      add_edge(sources_ + slot, term.node, term.weight);
    const std::size_t count = sources_ + forms_.label_costs.size();
    forms_.fanout = {{Fanout::kKinds * count, targets_}};
    forms_.pair_terms = {slots_.size(), pair_terms_};
  }

  void find_watched_places() {
    for (std::size_t part = 0; part < domains_.parts.size(); ++part) {
      const Extent& extent = domains_.parts[part];
      Forms::Sequence& sequence = forms_.sequences[part];
      for (int i = 0; extent.sequence && i <= extent.size; ++i) {
        sequence.watched_before.push_back(static_cast<int>(sequence.watched.size()));
        if (i < extent.size && matters(extent.first + i)) sequence.watched.push_back(i);
      }
    }
  }

  bool matters(int place) const {
    const Forms::Variable& variable = forms_.variables[place];
    if (variable.spreads || !variable.labelled) return variable.spreads || variable.slope != 0;
    const auto costs = std::span(forms_.label_costs).subspan(slots_[place], domains_[place].size);
    return std::ranges::count(costs, costs[0]) < std::ssize(costs);
  }

  const Graph& graph_;
  const Domains& domains_;
  const bool general_;
  Forms& forms_;
  std::vector<char> live_;
  std::vector<int> slots_;  // each variable's first label, or −1
  int sources_;
  std::vector<double> unusual_;  // entries, by table
  double entries_ = 0, visits_ = 0;
  std::vector<Labels::Pair> label_pairs_;
  std::vector<Term> cost_slopes_;
  std::vector<std::pair<int, Term>> label_entries_, targets_;
  std::vector<std::pair<int, PairTerm>> pair_terms_;

  // Of the present sum.
  std::vector<Single> singles_;
  std::vector<double> function_;
  std::vector<std::vector<double>> at_first_places_;
};

}  // namespace

Forms::Forms(const Graph& graph, const Domains& domains, bool general) {
  Finder(graph, domains, general, *this).run();
}

}  // namespace formulas
