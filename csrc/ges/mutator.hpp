// How a walk turns its parent into an offspring.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>

#include "ges/archive.hpp"
#include "ges/erased.hpp"
#include "ges/learning/operator_selection.hpp"
#include "ges/learning/penalty.hpp"
#include "ges/quantiles.hpp"

namespace ges {

// Metropolis's rule: by how much an offspring may be worse than its parent.
struct Threshold {
  double temperature, rounding;

  double draw(Random& random) const {
    return temperature * random.pick(kExponentialQuantiles) + rounding;
  }
};

// What the walk asks for.
struct Request {
  int neighborhood = 0, strength = 1;
  double allowance = 0;      // by how much the offspring may be worse than its parent
  double violation = 0;      // the parent's
  double weight = 0;         // of a unit of violation
  bool blind = false;        // draw uniformly, without regard to what has been learnt
  bool in_place = false;     // moves that their deltas accept may be made on the parent itself
  bool save_parent = false;  // before such moves, if they gain nothing, copy it to the child
};

enum class Effect {
  kNone,       // no move could be applied, or the moves cancelled out
  kRejected,   // the delta is above the allowance
  kApplied,    // the delta is within it, and the parent has been changed in place
  kOffspring,  // the child holds an offspring, which needs evaluating
};

// The record of one mutation.
struct Trace {
  std::uint64_t moves = 0;  // drawn
  double delta = 0;         // of all of them, if that decided the effect
  std::uint64_t key = 0;    // the offspring's hash, if the mutator has keys
  Erased details;           // whatever else the mutator needs in order to learn from it
};

// How an evaluated offspring fared.
struct Trial {
  Change change;         // from the solution that it was made from
  double violation = 0;  // of that solution
  double rise = 0;       // the change, with its violation weighed in
  double gain = 0;       // the credit that it earned
  double objective = 0;  // the offspring's
  double weight = 0;     // of a unit of violation
};

// A run of single moves that came to nothing.
struct Failures {
  int drawn = 0;
  int rejected = 0;    // by their deltas; the others could not be applied
  double highest = 0;  // of those deltas
};

// One walk's mutation operator. Only `mutate` is needed; the defaults learn nothing.
class Mutator {
 public:
  struct Options {
    int brood = 1;        // the offspring that are evaluated at a time
    bool memory = false;  // whether to learn where to move
  };

  virtual ~Mutator() = default;

  virtual Effect mutate(Solution& parent, const Request& request, Solution& child, Trace& trace,
                        Random& random) = 0;

  // Most moves fail, and a tight loop is quicker for those. This draws an allowance and then a
  // move, as the walk would, up to `most` times. Before one that may pass it stops, and rewinds
  // `random`.
  virtual Failures skip_failures(const Solution& /*parent*/, int /*neighborhood*/, const Threshold&,
                                 int /*most*/, Random&) const {
    return {};
  }

  // A neighbourhood's share of the offspring before any has earned credit.
  virtual Prior prior(int /*neighborhood*/) const { return {}; }
  // Whether a worse offspring from it may be accepted.
  virtual bool anneals(int /*neighborhood*/) const { return true; }

  // Keys are hashes of solutions, by which their evaluations can be cached.
  virtual bool has_keys() const { return false; }
  virtual std::uint64_t key(const Solution&) const { return 0; }

  // Whether an offspring's move can be made again on another parent.
  virtual bool repeatable(const Trace&) const { return false; }
  // Makes it again, and says whether that changed anything.
  virtual bool repeat(const Solution& /*parent*/, Solution& /*child*/, Trace&) const {
    return false;
  }

  virtual void learn(const Trace&, const Trial&) {}
  // The parent is about to be replaced: by its own offspring, if there is a trace.
  virtual void follow(const Solution& /*parent*/, const Solution& /*next*/, const Trace*,
                      const Change&) {}

  // What it has learnt, and a trace's details.
  virtual void serialize(Archive&) {}
  virtual void serialize_details(Archive&, Trace&) const {}
};

// A hook: a problem that knows what its solutions are made of may bring a mutator of its own.
template <class P>
concept Mutating = requires(const P problem, Mutator::Options options) {
  { problem.mutator(options) } -> std::same_as<std::unique_ptr<Mutator>>;
};

}  // namespace ges
