// The several objectives of a compiled cost. Each is a formula of its own, with its own deltas.
#include <algorithm>
#include <cmath>
#include <deque>

#include "formulas/moves/mover.hpp"

namespace formulas {
namespace {

class FormulaObjectives final : public ges::Objectives {
 public:
  explicit FormulaObjectives(const Problem& problem)
      : problem_(problem), position_(problem), mover_(problem, position_, /*guided=*/false) {
    for (const Objective& other : problem.objective.others) {
      if (other.formula) others_.emplace_back(*other.formula);
    }
  }

  int count() const override { return 1 + static_cast<int>(problem_.objective.others.size()); }

  std::vector<double> evaluate(std::span<const ges::Solution* const> solutions) override {
    std::vector<double> points(solutions.size() * count(), kInfinity);
    for (double* point = points.data(); const ges::Solution* solution : solutions) {
      const Words& x = solution->as<Words>();
      if (const ges::Evaluation first = problem_.evaluate(x); first.feasible) {
        point[0] = first.cost;
        for (int k = 1; k < count(); ++k) {
          point[k] = problem_.objective.others[k - 1].judge(x).cost;
          if (std::isnan(point[k])) problem_.objective.referee(x);
        }
      }
      point += count();
    }
    return points;
  }

  bool screens(int neighborhood) const override {
    return position_.deltas && mover_.sources(neighborhood) > 0 &&
           !problem_.neighborhoods[neighborhood].section.real;
  }

  int screen(const Screening& screening, std::vector<ges::Solution>& passed,
             ges::Random& random) override {
    position_.move_to(screening.from);
    mover_.load();
    for (Other& other : others_) other.load(position_.x());
    const Mover::Arm arm = mover_.arm(screening.neighborhood, 0);
    std::vector<double> point(count());
    int priced = 0;
    Move move;
    for (int left = screening.moves; left > 0; --left) {
      mover_.draw(arm, random, move);
      if (move.empty()) continue;
      ++priced;
      const Price first = price(arm, *position_.deltas, move);
      if (first.penalty > 0) continue;
      point[0] = first.cost;
      for (int k = 1; k < count(); ++k) point[k] = price(arm, others_[k - 1].deltas, move).cost;
      // A price that is NaN says only that the deltas cannot tell.
      const auto is_no_gain = [](double change) { return change >= 0; };
      if (std::ranges::all_of(point, is_no_gain)) continue;
      for (int k = 0; k < count(); ++k) point[k] += screening.point[k];
      const bool known = std::ranges::none_of(point, [](double one) { return std::isnan(one); });
      if (known && !screening.passes(point)) continue;
      move.apply(arm.part, passed.emplace_back(screening.from).as<Words>());
    }
    return priced;
  }

 private:
  struct Other {
    explicit Other(const Formula& own) : formula(own), deltas(own, penalties) {}

    void load(View x) {
      formula.evaluate(x, values);
      deltas.load(x, values);
    }

    const Formula& formula;
    Penalties penalties{0};
    Deltas deltas;
    std::vector<double> values;
  };

  Price price(const Mover::Arm& arm, Deltas& deltas, const Move& move) const {
    deltas.work() = 0;
    const Price found = arm.price(deltas, move, position_.x(), kInfinity);
    deltas.revert();
    return found;
  }

  const Problem& problem_;
  Position position_;
  Mover mover_;
  std::deque<Other> others_;
};

}  // namespace

std::unique_ptr<ges::Objectives> Problem::objectives() const {
  if (objective.others.empty()) return nullptr;
  return std::make_unique<FormulaObjectives>(*this);
}

}  // namespace formulas
