// A stock space: its parts, side by side in one array, and their neighbourhoods.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "spaces/part.hpp"

namespace spaces {

// A part, and where it lies.
struct Section {
  std::unique_ptr<Part> part;
  std::size_t first, size;
  bool real;  // it takes steps of any size
  bool has_total;
  bool jointly;  // the joint part moves it too

  View of(const Words& x) const { return View(x).subspan(first, size); }
  std::span<Word> of(Words& x) const { return std::span(x).subspan(first, size); }
};

struct Neighborhood {
  struct Move {
    const Section& section;
    Edit edit;

    bool can_be_applied(const Words&) const { return !edit.empty(); }
    void apply(Words& x) const { edit.apply(section.of(x)); }
  };

  Move draw(const Words& x, ges::Random& random) const {
    return {section, section.part->draw(kind, section.of(x), random)};
  }

  void list(const Words& x, const auto& visit) const {
    list_edits(x, [&](const Edit& edit) { return visit(Move{section, edit}); });
  }

  void list_edits(const Words& x, const Part::Visitor& visit) const;

  std::string name;
  const Section& section;
  int part;  // the number of its section
  int kind;  // its number among the part's neighbourhoods
  ges::Prior prior;
  const bool listed = section.part->lists(kind);
};

class Space {
 public:
  using State = Words;

  explicit Space(const std::vector<Layout>& layouts);

  std::unique_ptr<ges::Mutator> mutator(const ges::Mutator::Options& options) const;

  void recombine(Words& x, const Words& other, ges::Random& random) const {
    for (const Section& section : sections)
      section.part->recombine(section.of(x), section.of(other), random);
  }

  bool same(const Words& a, const Words& b) const { return a == b; }

  ges::Encoded encode(const Words& x) const;
  Words decode(const ges::Encoded& data) const;

  std::size_t size = 0;
  std::size_t parts = 0;  // not counting the joint part, whose section is the last if there is one
  std::vector<Section> sections;
  std::vector<Neighborhood> neighborhoods;

 private:
  void add(Section section, const std::string& prefix, double weight);
};

}  // namespace spaces
