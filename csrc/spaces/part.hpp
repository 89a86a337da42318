// A stretch of a solution that holds one kind of variable. A mixed space has several.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "ges/mutator.hpp"
#include "spaces/edit.hpp"
#include "spaces/layout.hpp"
#include "spaces/surrogate.hpp"

namespace spaces {

// A move, with what its part needs in order to learn from it.
struct Proposal {
  Edit edit;
  int neighborhood = 0;  // among the part's
  int source = 0;        // how its places were chosen

  std::array<Attributes, 2> attributes{};  // in each of the part's views
  std::array<Word, 2> anchors{};           // the items of a sequence that it brings together
  std::uint64_t details = 0;               // the seed of its other choices
  Reals sample;                            // of a distribution over reals

  void serialize(ges::Archive& archive) {
    archive("edit", edit)("neighborhood", neighborhood)("source", source);
    archive("attributes", attributes)("anchors", anchors)("details", details);
    archive("sample", sample);
  }
};

// What one walk has learnt of a part.
class Memory {
 public:
  virtual ~Memory() = default;

  // Fills in a proposal whose neighbourhood is set.
  virtual void propose(View x, const ges::Request& request, Proposal& proposal,
                       ges::Random& random) = 0;
  // Fits a proposal to another solution.
  virtual void repeat(View x, Proposal& proposal) const = 0;
  virtual void learn(const Proposal& proposal, const ges::Trial& trial) = 0;
  // The walk moves on: by this move, or with none in any way.
  virtual void follow(View x, View next, const Proposal* move) = 0;
  virtual void serialize(ges::Archive& archive) = 0;
};

class Part {
 public:
  struct Offer {
    const char* name;
    ges::Prior prior;
  };

  virtual ~Part() = default;

  virtual std::vector<Offer> neighborhoods() const = 0;
  // A move drawn with no knowledge of the objective. It may be empty.
  virtual Edit draw(int neighborhood, View x, ges::Random& random) const = 0;
  virtual std::unique_ptr<Memory> memory(int brood) const = 0;
  // Mixes a second parent into a copy of the first.
  virtual void recombine(std::span<Word> x, View other, ges::Random& random) const = 0;
};

}  // namespace spaces
