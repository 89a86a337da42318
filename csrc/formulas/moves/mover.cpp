#include "formulas/moves/mover.hpp"

#include <string>

namespace formulas {
namespace {

// A field of more labels is not screened, since each draw would read all of them.
constexpr int kMostScreened = 256;

}  // namespace

[[gnu::cold]] Mover::Mover(const Problem& problem, const Position& position, bool guided)
    : problem_(problem), formula_(problem.objective.formula.get()), position_(position) {
  const Domains domains(problem.objective.layouts);
  for (const Extent& extent : domains.parts)
    add_part(problem.objective.layouts[parts_.size()], extent);
  for (const spaces::Neighborhood& one : problem.neighborhoods)
    sources_.push_back(sources_of(one, guided));
}

[[gnu::cold]] void Mover::add_part(const spaces::Layout& layout, const Extent& extent) {
  Part& part = parts_.emplace_back(Part{extent, static_cast<int>(parts_.size())});
  if (extent.real) {
    part.reals = std::make_unique<RealMoves>(layout, extent.first);
  } else if (!extent.sequence) {
    part.vector = std::make_unique<VectorMoves>(layout, extent.first);
  } else {
    const Links* costs = nullptr;
    for (const Links& links :
         formula_ ? formula_->forms.sequences[part.number].links : std::span<const Links>())
      costs = links.source < 0 ? &links : costs;
    part.sequence =
        std::make_unique<SequenceMoves>(extent, static_cast<int>(layout.high[0]) + 1, costs);
  }
}

[[gnu::cold]] std::vector<Source> Mover::sources_of(const spaces::Neighborhood& neighborhood,
                                                    bool guided) const {
  if (neighborhood.part == std::ssize(parts_)) return {};
  const Part& part = parts_[neighborhood.part];
  std::vector<Source> sources{Source::kAnywhere};
  const auto add = [&](Source source, bool suits) {
    if (suits && guided) sources.push_back(source);
  };
  add(Source::kBroken, formula_ && formula_->constraints() > 0);
  if (part.sequence) {
    add(Source::kNearby, part.size > 1);
    add(Source::kNearest, part.sequence->knows_nearest());
  } else if (part.vector) {
    bool screens = formula_ && !formula_->forms.cost_spreads && !part.vector->has_bits() &&
                   part.vector->changes_one(neighborhood.kind);
    for (int place = part.first; screens && place < part.first + part.size; ++place)
      screens = formula_->forms.variables[place].labelled &&
                formula_->domains[place].size <= kMostScreened;
    add(Source::kScreened, screens);
  }
  return sources;
}

void Mover::load() {
  for (Part& part : parts_) {
    if (part.vector) part.vector->load(part.of(position_.x()));
    if (part.sequence) part.sequence->load(part.of(position_.x()));
  }
}

[[gnu::noinline]] int Mover::draw_culprit(const Part& part, ges::Random& random) {
  const std::vector<int>& broken = position_.penalties.broken();
  if (broken.empty()) return random.below(part.size);
  work += Work::kCulprit;
  const int place = formula_->culprit(random.pick(broken), position_.x(), random) - part.first;
  return 0 <= place && place < part.size ? place : random.below(part.size);
}

[[gnu::cold]] void Mover::serialize(ges::Archive& archive) {
  if (archive.reading()) load();
  for (Part& part : parts_) {
    ges::Archive own = archive.group("part " + std::to_string(part.number));
    own("cursor", part.cursor);
    if (part.vector) part.vector->serialize(own);
    if (part.reals) part.reals->serialize(own);
  }
}

}  // namespace formulas
