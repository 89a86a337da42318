// A segment of a solution that holds one kind of variable. A mixed space has several.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "ges/mutator.hpp"
#include "spaces/edit.hpp"
#include "spaces/layout.hpp"

namespace spaces {

// The attributes that a move adds to a solution, and as many that it drops. An attribute is a fact
// such as "job 7 has the value 2" or "city 3 is next to city 9".
struct Attributes {
  // Trading two segments of a sequence breaks four links, and no move breaks more.
  static constexpr int kMost = 4;

  int count = 0;
  std::array<std::uint32_t, kMost> added{}, dropped{};

  void serialize(ges::Archive& archive);
};

// A part may describe its moves in several ways, such as by links and by places.
inline constexpr int kMostAttributeSets = 2;

// A move, with what its part needs in order to learn from it.
struct Proposal {
  Edit edit;
  int neighborhood = 0;  // among the part's
  int source = 0;        // how its places were chosen

  std::array<Attributes, kMostAttributeSets> attributes{};

  std::array<Word, 2> anchors{};  // the items of a sequence that it brings together
  std::uint64_t seed = 0;  // of a sequence move's other choices, so that they can be made again

  Reals sample;               // of a distribution over reals
  std::uint64_t restart = 0;  // the number of the distribution that gave the sample

  void serialize(ges::Archive& archive);
};

// What one walk has learnt of a part.
class Memory {
 public:
  virtual ~Memory() = default;

  // Fills in a proposal whose neighbourhood is set.
  virtual void propose(View x, const ges::Request& request, Proposal& proposal,
                       ges::Random& random) = 0;
  // Adapts a proposal that was made for another solution to `x`.
  virtual void repeat(View x, Proposal& proposal) const = 0;
  virtual void learn(const Proposal& proposal, const ges::Trial& trial) = 0;
  // The parent changes from `x` to `next`. `move` is null unless that one move did it.
  virtual void follow(View x, View next, const Proposal* move) = 0;
  virtual void serialize(ges::Archive& archive) = 0;
};

class Part {
 public:
  struct NamedPrior {
    const char* name;
    ges::Prior prior;
  };

  // Is shown each move of a neighbourhood, and returns true to see no more.
  using Visitor = std::function<bool(const Edit&)>;

  virtual ~Part() = default;

  virtual std::vector<NamedPrior> neighborhoods() const = 0;
  // A move drawn with no knowledge of the objective. It may be empty.
  virtual Edit draw(int neighborhood, View x, ges::Random& random) const = 0;
  // Whether a neighbourhood's moves are few enough for a descent to try them all.
  virtual bool lists(int /*neighborhood*/) const { return false; }
  // Those of them that begin at one place. Says whether the visitor had enough.
  virtual bool list(int /*neighborhood*/, View, int /*place*/, const Visitor&) const {
    return false;
  }
  virtual std::unique_ptr<Memory> memory(int brood) const = 0;
  // Mixes a second parent into a copy of the first.
  virtual void recombine(std::span<Word> x, View other, ges::Random& random) const = 0;
};

}  // namespace spaces
