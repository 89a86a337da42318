// The chain of a compiled objective: Metropolis's rule on deltas, or on whole evaluations.
#include <algorithm>
#include <array>
#include <cmath>

#include "formulas/moves/mover.hpp"
#include "ges/quantiles.hpp"

namespace formulas {
namespace {

using ges::Random;
using Arm = Mover::Arm;

// Moves that calibrate a chain. Their mean is then right to about a tenth.
constexpr int kSamples = 128;
// Draws for one batch, after which it is evaluated though it is not full.
constexpr int kMostDrawsForBatch = 4 * Batch::kWidest;

// An exponential variate. The table ends at a chance of 1 in 4,096, which a chain meets thousands
// of times a second, so its last slice draws again.
[[gnu::always_inline]] inline double draw_exponential(Random& random) {
  const auto& quantiles = ges::kExponentialQuantiles;
  const int slice = random.below(quantiles.size());
  return slice > 0 ? quantiles[slice] : std::log(1.0 * quantiles.size()) + random.pick(quantiles);
}

// The mean size of those changes that have one.
struct TypicalSize {
  double sum = 0, count = 0;

  void add(double change) {
    if (change != 0 && std::isfinite(change)) sum += std::abs(change), count += 1;
  }
  double mean() const { return count > 0 && std::isnormal(sum / count) ? sum / count : 1; }
};

class FormulaChain final : public ges::Chain {
 public:
  FormulaChain(const Problem& problem, const Options& options)
      : problem_(problem),
        options_(options),
        position_(problem),
        mover_(problem, position_, options.guided) {}

  bool has_reals() const override {
    return std::ranges::any_of(std::span(problem_.sections).first(problem_.parts),
                               &spaces::Section::real);
  }
  ges::Prior prior(int k) const override {
    return {sources(k) ? problem_.neighborhoods[k].prior.weight : 0};
  }
  int sources(int neighborhood) const override { return mover_.sources(neighborhood); }

  void start(const ges::Solution& solution) override {
    position_.move_to(solution);
    mover_.load();
  }

  // It also finds out whether deltas pay. They do if any neighbourhood's are quicker than lanes.
  [[gnu::cold]] double calibrate(Random& random) override {
    std::optional<Deltas>& deltas = position_.deltas;
    std::vector<TypicalSize> works(problem_.neighborhoods.size());
    TypicalSize cost, violation;
    for (int sample = 0; sample < kSamples; ++sample) {
      const int k = sample % std::ssize(works);
      if (sources(k) == 0) continue;
      const Arm arm = mover_.arm(k, 0);
      Move move;
      mover_.draw(arm, random, move);
      if (move.empty()) continue;
      Price price;
      if (deltas) {
        deltas->work() = Work::kDraw;
        price = price_by_deltas(arm, move, kInfinity);
        deltas->revert();
        if (move.run.empty()) works[k].add(deltas->work());
      } else {
        price = price_in_full(arm, move);
      }
      cost.add(price.cost), violation.add(price.penalty);
    }
    const auto beats_lanes = [&](const TypicalSize& work) {
      return work.count > 0 && work.mean() < work_in_lanes(problem_.objective.formula->graph) +
                                                 Work::kSource * problem_.size;
    };
    if (deltas && !(options_.deltas && std::ranges::any_of(works, beats_lanes)))
      position_.switch_to_lanes();
    position_.penalties.calibrate(cost.mean(), violation.mean());
    return cost.mean();
  }

  Tally run(const Stint& stint, Random& random) override {
    if (sources(stint.neighborhood) == 0) return {.drawn = stint.moves, .work = stint.work};
    const Arm arm = mover_.arm(stint.neighborhood, stint.source);
    tally_ = {}, mover_.work = 0;
    if (!position_.deltas) {
      run_in_batches(arm, stint, random);
    } else {
      position_.deltas->work() = 0;
      arm.changes_one_label() ? run_single_changes(arm, stint, random)
                              : run_by_deltas(arm, stint, random);
      tally_.work += position_.deltas->work();
    }
    position_.worked(tally_.work += mover_.work);
    position_.penalties.adapt(stint.temperature, options_.weights);
    return tally_;
  }

  const ges::Solution& solution() const override { return position_.solution(); }
  double cost() const override { return position_.cost(); }
  double violation() const override { return position_.penalties.violation(); }
  double penalty() const override { return position_.penalties.total(); }
  bool trapped() override { return position_.penalties.gives_up(); }
  double bar() const override { return position_.bar(); }
  void forget_best() override { position_.forget_best(); }

  const ges::Solution* take_best(bool urgent, ges::Evaluation& evaluation) override {
    return position_.take_best(urgent, evaluation);
  }

  [[gnu::cold]] void serialize(ges::Archive& archive) override {
    archive("position", position_)("moves", mover_)("credit", credit_);
  }

 private:
  // The commonest moves have a loop of their own, in which one that fails takes a few nanoseconds.
  [[gnu::noinline]] void run_single_changes(const Arm& arm, const Stint& stint, Random& source) {
    Random random = source;  // a local copy stays in a register
    const View x = position_.x(), own = arm.part.of(position_.x());
    Deltas& deltas = *position_.deltas;
    Move move;
    move.count = 1;
    int drawn = 0, priced = 0;
    const auto work = [&] {
      return Work::kDraw * drawn + tally_.work + mover_.work + deltas.work();
    };
    for (; drawn < stint.moves && work() < stint.work; ++drawn) {
      const double allowance = stint.temperature * draw_exponential(random);
      const Change change = move.changes[0] = mover_.draw_one(arm, own, allowance, random);
      // Screening has priced a place's other labels, even if it kept none.
      priced += change.value != x[change.place] || arm.source == Source::kScreened;
      if (change.value == x[change.place]) continue;
      const Price price = deltas.price({move.changes.data(), 1}, x, allowance);
      price.rise() > allowance ? deltas.revert() : void(settle(arm, move, price, allowance));
    }
    tally_.drawn = drawn, tally_.priced = priced, tally_.work += Work::kDraw * drawn;
    source = random;
  }

