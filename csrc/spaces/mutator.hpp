// A walk's mutation on a stock space, which draws on each part's memory.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "spaces/space.hpp"

namespace spaces {

class Mutator final : public ges::Mutator {
 public:
  Mutator(const Space& space, const Options& options)
      : space_(space), factors_(space.size), shifts_(space.sections.size()) {
    ges::Random random;
    for (std::uint64_t& factor : factors_) factor = random.bits() | 1;
    if (!options.memory) return;
    for (const Section& section : space.sections)
      memories_.push_back(section.part->memory(options.brood));
  }

  ges::Effect mutate(ges::Solution& original, const ges::Request& request, ges::Solution& offspring,
                     ges::Trace& trace, ges::Random& random) override {
    const Words& parent = original.as<Words>();
    Words& child = offspring.as<Words>();
    auto& [proposal, part, shift] = trace.details.as<FirstMove>();
    const Neighborhood& neighborhood = space_.neighborhoods[request.neighborhood];
    const Section& section = neighborhood.section;
    part = neighborhood.part;
    shift = shifts_[part];
    trace.moves = 1;
    propose(neighborhood, parent, request, proposal, random);
    if (is_empty(proposal.edit)) return ges::Effect::kNone;
    child = parent;
    perform(proposal.edit, section.of(child));
    // A sample of a distribution is whole in itself. Further moves are screened on the parent too.
    const bool replaces = std::holds_alternative<Replace>(proposal.edit);
    if (request.strength == 1 || replaces) {
      trace.key = key_;
      each_stretch(proposal.edit, [&](int first, int end) {
        for (std::size_t i = section.first + first; i < section.first + end; ++i) {
          trace.key += factors_[i] * (spread(child[i]) - spread(parent[i]));
        }
      });
    } else {
      for (; trace.moves < static_cast<std::uint64_t>(request.strength); ++trace.moves) {
        if (request.blind || section.has_total || section.real || memories_.empty()) {
          neighborhood.draw(child, random).apply(child);
          continue;
        }
        propose(neighborhood, parent, request, further_, random);
        if (is_empty(further_.edit)) continue;
        memories_[part]->repeat(section.of(child), further_);
        perform(further_.edit, section.of(child));
      }
      trace.key = key(offspring);
    }
    // A distribution must learn even from a sample that is the parent again.
    const bool sampled = replaces && !memories_.empty();
    return trace.key == key_ && !sampled ? ges::Effect::kNone : ges::Effect::kOffspring;
  }

  ges::Prior prior(int neighborhood) const override {
    return space_.neighborhoods[neighborhood].prior;
  }

  // Steps of any size would defeat a temperature, so real numbers accept nothing worse.
  bool anneals(int neighborhood) const override {
    return !space_.neighborhoods[neighborhood].section.real;
  }

  bool has_keys() const override { return true; }

  // Linear in the words, so that a move changes it only by the places that it touches.
  std::uint64_t key(const ges::Solution& solution) const override {
    const Words& x = solution.as<Words>();
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += factors_[i] * spread(x[i]);
    return sum;
  }

  bool repeatable(const ges::Trace& trace) const override {
    const FirstMove& move = trace.details.as<FirstMove>();
    return trace.moves == 1 && !memories_.empty() && !space_.sections[move.part].has_total &&
           !std::holds_alternative<Replace>(move.proposal.edit);
  }

  bool repeat(const ges::Solution& parent, ges::Solution& child, ges::Trace& trace) const override {
    FirstMove& move = trace.details.as<FirstMove>();
    const Section& section = space_.sections[move.part];
    memories_[move.part]->repeat(section.of(parent.as<Words>()), move.proposal);
    child = parent;
    perform(move.proposal.edit, section.of(child.as<Words>()));
    trace.key = key(child);
    return child.as<Words>() != parent.as<Words>();
  }

  void learn(const ges::Trace& trace, const ges::Trial& trial) override {
    if (trace.moves != 1 || memories_.empty()) return;
    const FirstMove& move = trace.details.as<FirstMove>();
    ges::Trial own = trial;
    own.objective -= move.shift;
    memories_[move.part]->learn(move.proposal, own);
  }

  void follow(const ges::Solution& parent, const ges::Solution& next, const ges::Trace* trace,
              const ges::Change& change) override {
    key_ = trace ? trace->key : key(next);
    const FirstMove* move = trace ? &trace->details.as<FirstMove>() : nullptr;
    const auto is_joint = [&](int part) { return std::cmp_equal(part, space_.parts); };
    for (int part = 0; part < std::ssize(memories_); ++part) {
      const Section& section = space_.sections[part];
      const bool own = move && move->part == part;
      if (move && !own) {
        const bool expected = is_joint(part) && space_.sections[move->part].jointly;
        if (!expected && std::isfinite(change.objective)) shifts_[part] += change.objective;
        if (!is_joint(move->part)) continue;
      }
      memories_[part]->follow(section.of(parent.as<Words>()), section.of(next.as<Words>()),
                              own && trace->moves == 1 ? &move->proposal : nullptr);
    }
  }

  void serialize(ges::Archive& archive) override {
    archive("key", key_)("shifts", std::span(shifts_));
    for (std::size_t part = 0; part < memories_.size(); ++part)
      archive("part " + std::to_string(part), *memories_[part]);
  }

  void serialize_details(ges::Archive& archive, ges::Trace& trace) const override {
    auto& [proposal, part, shift] = trace.details.as<FirstMove>();
    archive("proposal", proposal)("part", part)("shift", shift);
  }

 private:
  // The details of a trace.
  struct FirstMove {
    Proposal proposal;
    int part = 0;
    double shift = 0;  // its part's, when it was made
  };

  // Round reals differ in their high bits alone, which a product would lose.
  static std::uint64_t spread(std::uint64_t word) { return word + (word >> 32); }

  void propose(const Neighborhood& neighborhood, const Words& x, const ges::Request& request,
               Proposal& proposal, ges::Random& random) {
    proposal.neighborhood = neighborhood.kind;
    if (memories_.empty()) {
      proposal.edit = neighborhood.draw(x, random).edit;
    } else {
      memories_[neighborhood.part]->propose(neighborhood.section.of(x), request, proposal, random);
    }
  }

  const Space& space_;
  std::vector<std::uint64_t> factors_;
  Reals shifts_;  // for each part, what the others' moves have added to the objective
  std::vector<std::unique_ptr<Memory>> memories_;  // none if the walk is not to learn
  std::uint64_t key_ = 0;                          // of the parent
  Proposal further_;
};

}  // namespace spaces
