// The chain of a compiled objective. It prices its moves by deltas, or by whole evaluations.
#include <algorithm>
#include <array>
#include <cmath>

#include "formulas/moves/mover.hpp"

namespace formulas {
namespace {

using ges::Random;
using Arm = Mover::Arm;

// Moves that calibrate a chain. Their mean is then right to about a tenth.
constexpr int kSamples = 128;
// Draws for one batch, after which it is evaluated though it is not full.
constexpr int kMostDrawsForBatch = 4 * Batch::kWidest;

// Moves between two looks at the clock in a descent.
constexpr int kMovesBetweenClocks = 64;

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

  void start(const ges::Solution& solution, const ges::Evaluation&) override {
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
    position_.penalties.adapt(stint.temperature, stint.quenches(), options_.weights);
    return tally_;
  }

  bool descend(const Scan& scan, Tally& tally, Random& random) override {
    const Arm arm = mover_.arm(scan.neighborhood, 0);
    position_.penalties.fix(scan.severity);
    Choice choice{.allowance = -ges::least_gain(cost() + penalty())};
    const auto visit = [&](const Move& move, int place) {
      if (tally.priced == scan.moves) return true;
      if (++tally.drawn % kMovesBetweenClocks == 0 && scan.watch.expired()) return true;
      if (move.empty()) return false;
      ++tally.priced;
      consider(arm, move, place, choice);
      return choice.found && !scan.takes_best;
    };
    if (const auto& neighborhood = problem_.neighborhoods[scan.neighborhood]; neighborhood.listed) {
      neighborhood.list_edits(position_.x(), [&](const spaces::Edit& edit) {
        return visit(Move::of(edit, arm.part), 0);
      });
    } else {
      Move move;
      for (int left = scan.sample; left > 0; --left) {
        const int place = mover_.draw(arm, random, move);
        if (visit(move, place)) break;
      }
    }
    consider_waiting(arm, choice);
    if (choice.found && position_.deltas) {
      settle(arm, choice.move, price_by_deltas(arm, choice.move, kInfinity), kInfinity);
    } else if (choice.found) {
      make(arm, choice.move, price_in_full(arm, choice.move), 0);
    }
    position_.worked(Work::kCompoundDraw * std::min(tally.drawn, 1 << 24));
    return choice.found;
  }

  const ges::Solution& solution() const override { return position_.solution(); }
  double cost() const override { return position_.cost(); }
  ges::Evaluation evaluation() const override {
    if (position_.penalties.broken().empty()) return {cost(), cost(), true};
    return {position_.penalties.violation(), cost(), false};
  }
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
  // The move that a scan will make, which any later one must beat.
  struct Choice {
    double allowance;
    bool found = false;
    Move move{};
    // Without deltas, moves wait here until they fill the lanes.
    int waiting = 0;
    std::array<std::pair<Move, int>, Batch::kWidest> lanes{};
  };

  void consider(const Arm& arm, const Move& move, int place, Choice& choice) {
    if (!position_.deltas) {
      position_.stage(choice.waiting, arm.part, move);
      choice.lanes[choice.waiting] = {move, place};
      if (++choice.waiting == position_.width()) consider_waiting(arm, choice);
      return;
    }
    position_.deltas->work() = tally_.work = mover_.work = 0;  // a scan's would overflow
    const Price price = price_by_deltas(arm, move, choice.allowance);
    position_.deltas->revert();
    choose(arm, move, place, price.rise() > -kInfinity ? price : price_in_full(arm, move), choice);
  }

  void consider_waiting(const Arm& arm, Choice& choice) {
    tally_.work = mover_.work = 0;
    if (choice.waiting > 0) position_.evaluate(choice.waiting);
    for (int lane = 0; lane < choice.waiting; ++lane) {
      const auto& [move, place] = choice.lanes[lane];
      choose(arm, move, place, position_.price(lane), choice);
    }
    choice.waiting = 0;
  }

  void choose(const Arm& arm, const Move& move, int place, const Price& price, Choice& choice) {
    const bool gains = price.rise() <= choice.allowance;
    if (arm.part.reals) arm.part.reals->learn(arm.kind, place, gains);
    if (!gains) return;
    choice.move = move, choice.found = true;
    choice.allowance = price.rise() - ges::least_gain(cost() + penalty());
  }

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
      const double allowance = stint.allowance(*this, random);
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
      const double allowance = stint.allowance(*this, random);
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
        const bool passes = price.rise() <= stint.allowance(*this, random);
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
    return arm.price(*position_.deltas, move, position_.x(), allowance);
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
