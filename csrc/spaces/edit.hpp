// What a move does to an array. Places count from the start of the move's part.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "spaces/draw.hpp"

namespace spaces {

using View = std::span<const Word>;

// New values at up to three places, which differ.
struct Assign {
  int count = 0;
  std::array<int, 3> places{};
  std::array<Word, 3> values{};

  bool empty() const { return count == 0; }

  void apply(std::span<Word> x) const {
    for (int k = 0; k < count; ++k) x[places[k]] = values[k];
  }

  void each_segment(auto visit) const {
    for (int k = 0; k < count; ++k) visit(places[k], places[k] + 1);
  }

  void serialize(ges::Archive& archive);
};

// The bits of [first, end) flip.
struct Invert {
  int first = 0, end = 0;

  bool empty() const { return first == end; }

  void apply(std::span<Word> x) const {
    for (int place = first; place < end; ++place) x[place] ^= 1;
  }

  void each_segment(auto visit) const { visit(first, end); }
  void serialize(ges::Archive& archive);
};

// The segments [a, b) and [c, d) trade places. Either may be empty, and either may be reversed.
struct Trade {
  int a = 0, b = 0, c = 0, d = 0;
  bool reverses_first = false, reverses_second = false;

  bool empty() const { return a == d; }

  void apply(std::span<Word> x) const;

  void each_segment(auto visit) const {
    if (b - a != d - c) return visit(a, d);
    visit(a, b);
    visit(c, d);
  }

  void serialize(ges::Archive& archive);
};

// New values everywhere.
struct Replace {
  Words values;

  bool empty() const { return values.empty(); }
  void apply(std::span<Word> x) const { std::copy(values.begin(), values.end(), x.begin()); }
  void each_segment(auto visit) const { visit(0, static_cast<int>(values.size())); }
  void serialize(ges::Archive& archive);
};

// New values at any number of places, which differ.
struct Patch {
  struct Cell {
    int place = 0;
    Word value = 0;

    void serialize(ges::Archive& archive);
  };

  std::vector<Cell> cells;

  bool empty() const { return cells.empty(); }

  void apply(std::span<Word> x) const {
    for (const auto& [place, value] : cells) x[place] = value;
  }

  void each_segment(auto visit) const {
    for (const Cell& cell : cells) visit(cell.place, cell.place + 1);
  }
};

// One of the five. As a std::variant it would take much longer to compile, in every unit.
struct Edit {
  enum Kind { kAssign, kInvert, kTrade, kReplace, kPatch };  // checkpoints hold these numbers

  Edit() = default;
  Edit(const Assign& one) : kind(kAssign), assign(one) {}
  Edit(const Invert& one) : kind(kInvert), invert(one) {}
  Edit(const Trade& one) : kind(kTrade), trade(one) {}
  Edit(Replace one) : kind(kReplace), replace(std::move(one)) {}
  Edit(Patch one) : kind(kPatch), patch(std::move(one)) {}

  // Calls `work` with the member that `kind` names.
  auto visit(auto work) const {
    if (kind == kAssign) return work(assign);
    if (kind == kTrade) return work(trade);
    if (kind == kPatch) return work(patch);
    return kind == kInvert ? work(invert) : work(replace);
  }

  bool empty() const {
    return visit([](const auto& one) { return one.empty(); });
  }

  void apply(std::span<Word> x) const;

  // Shows `show` the segments, as their first place and their end, outside which nothing changes.
  void each_segment(auto show) const {
    visit([&](const auto& one) { one.each_segment(show); });
  }

  void serialize(ges::Archive& archive);

  Kind kind = kAssign;
  Assign assign;
  Invert invert;
  Trade trade;
  Replace replace;
  Patch patch;
};

}  // namespace spaces
