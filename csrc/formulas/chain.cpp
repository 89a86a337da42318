// The chain of a compiled objective: Metropolis's rule on deltas, or on whole evaluations.
#include <algorithm>
#include <cmath>
#include <optional>

#include "formulas/deltas.hpp"
#include "formulas/incumbent.hpp"
#include "formulas/moves/real_moves.hpp"
#include "formulas/moves/sequence_moves.hpp"
#include "formulas/problem.hpp"
#include "ges/quantiles.hpp"

namespace formulas {
namespace {

using ges::Random;
namespace vectors = spaces::vectors;

// Moves that calibrate a chain. Their mean is then right to about a tenth.
constexpr int kSamples = 128;
// Whole evaluations shed the rounding of deltas and confirm a best solution. Each of the two gets
// at most one part in so many of the work.
constexpr double kWorkForEachEvaluation = 200;
// A field of more labels is not screened, since each draw would read all of them.
constexpr int kMostScreened = 256;

// An exponential variate. The table ends at a chance of 1 in 4,096, which a chain meets thousands
// of times a second, so its last slice draws again.
[[gnu::always_inline]] inline double draw_exponential(Random& random) {
  const auto& quantiles = ges::kExponentialQuantiles;
  const int slice = random.below(quantiles.size());
  return slice > 0 ? quantiles[slice] : std::log(1.0 * quantiles.size()) + random.pick(quantiles);
}

// Of any part. A sequence's is a trade, and any other's a list of changes.
struct Move {
  Trade trade;
  int count = 0;
  std::array<Change, VectorMoves::kMost> changes;

  bool empty() const { return count == 0 && trade.empty(); }
  Changes list() const { return {changes.data(), static_cast<std::size_t>(count)}; }
};

class FormulaChain final : public ges::Chain {
 public:
  FormulaChain(const Problem& problem, const Options& options)
      : problem_(problem),
        options_(options),
        formula_(problem.objective.formula.get()),
        domains_(problem.objective.layouts),
        penalties_(formula_ ? formula_->constraints() : 1),
        tolerances_(penalties_.values.size()),
        x_(solution_.as<Words>()) {
    const Objective& objective = problem.objective;
    for (std::size_t k = 0; k < domains_.parts.size(); ++k) add_part(objective.layouts[k], k);
    for (const spaces::Neighborhood& one : problem.neighborhoods) sources_.push_back(sources_of(one));
    if (formula_) deltas_.emplace(*formula_, penalties_);
    use(formula_ ? one_by_one(*formula_) : one_by_one(objective.opaque, objective.sign, domains_.count()));
  }

  ges::Prior prior(int k) const override {
    const spaces::Neighborhood& neighborhood = problem_.neighborhoods[k];
    return {sources_[k].empty() ? 0 : neighborhood.prior.weight};
  }

  int sources(int neighborhood) const override { return std::ssize(sources_[neighborhood]); }

  void start(const ges::Solution& solution) override {
    incumbent_.leave(x_);
    incumbent_.changed_all();
    x_ = solution.as<Words>();
    load();
    if (penalties_.broken().empty()) incumbent_.offer(cost_);
  }

  double calibrate(Random& random) override;
  Tally run(const Stint& stint, Random& random) override;

  void reweigh(double pace, double broken) override {
    penalties_.adapt(pace, broken, options_.weights);
  }

  const ges::Solution& solution() const override { return solution_; }
  double cost() const override { return cost_; }
  double penalty() const override { return penalties_.total(); }
  void forget_best() override { incumbent_.bar = kInfinity; }

  const ges::Solution* take_best(bool urgent, ges::Evaluation& evaluation) override {
    const bool trusted = (!formula_ || formula_->exact) && incumbent_.bar < kInfinity;
    if (!trusted && !urgent && !affords_evaluation(work_since_best_)) return nullptr;
    const ges::Solution* best = incumbent_.bar < kInfinity ? incumbent_.take(x_) : &solution_;
    if (!best) return nullptr;
    work_since_best_ = 0;
    evaluation = trusted ? ges::Evaluation{incumbent_.bar, incumbent_.bar, true} : problem_.evaluate(best->as<Words>());
    return best;
  }

