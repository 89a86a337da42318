#include "spaces/mutator.hpp"

#include <cmath>
#include <utility>

namespace spaces {
namespace {

// A real such as 0.5 has only high bits, most of which a product would lose. This adds them to the
// low ones.
std::uint64_t mix(std::uint64_t word) { return word + (word >> 32); }

}  // namespace

[[gnu::cold]] Mutator::Mutator(const Space& space, const Options& options)
    : space_(space), factors_(space.size), offsets_(space.sections.size()) {
  ges::Random random;
  for (std::uint64_t& factor : factors_) factor = random.bits() | 1;
  if (!options.memory) return;
  for (const Section& section : space.sections)
    memories_.push_back(section.part->memory(options.brood));
}

ges::Effect Mutator::mutate(ges::Solution& original, const ges::Request& request,
                            ges::Solution& offspring, ges::Trace& trace, ges::Random& random) {
  const Words& parent = original.as<Words>();
  Words& child = offspring.as<Words>();
  auto& [proposal, part, offset] = trace.details.as<FirstMove>();
  const Neighborhood& neighborhood = space_.neighborhoods[request.neighborhood];
  const Section& section = neighborhood.section;
  part = neighborhood.part;
  offset = offsets_[part];
  trace.moves = 1;
  propose(neighborhood, parent, request, proposal, random);
  if (proposal.edit.empty()) return ges::Effect::kNone;
  child = parent;
  proposal.edit.apply(section.of(child));
  // A sample of a distribution replaces the whole part, so no further moves are added to it.
  const bool replaces = proposal.edit.kind == Edit::kReplace;
  if (request.strength == 1 || replaces) {
    trace.key = parent_key_;
    proposal.edit.each_segment([&](int first, int end) {
      for (std::size_t i = section.first + first; i < section.first + end; ++i) {
        trace.key += factors_[i] * (mix(child[i]) - mix(parent[i]));
      }
    });
  } else {
    for (; trace.moves < static_cast<std::uint64_t>(request.strength); ++trace.moves) {
      if (request.blind || section.has_total || section.real || memories_.empty()) {
        neighborhood.draw(child, random).apply(child);
        continue;
      }
      // The memory describes the parent, so a move is drawn for that and then adapted to the child.
      propose(neighborhood, parent, request, further_, random);
      if (further_.edit.empty()) continue;
      memories_[part]->repeat(section.of(child), further_);
      further_.edit.apply(section.of(child));
    }
    trace.key = key(offspring);
  }
  // A distribution must learn even from a sample that is the parent again.
  const bool sampled = replaces && !memories_.empty();
  return trace.key == parent_key_ && !sampled ? ges::Effect::kNone : ges::Effect::kOffspring;
}

ges::Prior Mutator::prior(int neighborhood) const {
  return space_.neighborhoods[neighborhood].prior;
}

// Real steps come in all sizes, which no one temperature suits, so they accept nothing worse.
bool Mutator::anneals(int neighborhood) const {
  return !space_.neighborhoods[neighborhood].section.real;
}

// A sum over the places, so that `mutate` can update it from those that a move touches.
std::uint64_t Mutator::key(const ges::Solution& solution) const {
  const Words& x = solution.as<Words>();
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += factors_[i] * mix(x[i]);
  return sum;
}

bool Mutator::repeatable(const ges::Trace& trace) const {
  const FirstMove& move = trace.details.as<FirstMove>();
  return trace.moves == 1 && !memories_.empty() && !space_.sections[move.part].has_total &&
         move.proposal.edit.kind != Edit::kReplace;
}

bool Mutator::repeat(const ges::Solution& parent, ges::Solution& child, ges::Trace& trace) const {
  FirstMove& move = trace.details.as<FirstMove>();
  const Section& section = space_.sections[move.part];
  memories_[move.part]->repeat(section.of(parent.as<Words>()), move.proposal);
  child = parent;
  move.proposal.edit.apply(section.of(child.as<Words>()));
  trace.key = key(child);
  return child.as<Words>() != parent.as<Words>();
}

void Mutator::learn(const ges::Trace& trace, const ges::Trial& trial) {
  if (trace.moves != 1 || memories_.empty()) return;
  const FirstMove& move = trace.details.as<FirstMove>();
  // A part ranks its samples over time, so what the other parts gained meanwhile is taken out.
  ges::Trial own = trial;
  own.objective -= move.offset;
  memories_[move.part]->learn(move.proposal, own);
}

void Mutator::follow(const ges::Solution& parent, const ges::Solution& next,
                     const ges::Trace* trace, const ges::Change& change) {
  parent_key_ = trace ? trace->key : key(next);
  const FirstMove* move = trace ? &trace->details.as<FirstMove>() : nullptr;
  const auto is_joint = [&](int part) { return std::cmp_equal(part, space_.parts); };
  for (int part = 0; part < std::ssize(memories_); ++part) {
    const Section& section = space_.sections[part];
    const bool own = move && move->part == part;
    if (move && !own) {
      // The joint part knows of the variables that it covers, so their changes are no offset to it.
      const bool covered = is_joint(part) && space_.sections[move->part].jointly;
      if (!covered && std::isfinite(change.objective)) offsets_[part] += change.objective;
      if (!is_joint(move->part)) continue;
    }
    memories_[part]->follow(section.of(parent.as<Words>()), section.of(next.as<Words>()),
                            own && trace->moves == 1 ? &move->proposal : nullptr);
  }
}

void Mutator::propose(const Neighborhood& neighborhood, const Words& x, const ges::Request& request,
                      Proposal& proposal, ges::Random& random) {
  proposal.neighborhood = neighborhood.kind;
  if (memories_.empty()) {
    proposal.edit = neighborhood.draw(x, random).edit;
  } else {
    memories_[neighborhood.part]->propose(neighborhood.section.of(x), request, proposal, random);
  }
}

}  // namespace spaces
