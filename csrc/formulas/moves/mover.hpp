// Draws a chain's moves, for every neighbourhood of a stock space and each source of places.
#pragma once

#include <memory>
#include <vector>

#include "formulas/moves/real_moves.hpp"
#include "formulas/moves/sequence_moves.hpp"
#include "formulas/moves/vector_moves.hpp"
#include "formulas/position.hpp"

namespace formulas {

class Mover {
 public:
  // It has one of the three.
  struct Part : Extent {
    int number;
    int cursor = 0;  // of its sweeps
    std::unique_ptr<VectorMoves> vector{};
    std::unique_ptr<SequenceMoves> sequence{};
    std::unique_ptr<RealMoves> reals{};

    View of(const Words& x) const { return View(x).subspan(first, size); }
  };

  // A neighbourhood with one of its sources.
  struct Arm {
    Part& part;
    int kind;  // among the part's
    Source source;

    bool changes_one_label() const { return part.vector && part.vector->changes_one(kind); }

    // Of one of its moves. The deltas must then revert or commit.
    Price price(Deltas& deltas, const Move& move, View x, double allowance) const {
      if (!move.run.empty()) return {kNaN};
      if (!part.sequence) return deltas.price(move.list(), x, allowance);
      return deltas.price(part.number, move.trade, x, part.sequence->lists(), allowance);
    }
  };

  // Unless it is `guided`, every place is drawn uniformly.
  Mover(const Problem& problem, const Position& position, bool guided);

  // None for the neighbourhood that changes all of several parts, since deltas would gain nothing.
  int sources(int neighborhood) const { return static_cast<int>(sources_[neighborhood].size()); }

  Arm arm(int neighborhood, int source) {
    const spaces::Neighborhood& one = problem_.neighborhoods[neighborhood];
    return {parts_[one.part], one.kind, sources_[neighborhood][source]};
  }

  // The position has moved to another solution.
  void load();

  // Gives the place, in the part, that the move began with. The move may be empty.
  [[gnu::always_inline]] int draw(const Arm& arm, ges::Random& random, Move& move) {
    const Part& part = arm.part;
    const View x = part.of(position_.x());
    const int i = draw_place(arm, random);
    if (part.sequence) {
      move.trade = part.sequence->draw(arm.kind, arm.source, x, i, random);
    } else if (part.vector) {
      part.vector->draw(arm.kind, x, i, random, move);
    } else {
      part.reals->draw(arm.kind, x, i, random, move);
    }
    return i;
  }

  // The same for an arm that `changes_one_label`, where the position has deltas. `x` is the part.
  // The value may be the one that the place holds.
  [[gnu::always_inline]] Change draw_one(const Arm& arm, View x, double allowance,
                                         ges::Random& random) {
    const int i = arm.source == Source::kBroken ? draw_place(arm, random) : sweep(arm.part);
    const int place = arm.part.first + i;
    if (arm.source == Source::kScreened) return {place, draw_screened(place, allowance, random)};
    return {place, arm.part.vector->draw_value(x, i, random)};
  }

  // After an accepted move has been made.
  void follow(Part& part, const Move& move) {
    for (const Change& change : part.vector ? move.list() : Changes()) part.vector->follow(change);
    if (!move.run.empty()) part.vector->load(part.of(position_.x()));
    if (part.sequence) work += part.sequence->follow(move.trade, part.of(position_.x()));
  }

  void serialize(ges::Archive& archive);

  int work = 0;  // beyond that of a plain draw

 private:
  void add_part(const spaces::Layout& layout, const Extent& extent);
  std::vector<Source> sources_of(const spaces::Neighborhood& neighborhood, bool guided) const;

  [[gnu::always_inline]] int draw_place(const Arm& arm, ges::Random& random) {
    if (arm.source != Source::kBroken) return random.below(arm.part.size);
    ges::Random copy = random;  // so that the caller's can stay in a register
    const int place = draw_culprit(arm.part, copy);
    return random = copy, place;
  }

  // Places in their order miss none for long, and are quicker to fetch than random ones.
  static int sweep(Part& part) {
    return part.cursor = part.cursor + 1 < part.size ? part.cursor + 1 : 0;
  }

  int draw_culprit(const Part& part, ges::Random& random);

  // Any other label whose field is within the allowance, or else the present one.
  Word draw_screened(int place, double allowance, ges::Random& random) {
    const Domain& domain = formula_->domains[place];
    const auto low = static_cast<Word>(domain.low), own = position_.x()[place] - low;
    const double* const field = position_.deltas->field(place) + low;
    const double limit = field[own] + allowance;
    double allowed = 0;
#pragma omp simd reduction(+ : allowed)
    for (int k = 0; k < domain.size; ++k) allowed += field[k] <= limit ? 1.0 : 0.0;
    work += domain.size / Work::kScreenedLabels;
    if (allowed < 2) return low + own;
    for (int k = 0, left = random.below(static_cast<int>(allowed) - 1);; ++k) {
      if ((left -= (field[k] <= limit) & (k != own)) < 0) return low + k;
    }
  }

  const Problem& problem_;
  const Formula* const formula_;  // null for an opaque function
  const Position& position_;
  std::vector<Part> parts_;
  std::vector<std::vector<Source>> sources_;  // by neighbourhood
};

}  // namespace formulas