  [[gnu::noinline]] void run_by_deltas(const Arm& arm, const Stint& stint, Random& random) {
    Deltas& deltas = *position_.deltas;
    for (Move move; goes_on(stint, deltas.work());) {
      const int place = draw(arm, random, move);
      if (move.empty()) continue;
      const double allowance = stint.temperature * draw_exponential(random);
      const Price price = price_by_deltas(arm, move, allowance);
      const bool accepted =
          price.rise() > allowance ? (deltas.revert(), false) : settle(arm, move, price, allowance);
      if (arm.part.reals) arm.part.reals->learn(arm.kind, place, accepted);
    }
  }

  // Of a batch's acceptable moves only one can be made. It is the first, unless that changes
  // nothing and a later one gains.
  [[gnu::noinline]] void run_in_batches(const Arm& arm, const Stint& stint, Random& random) {
    std::array<Move, Batch::kWidest> moves;
    std::array<int, Batch::kWidest> places;
    while (goes_on(stint, 0)) {
      int count = 0;
      const int last = std::min(tally_.drawn + kMostDrawsForBatch, stint.moves);
      while (count < position_.width() && tally_.drawn < last) {
        places[count] = draw(arm, random, moves[count]);
        if (!moves[count].empty()) position_.stage(count, arm.part, moves[count]), ++count;
      }
      if (count > 0) tally_.work += position_.evaluate(count);
      int chosen = -1;
      Price best;
      for (int lane = 0; lane < count; ++lane) {
        const Price price = position_.price(lane);
        const bool passes = price.rise() <= stint.temperature * draw_exponential(random);
        if (arm.part.reals) arm.part.reals->learn(arm.kind, places[lane], passes);
        if (passes) count_heat(arm, price);
        if (passes && (chosen < 0 || (best.rise() == 0 && price.rise() < 0)))
          chosen = lane, best = price;
      }
      if (chosen >= 0) make(arm, moves[chosen], best, chosen);
    }
  }

  bool goes_on(const Stint& stint, int other_work) const {
    return tally_.work + mover_.work + other_work < stint.work && tally_.drawn < stint.moves;
  }

  [[gnu::always_inline]] int draw(const Arm& arm, Random& random, Move& move) {
    const int place = mover_.draw(arm, random, move);
    tally_.drawn += 1, tally_.priced += !move.empty(), tally_.work += Work::kCompoundDraw;
    return place;
  }

  Price price_by_deltas(const Arm& arm, const Move& move, double allowance) {
    if (!move.run.empty()) return {kNaN};
    if (!arm.part.sequence) return position_.deltas->price(move.list(), position_.x(), allowance);
    return position_.deltas->price(arm.part.number, move.trade, position_.x(),
                                   arm.part.sequence->lists(), allowance);
  }

  [[gnu::noinline]] Price price_in_full(const Arm& arm, const Move& move) {
    position_.stage(0, arm.part, move);
    tally_.work += position_.evaluate(1);
    return position_.price(0);
  }

  // Makes a move that its deltas have let pass. If they cannot tell, a whole evaluation decides.
  [[gnu::noinline]] bool settle(const Arm& arm, const Move& move, Price price, double allowance) {
    const bool known = price.rise() > -kInfinity;
    if (!known) [[unlikely]] {
      position_.deltas->revert();
      price = price_in_full(arm, move);
      if (!(price.rise() <= allowance)) return false;
    }
    count_heat(arm, price);
    make(arm, move, price, known ? kNoLane : 0);
    return true;
  }

  static constexpr int kNoLane = -1;

  void make(const Arm& arm, const Move& move, const Price& price, int lane) {
    lane == kNoLane ? position_.accept(arm.part.number, move, price)
                    : position_.accept(arm.part.number, move, price, lane);
    mover_.follow(arm.part, move);
    tally_.work += Work::kAcceptance;
    const double gain = std::isfinite(price.rise()) ? credit_.gain(price.rise()) : 0;
    tally_.gain += gain;
    // Near places of a sequence win small gains most often, and yet far ones cross its plateaus. So
    // there a source earns the squared jump distance, as in adaptive Monte Carlo.
    const double jump = move.trade.d - move.trade.a - 1;
    tally_.reach += move.trade.empty() ? gain : jump * jump;
  }

  void count_heat(const Arm& arm, const Price& price) {
    if (price.rise() > 0)
      tally_.rises += 1, tally_.real_rises += arm.part.real, tally_.heat += price.rise();
  }

  const Problem& problem_;
  const Options options_;
  Position position_;
  Mover mover_;
  ges::CreditAssignment credit_;
  Tally tally_;  // of the present stint
};

}  // namespace

std::unique_ptr<ges::Chain> Problem::chain(const ges::Chain::Options& options) const {
  return std::make_unique<FormulaChain>(*this, options);
}

}  // namespace formulas