  double bar() const override { return incumbent_.bar; }

  [[gnu::cold]] void serialize(ges::Archive& archive) override {
    bool in_lanes = !deltas_;
    archive("penalties", penalties_)("credit", credit_)("whole", in_lanes);
    if (in_lanes && deltas_) switch_to_lanes();
    for (std::size_t k = 0; k < parts_.size(); ++k) {
      ges::Archive own = archive.group("part " + std::to_string(k));
      if (parts_[k].vector) parts_[k].vector->serialize(own);
      if (parts_[k].sequence) parts_[k].sequence->serialize(own);
      if (parts_[k].reals) parts_[k].reals->serialize(own);
    }
  }

 private:
  // It has one of the three.
  struct Part : Extent {
    int number;
    std::unique_ptr<VectorMoves> vector{};
    std::unique_ptr<SequenceMoves> sequence{};
    std::unique_ptr<RealMoves> reals{};

    View of(const Words& x) const { return View(x).subspan(first, size); }
  };

  // A neighbourhood with one of its sources.
  struct Arm {
    Part& part;
    int kind;
    Source source;
  };

  void add_part(const spaces::Layout& layout, int number);
  std::vector<Source> sources_of(const spaces::Neighborhood& neighborhood) const;
  void use(std::unique_ptr<Batch> batch);
  void switch_to_lanes();
  void load();
  void load_parts();

  Arm arm_of(int neighborhood, int source) {
    const spaces::Neighborhood& one = problem_.neighborhoods[neighborhood];
    return {parts_[one.part], one.kind, sources_[neighborhood][source]};
  }

  [[gnu::always_inline]] int draw_place(const Arm& arm, Random& random) {
    if (arm.source == Source::kBroken) {
      Random copy = random;  // so that the caller's can stay in a register
      const int place = draw_culprit(arm.part, copy);
      return random = copy, place;
    }
    return arm.part.vector ? arm.part.vector->draw_place(arm.source, random) : random.below(arm.part.size);
  }

  int draw_culprit(const Part& part, Random& random);
  Word draw_screened(int place, double allowance, Random& random);
  int draw(const Arm& arm, Random& random, Move& move);

  void run_single_changes(const Arm& arm, const Stint& stint, Random& source);
  void run_any(const Arm& arm, const Stint& stint, Random& random);
  void run_whole(const Arm& arm, const Stint& stint, Random& random);

  bool goes_on(const Stint& stint, int work) const {
    return work < stint.work && tally_.drawn < stint.moves;
  }

  Price price(const Part& part, const Move& move, double allowance) {
    if (!part.sequence) return deltas_->price(move.list(), x_, allowance);
    return deltas_->price(part.number, move.trade, x_, part.sequence->lists(), allowance);
  }

  bool settle(Part& part, const Move& move, const Price& price, double allowance);
  void apply(const Part& part, const Move& move, Words& x) const;
  Price price_whole(int lane) const;
  void accept_whole(Part& part, const Move& move, int lane, const Price& price);
  void make(Part& part, const Move& move, const Price& price);

  bool affords_evaluation(double work) const { return work > kWorkForEachEvaluation * batch_->work; }

  const double* outputs_of(int lane) const { return &outputs_[lane * (1 + tolerances_.size())]; }

  const Problem& problem_;
  const Options options_;
  const Formula* const formula_;  // null for an opaque function
  const Domains domains_;
  std::vector<Part> parts_;
  std::vector<std::vector<Source>> sources_;  // by neighbourhood

  Penalties penalties_;
  std::vector<double> tolerances_;
  std::optional<Deltas> deltas_;  // none where whole evaluations are quicker
  std::unique_ptr<Batch> batch_;
  std::vector<Words> candidates_;
  std::vector<double> outputs_, values_;

