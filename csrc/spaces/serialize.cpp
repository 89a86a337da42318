// What a checkpoint holds of a stock space. These names are its format.
//
// They are in one unit because an archive's templates take long to compile in each that uses them.
// Whatever has a size that the space fixes is a span, so that another size is a `ges::Mismatch`.

#include <span>
#include <string>

#include "ges/archive.hpp"
#include "spaces/mutator.hpp"
#include "spaces/reals/sampler.hpp"
#include "spaces/reals/step_sizes.hpp"
#include "spaces/screening.hpp"
#include "spaces/sequences/history.hpp"
#include "spaces/vectors/history.hpp"

namespace spaces {

using ges::Archive;
using std::span;

// Moves that wait for their evaluations.

[[gnu::cold]] void Assign::serialize(Archive& archive) {
  archive("count", count)("places", places)("values", values);
}

[[gnu::cold]] void Invert::serialize(Archive& archive) { archive("first", first)("end", end); }

[[gnu::cold]] void Trade::serialize(Archive& archive) {
  archive("first", a)("first_end", b)("second", c)("second_end", d);
  archive("reverses_first", reverses_first)("reverses_second", reverses_second);
}

[[gnu::cold]] void Replace::serialize(Archive& archive) { archive("values", values); }

[[gnu::cold]] void Patch::Cell::serialize(Archive& archive) {
  archive("place", place)("value", value);
}

[[gnu::cold]] void Edit::serialize(Archive& archive) {
  archive("kind", kind)("assign", assign)("invert", invert)("trade", trade)("replace", replace);
  if (kind == kPatch) archive("patch", patch.cells);  // so other searches need no such field
}

[[gnu::cold]] void Attributes::serialize(Archive& archive) {
  archive("count", count)("added", added)("dropped", dropped);
}

[[gnu::cold]] void Proposal::serialize(Archive& archive) {
  archive("edit", edit)("neighborhood", neighborhood)("source", source)("attributes", attributes);
  archive("joined_items", anchors)("seed", seed)("sample", sample)("restart", restart);
}

[[gnu::cold]] void Mutator::serialize_details(Archive& archive, ges::Trace& trace) const {
  auto& [proposal, part, offset] = trace.details.as<FirstMove>();
  archive("proposal", proposal)("part", part)("objective_offset", offset);
}

// What the walk has learnt.

[[gnu::cold]] void Mutator::serialize(Archive& archive) {
  archive("parent_key", parent_key_)("objective_offsets", span(offsets_));
  for (std::size_t part = 0; part < memories_.size(); ++part)
    archive("part " + std::to_string(part), *memories_[part]);
}

// Of sequences and vectors.

[[gnu::cold]] void Recent::serialize(Archive& archive) {
  archive("counts", span(counts_))("newest_first", span(numbers_));
}

[[gnu::cold]] void RecentPlaces::serialize(Archive& archive) {
  archive("is_listed", span(held_))("places", ring_)("oldest_index", oldest_);
  archive.require(std::ssize(ring_) <= length_);
}

[[gnu::cold]] void sequences::History::serialize(Archive& archive) {
  archive("recent_neighbors", neighbors)("recent_places", old_places);
  archive("item_starts", span(starts))("places_by_item", span(by_item));
  archive("place_ranks", span(rank))("place_zones", span(zone));
}

[[gnu::cold]] void vectors::History::serialize(Archive& archive) {
  archive("recent_places", changed)("recent_values", old_values)("recent_partners", partners);
  archive("places_of_zeros", by_bit[0])("places_of_ones", by_bit[1])("place_ranks", span(rank));
  archive("last_place", last);
}

[[gnu::cold]] void Surrogate::Weight::serialize(Archive& archive) {
  archive("mean", mean)("variance", variance)("seen_at", seen)("dropped_at", dropped);
}

[[gnu::cold]] void Surrogate::Residual::serialize(Archive& archive) {
  archive("bias", bias)("variance", variance)("mean_error", error);
}

[[gnu::cold]] void Surrogate::serialize(Archive& archive) {
  archive("unit", unit_)("prior_variance", prior_)("drift_variance", drift_)("moves", now_);
  if (archive.reading()) weights_ = std::vector<Weight>(unit_ ? attributes_ : 0);
  archive("weights", span(weights_))("residuals", span(residuals_));
}

[[gnu::cold]] void ScreeningModel::serialize(Archive& archive) {
  archive("source_selection", span(sources));
  archive("objective_surrogates", span<Surrogate>(objective).first(attribute_sets));
  archive("violation_surrogates", span<Surrogate>(violation).first(attribute_sets));
}

// Of real numbers.

[[gnu::cold]] void reals::StepSizes::serialize(Archive& archive) {
  archive("step_sizes", span(sizes_));
}

[[gnu::cold]] void reals::Cma::serialize(Archive& archive) {
  archive("mean", mean_)("population", lambda_);
  if (archive.reading()) *this = mean_.empty() ? Cma() : Cma(mean_, sigma_, lambda_);
  archive("generation", generation_)("stalled_generations", stalled_)("terminated", terminated_);
  archive("sigma", sigma_)("largest_deviation", spread_)("best_cost", best_);
  archive("covariance_path", span(path_))("sigma_path", span(sigma_path_));
  archive("covariance", span(covariance_))("cholesky_factor", span(factor_));
  archive("sample_steps", steps_);
}

[[gnu::cold]] void reals::Sampler::serialize(Archive& archive) {
  archive("cma", cma_)("restarts", restarts_);
  archive("sample_objectives", objectives_)("sample_violations", violations_);
  archive.require(cma_.dimensions() == (restarts_ ? std::ssize(point_) : 0));
}

}  // namespace spaces
