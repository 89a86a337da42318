#include "formulas/deltas.hpp"

namespace formulas {
namespace {

bool is_swap(const Trade& move) { return move.b - move.a == 1 && move.d - move.c == 1; }

}  // namespace

Deltas::Deltas(const Formula& formula, Penalties& penalties)
    : domains_(formula.domains),
      forms_(formula.forms),
      penalties_(penalties),
      graph_(formula, penalties),
      arranged_(domains_.parts.size()),
      running_(domains_.parts.size()),
      changes_(domains_.count()) {}

[[gnu::noinline]] void Deltas::load(View x, const std::vector<double>& values) {
  graph_.values = values;
  fields_ = forms_.label_costs;
  for (int place = 0; place < domains_.count() && !forms_.labels.empty(); ++place)
    forms_.labels.spread(place, x[place], 1, fields_.data());
  for (std::size_t part = 0; part < arranged_.size(); ++part) {
    const Extent& extent = domains_.parts[part];
    arranged_[part].clear();
    for (const PlacePairs& pairs : forms_.sequences[part].pairs)
      arranged_[part].push_back(pairs.arranged(x.subspan(extent.first, extent.size)));
    running_[part].assign(forms_.sequences[part].item_weights.size() * (extent.size + 1), 0);
    add_up_loads(part, x, 0, extent.size);
  }
}

[[gnu::noinline]] double Deltas::interactions(Changes changes, View x) {
  double sum = 0;
  for (std::size_t k = 1; k < changes.size(); ++k) {
    const Forms::Variable& variable = forms_.variables[changes[k].place];
    if (!variable.labelled) continue;
    const Word slot = variable.origin + static_cast<Word>(domains_[changes[k].place].low);
    for (const Change& earlier : changes.first(k))
      sum += forms_.labels.interaction(earlier, changes[k], static_cast<int>(slot), x);
    work() += 2 * Work::kNode * static_cast<int>(k);
  }
  return sum;
}

[[gnu::noinline]] Price Deltas::spread(double cost, Changes changes, View x) {
  spread_ = true;
  for (const auto& [place, value] : changes) {
    const Forms::Variable& variable = forms_.variables[place];
    if (variable.has_entries) {
      const Word origin = forms_.first_label_source + variable.origin;
      graph_.spread(static_cast<int>(origin + x[place]), -1);
      graph_.spread(static_cast<int>(origin + value), 1);
    }
    if (!variable.is_read) continue;
    graph_.spread_pairs(forms_.pair_terms[place], x[place], value);
    graph_.doubt_extrema(place, x[place], value);
    graph_.set(place, domains_.number(place, value));
  }
  graph_.propagate();
  return {cost + graph_.cost_change, graph_.penalty_change()};
}

Price Deltas::price(int part, const Trade& move, View x, const ListIndex& lists, double allowance) {
  const Extent& extent = domains_.parts[part];
  const Forms::Sequence& forms = forms_.sequences[part];
  const View sequence = x.subspan(extent.first, extent.size);

  double cost = forms.pairs.empty() ? 0 : price_pairs(part, move, sequence);
  bool spreads = !forms.loads.empty();
  for (const Links& links : forms.links) {
    if (links.source < 0) cost += links.change(move, sequence, work());
    spreads |= links.source >= 0;
  }
  std::size_t count = 0;
  move.each_segment([&](int first, int end) {
    for (int k = forms.watched_before[first]; k < forms.watched_before[end]; ++k) {
      const int i = forms.watched[k];
      const Change change{extent.first + i, sequence[origin(move, i)]};
      work() += Work::kSource;
      if (change.value == sequence[i]) continue;
      cost += own_cost(change, x);
      if (forms_.variables[change.place].spreads) changes_[count++] = change;
    }
  });
  if (!spreads && count == 0) return {cost};
  if (is_hopeless(cost, allowance)) return {cost, -penalties_.total()};

  for (const Links& links : forms.links) {
    if (links.source >= 0) graph_.spread(links.source, links.change(move, sequence, work()));
  }
  if (!forms.loads.empty()) relist(part, move, lists);
  return spread(cost, {changes_.data(), count}, x);
}

[[gnu::noinline]] double Deltas::price_pairs(int part, const Trade& move, View sequence) {
  if (!is_swap(move)) {
    find_moved_places(move);
    next_.assign(sequence.begin(), sequence.end());
    move.apply(next_);
  }
  double sum = 0;
  for (std::size_t k = 0; k < arranged_[part].size(); ++k) {
    const PlacePairs& pairs = forms_.sequences[part].pairs[k];
    sum += is_swap(move) ? pairs.swap_change(move.a, move.c, arranged_[part][k], work())
                         : pairs.change(next_, places_, arranged_[part][k], work());
  }
  return sum;
}

void Deltas::find_moved_places(const Trade& move) {
  places_.clear();
  move.each_segment([&](int first, int end) {
    for (int i = first; i < end; ++i) places_.push_back(i);
  });
}

// Each piece arrives in the list in which the one before it ends. One that stays in its lists, as
// all between the two traded segments mostly does, is passed over.
[[gnu::noinline]] void Deltas::relist(int part, const Trade& move, const ListIndex& lists) {
  const auto& loads = forms_.sequences[part].loads;
  const std::size_t row = domains_.parts[part].size + 1;
  const auto carry = [&](int first, int end, int list, double sign) {
    for (const Load& load : loads[list]) {
      const double* const running = &running_[part][load.weights * row];
      graph_.spread(load.source, sign * (running[end] - running[first]));
    }
  };
  int arrival = lists.before(move.a);
  each_piece(move, [&](int first, int end, bool reversed) {
    const int lowest = lists.before(first), highest = lists.before(end);
    const bool stays = arrival == lowest && (!reversed || lowest == highest);
    for (int list = lowest; !stays && list <= highest; ++list) {
      const int from = list == lowest ? first : lists.separators[list - 1];
      const int to = list == highest ? end : lists.separators[list];
      carry(from, to, list, -1);
      carry(from, to, arrival + (reversed ? highest - list : list - lowest), 1);
    }
    arrival += highest - lowest;
  });
}

void Deltas::add_up_loads(int part, View x, int first, int end) {
  const Extent& extent = domains_.parts[part];
  double* running = running_[part].data();
  for (const std::vector<double>& weights : forms_.sequences[part].item_weights) {
    double sum = running[first];
    for (int i = first; i < end; ++i) running[i + 1] = sum += weights[x[extent.first + i] + 1];
    running += extent.size + 1;
    work() += Work::kEntry * (end - first);
  }
}

void Deltas::commit(Changes changes, View x) {
  if (spread_) graph_.commit(), spread_ = false;
  if (forms_.labels.empty()) return;
  for (const auto& [place, value] : changes) {
    work() += forms_.labels.spread(place, x[place], -1, fields_.data());
    work() += forms_.labels.spread(place, value, 1, fields_.data());
  }
}

void Deltas::follow(int part, const Trade& move, View x) {
  add_up_loads(part, x, move.a, move.d);
  const Extent& extent = domains_.parts[part];
  for (std::size_t k = 0; k < arranged_[part].size(); ++k) {
    const View sequence = x.subspan(extent.first, extent.size);
    find_moved_places(move);
    forms_.sequences[part].pairs[k].arrange(sequence, places_, arranged_[part][k]);
    work() += 2 * Work::kEntry * extent.size * static_cast<int>(places_.size());
  }
}

[[gnu::cold]] void Deltas::serialize(ges::Archive& archive) {
  archive("values", std::span(graph_.values))("fields", std::span(fields_));
  for (std::vector<double>& sums : running_) archive("running_sums", std::span(sums));
}

}  // namespace formulas