  ges::Solution solution_;
  Words& x_;
  double cost_ = 0;
  Incumbent incumbent_;
  ges::CreditAssignment credit_;
  Tally tally_;
  double work_since_load_ = 0, work_since_best_ = 0;
};

[[gnu::cold]] void FormulaChain::add_part(const spaces::Layout& layout, int number) {
  const Extent& extent = domains_.parts[number];
  Part& part = parts_.emplace_back(Part{extent, number});
  if (extent.real) {
    part.reals = std::make_unique<RealMoves>(layout, extent.first);
  } else if (!extent.sequence) {
    part.vector = std::make_unique<VectorMoves>(layout, extent.first);
  } else {
    const Links* own = nullptr;
    for (std::size_t k = 0; formula_ && k < formula_->forms.sequences[number].links.size(); ++k) {
      const Links& links = formula_->forms.sequences[number].links[k];
      if (links.source < 0) own = &links;
    }
    const int items = static_cast<int>(layout.high[0]) + 1;
    part.sequence = std::make_unique<SequenceMoves>(extent, items, own);
  }
}

// The joint part's neighbourhood has none, since it changes every variable.
[[gnu::cold]] std::vector<Source> FormulaChain::sources_of(
    const spaces::Neighborhood& neighborhood) const {
  if (neighborhood.part == std::ssize(parts_)) return {};
  const Part& part = parts_[neighborhood.part];
  std::vector<Source> sources{Source::kAnywhere};
  const auto add = [&](Source source, bool suits) {
    if (suits && options_.memory && !(int(TUNE(off, 0)) >> int(source) & 1)) sources.push_back(source);
  };
  add(Source::kBroken, formula_ && formula_->constraints() > 0);
  add(Source::kRecent, !part.real && !part.repeats && (!part.sequence || TUNE(seqmem, 0)));
  if (part.sequence) {
    add(Source::kNearby, part.size > 3);
    add(Source::kNearest, part.sequence->knows_nearest());
  } else if (part.vector) {
    add(Source::kEven, part.vector->has_bits());
    bool screens = formula_ && part.vector->kind(neighborhood.kind) == vectors::kRedraw;
    for (int place = part.first; screens && place < part.first + part.size; ++place)
      screens = formula_->forms.variables[place].labelled && domains_[place].size <= kMostScreened;
    add(Source::kScreened, screens && !formula_->forms.cost_spreads);
  }
  return sources;
}

[[gnu::cold]] void FormulaChain::use(std::unique_ptr<Batch> batch) {
  batch_ = std::move(batch);
  candidates_.resize(batch_->width);
  outputs_.resize(batch_->width * (1 + tolerances_.size()));
}

[[gnu::cold]] void FormulaChain::switch_to_lanes() {
  deltas_.reset();
  use(in_lanes(formula_->graph, formula_->domains));
}

[[gnu::noinline]] void FormulaChain::load() {
  work_since_load_ = 0;
  if (formula_) {
    formula_->evaluate(x_, values_);
    for (int k = 0; k < std::ssize(tolerances_); ++k) tolerances_[k] = formula_->tolerance(k, values_);
    std::copy(values_.end() - 1 - tolerances_.size(), values_.end(), outputs_.begin());
    if (deltas_) deltas_->load(x_, values_);
  } else {
    batch_->evaluate({&x_, 1}, outputs_.data());
  }
  cost_ = std::isnan(outputs_[0]) ? kInfinity : outputs_[0];
  for (std::size_t k = 0; k < tolerances_.size(); ++k) penalties_.values[k] = outputs_[k + 1] - tolerances_[k];
  penalties_.recount();
  load_parts();
}

void FormulaChain::load_parts() {
  for (Part& part : parts_) {
    if (part.vector) part.vector->load(part.of(x_));
    if (part.sequence) part.sequence->load(part.of(x_));
  }
}

// It also finds out whether deltas pay. They do if any neighbourhood's are quicker than the lanes.
[[gnu::cold]] double FormulaChain::calibrate(Random& random) {
  const auto violation = [&](auto value) {
    double sum = 0;
    for (std::size_t k = 0; k < tolerances_.size(); ++k) sum += std::max(0.0, value(k));
    return sum;
  };
  std::vector<double> works(sources_.size()), counts(sources_.size());
  std::array<double, 2> sizes{}, changes{};  // of the cost, and of the violation
  for (int sample = 0; sample < kSamples; ++sample) {
    const int k = sample % std::ssize(sources_);
    if (sources_[k].empty()) continue;
    const Arm arm = arm_of(k, 0);
    Move move;
    draw(arm, random, move);
    if (move.empty()) continue;
    Price change;
    if (deltas_) {
      deltas_->work() = 0;
      change = price(arm.part, move, kInfinity);
      deltas_->revert();
      works[k] += deltas_->work(), counts[k] += 1;
    } else {
      apply(arm.part, move, candidates_[0] = x_);
      batch_->evaluate({candidates_.data(), 1}, outputs_.data());
      change = {outputs_[0] - cost_, violation([&](auto j) { return outputs_[j + 1]; }) - penalties_.total()};
    }
    for (int i = 0; const double size : {std::abs(change.cost), std::abs(change.penalty)}) {
      if (size > 0 && size < kInfinity) sizes[i] += size, changes[i] += 1;
      ++i;
    }
  }
  double least = kInfinity;
  for (std::size_t k = 0; k < works.size(); ++k) least = counts[k] ? std::min(least, works[k] / counts[k]) : least;
  if (deltas_ && (!options_.forms || least * TUNE(lanes, 1) > work_in_lanes(formula_->graph) + Work::kSource * domains_.count()))
    switch_to_lanes();
  const double scale = changes[0] ? sizes[0] / changes[0] : 1;
  penalties_.calibrate(scale, changes[1] ? sizes[1] / changes[1] : 1);
  return scale;
}

ges::Chain::Tally FormulaChain::run(const Stint& stint, Random& random) {
  tally_ = {};
  if (sources_[stint.neighborhood].empty()) return {.drawn = 1, .work = stint.work};
  const Arm arm = arm_of(stint.neighborhood, stint.source);
  if (!deltas_) return run_whole(arm, stint, random), work_since_best_ += tally_.work, tally_;
  if (!formula_->exact && affords_evaluation(work_since_load_)) load();
  const auto kind = arm.part.vector ? arm.part.vector->kind(arm.kind) : vectors::kSwap;
  deltas_->work() = 0;
  kind == vectors::kFlip || kind == vectors::kRedraw ? run_single_changes(arm, stint, random)
                                                     : run_any(arm, stint, random);
  tally_.work += deltas_->work();
  work_since_best_ += tally_.work, work_since_load_ += tally_.work;
  return tally_;
}

[[gnu::noinline]] int FormulaChain::draw_culprit(const Part& part, Random& random) {
  const std::vector<int>& broken = penalties_.broken();
  const int place = broken.empty() ? -1 : formula_->culprit(random.pick(broken), x_, random) - part.first;
  tally_.work += broken.empty() ? 0 : Work::kAcceptance;
  return 0 <= place && place < part.size ? place : random.below(part.size);
}

// Any label whose field is within the allowance, or else the present one.
Word FormulaChain::draw_screened(int place, double allowance, Random& random) {
  const auto low = static_cast<Word>(domains_[place].low);
  const double* const field = deltas_->field(place) + low;
  const int size = domains_[place].size, own = static_cast<int>(x_[place] - low);
  const double limit = field[own] + allowance;
  double allowed = 0;
#pragma omp simd reduction(+ : allowed)
  for (int k = 0; k < size; ++k) allowed += field[k] <= limit ? 1.0 : 0.0;
  tally_.work += size / 4;
  if (allowed < 2) return x_[place];
  int k = 0;
  for (int left = random.below(static_cast<int>(allowed) - 1); ; ++k) {
    if ((left -= (field[k] <= limit) & (k != own)) < 0) return low + k;
  }
}

// Gives the place that it began with.
[[gnu::always_inline]] inline int FormulaChain::draw(const Arm& arm, Random& random, Move& move) {
  const Part& part = arm.part;
  const int i = draw_place(arm, random);
  const View x = part.of(x_);
  if (part.sequence) {
    move.trade = part.sequence->draw(arm.kind, arm.source, x, i, random);
  } else if (part.vector) {
    move.count = part.vector->draw(part.vector->kind(arm.kind), arm.source, x, i, random, move.changes.data());
  } else {
    move.count = part.reals->draw(arm.kind, x, i, random, move.changes.data());
  }
  ++tally_.drawn;
  tally_.priced += !move.empty();
  tally_.work += Work::kSequenceDraw;
  return i;
}

// The commonest moves have a loop of their own, in which one that fails takes a few nanoseconds.
[[gnu::noinline]] void FormulaChain::run_single_changes(const Arm& arm, const Stint& stint,
                                                        Random& source) {
  Random random = source;  // a local copy stays in a register
  const Part& part = arm.part;
  const View x = x_, own = part.of(x_);
  Deltas& deltas = *deltas_;
  Move move;
  move.count = 1;
  int drawn = 0, priced = 0;
  for (; drawn < stint.moves && Work::kDraw * drawn + tally_.work + deltas.work() < stint.work; ++drawn) {
    const double allowance = stint.temperature * draw_exponential(random);
    const int i = draw_place(arm, random);
    const Change change{part.first + i, arm.source == Source::kScreened
                                            ? draw_screened(part.first + i, allowance, random)
                                            : part.vector->draw_value(arm.source, own, i, random)};
    priced += change.value != own[i] || arm.source == Source::kScreened;
    if (change.value == own[i]) continue;
    move.changes[0] = change;
    const Price price = deltas.price({move.changes.data(), 1}, x, allowance);
    price.rise() > allowance ? deltas.revert() : void(settle(arm.part, move, price, allowance));
  }
  tally_.drawn = drawn, tally_.priced = priced, tally_.work += Work::kDraw * drawn;
  source = random;
}

[[gnu::noinline]] void FormulaChain::run_any(const Arm& arm, const Stint& stint, Random& random) {
  const bool nudges = arm.part.reals && arm.kind == RealMoves::kNudge;
  for (Move move; goes_on(stint, tally_.work + deltas_->work());) {
    const int i = draw(arm, random, move);
    if (move.empty()) continue;
    const double allowance = stint.temperature * draw_exponential(random);
    const Price change = price(arm.part, move, allowance);
    const bool passes = !(change.rise() > allowance);
    const bool accepted = passes ? settle(arm.part, move, change, allowance) : (deltas_->revert(), false);
    if (nudges) arm.part.reals->nudged(i, accepted);
  }
}

// Of a batch's acceptable moves only one can be made. It is the first that changes anything, since
// there are often many that do not.
[[gnu::noinline]] void FormulaChain::run_whole(const Arm& arm, const Stint& stint, Random& random) {
  constexpr int kWidest = 16;
  std::array<Move, kWidest> moves;
  std::array<int, kWidest> places;
  while (goes_on(stint, tally_.work)) {
    int count = 0;
    for (int tries = 0; count < batch_->width && tries < 4 * kWidest && tally_.drawn < stint.moves; ++tries) {
      places[count] = draw(arm, random, moves[count]);
      if (!moves[count].empty()) apply(arm.part, moves[count], candidates_[count] = x_), ++count;
    }
    if (count == 0) continue;
    batch_->evaluate({candidates_.data(), static_cast<std::size_t>(count)}, outputs_.data());
    tally_.work += batch_->work + count * Work::kEntry * domains_.count();
    int chosen = -1;
    Price best;
    for (int lane = 0; lane < count; ++lane) {
      const Price price = price_whole(lane);
      const bool passes = price.rise() <= stint.temperature * draw_exponential(random);
      if (arm.part.reals && arm.kind == RealMoves::kNudge) arm.part.reals->nudged(places[lane], passes);
      if (passes && price.rise() > 0) tally_.rises += !arm.part.real, tally_.heat += price.rise();
      if (passes && (chosen < 0 || (TUNE(neutral, 1) && best.rise() == 0 && price.rise() != 0))) chosen = lane, best = price;
    }
    if (chosen >= 0) accept_whole(arm.part, moves[chosen], chosen, best);
  }
}

// Makes a move that its deltas do not rule out, unless they cannot tell and a whole evaluation does.
[[gnu::noinline]] bool FormulaChain::settle(Part& part, const Move& move, const Price& price,
                                            double allowance) {
  if (price.rise() > -kInfinity) [[likely]] {
    if (!part.sequence) deltas_->commit(move.list(), x_);
    make(part, move, price);
    if (part.sequence) deltas_->commit(part.number, move.trade, x_);
    cost_ += price.cost;
    if (price.rise() > 0) tally_.rises += !part.real, tally_.heat += price.rise();
    if (penalties_.broken().empty()) incumbent_.offer(cost_);
    return true;
  }
  deltas_->revert();
  apply(part, move, candidates_[0] = x_);
  batch_->evaluate({candidates_.data(), 1}, outputs_.data());
  tally_.work += batch_->work;
  const Price whole = price_whole(0);
  if (!(whole.rise() <= allowance)) return false;
  accept_whole(part, move, 0, whole);
  load();
  return true;
}

void FormulaChain::apply(const Part& part, const Move& move, Words& x) const {
  if (!move.trade.empty()) move.trade.apply(std::span(x).subspan(part.first, part.size));
  for (const auto& [place, value] : move.list()) x[place] = value;
}

// A cost may be undefined where a constraint is broken. Anywhere else NaN is the user's mistake.
Price FormulaChain::price_whole(int lane) const {
  const double* const outputs = outputs_of(lane);
  double penalty = 0;
  for (std::size_t k = 0; k < tolerances_.size(); ++k) {
    const double excess = outputs[k + 1] - tolerances_[k];
    penalty += penalties_.weights()[k] * (0 > excess ? 0 : excess);
  }
  if (std::isnan(penalty) || (penalty == 0 && std::isnan(outputs[0]))) {
    problem_.evaluate(candidates_[lane]);
    return {kInfinity};
  }
  const auto step = [](double from, double to) { return from == to ? 0 : to - from; };
  return {step(cost_, std::isnan(outputs[0]) ? kInfinity : outputs[0]),
          step(penalties_.total(), penalties_.scale() * penalty)};
}

void FormulaChain::accept_whole(Part& part, const Move& move, int lane, const Price& price) {
  const double* const outputs = outputs_of(lane);
  for (std::size_t k = 0; k < tolerances_.size(); ++k) penalties_.values[k] = outputs[k + 1] - tolerances_[k];
  penalties_.recount();
  make(part, move, price);
  cost_ = std::isnan(outputs[0]) ? kInfinity : outputs[0];
  if (penalties_.broken().empty()) incumbent_.offer(cost_);
}

// Changes the solution, and all that remembers it.
void FormulaChain::make(Part& part, const Move& move, const Price& price) {
  if (!(price.cost < 0 && price.penalty == 0 && cost_ + price.cost < cost_)) incumbent_.leave(x_);
  const bool remembers = options_.memory && (TUNE(plateau, 0) || price.rise() != 0);
  for (const Change& change : move.list()) {
    if (part.vector) part.vector->follow(change, x_[change.place], remembers);
    incumbent_.changed(change.place, change.place + 1);
  }
  apply(part, move, x_);
  if (part.sequence) {
    tally_.work += part.sequence->follow(move.trade, part.of(x_), remembers);
    incumbent_.changed(part.first + move.trade.a, part.first + move.trade.d);
  }
  tally_.work += Work::kAcceptance;
  if (!std::isfinite(price.rise())) return;
  tally_.gain += TUNE(credit, 0) == 0 ? credit_.gain(price.rise()) : TUNE(credit, 0) == 1 ? std::abs(price.rise()) : price.rise() * price.rise();
}

}  // namespace

std::unique_ptr<ges::Chain> Problem::chain(const ges::Chain::Options& options) const {
  return std::make_unique<FormulaChain>(*this, options);
}

}  // namespace formulas
