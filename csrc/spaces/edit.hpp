// What a move does to an array. Places count from the start of the move's part.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <variant>

#include "ges/archive.hpp"
#include "spaces/draw.hpp"

namespace spaces {

using View = std::span<const Word>;

// New values at up to three places, which differ.
struct Assign {
  static constexpr const char* name = "assign";

  int count = 0;
  std::array<int, 3> places{};
  std::array<Word, 3> values{};

  bool empty() const { return count == 0; }

  void apply(std::span<Word> x) const {
    for (int k = 0; k < count; ++k) x[places[k]] = values[k];
  }

  void each_stretch(auto visit) const {
    for (int k = 0; k < count; ++k) visit(places[k], places[k] + 1);
  }

  void serialize(ges::Archive& archive) {
    archive("count", count)("places", places)("values", values);
  }
};

// The bits of [first, end) flip.
struct Invert {
  static constexpr const char* name = "invert";

  int first = 0, end = 0;

  bool empty() const { return first == end; }

  void apply(std::span<Word> x) const {
    for (int place = first; place < end; ++place) x[place] ^= 1;
  }

  void each_stretch(auto visit) const { visit(first, end); }
  void serialize(ges::Archive& archive) { archive("first", first)("end", end); }
};

// The stretches [a, b) and [c, d) trade places. Either may be empty, and either may turn round.
struct Trade {
  static constexpr const char* name = "trade";

  int a = 0, b = 0, c = 0, d = 0;
  bool turns_first = false, turns_second = false;

  bool empty() const { return a == d; }

  void apply(std::span<Word> x) const {
    const auto at = [&](int place) { return x.begin() + place; };
    if (turns_first) std::reverse(at(a), at(b));
    if (turns_second) std::reverse(at(c), at(d));
    if (b - a == d - c) {
      std::swap_ranges(at(a), at(b), at(c));
    } else {
      // Three block copies are several times as fast as std::rotate.
      thread_local Words old;
      old.assign(at(a), at(c));
      const auto after_second = a < c ? std::copy(at(c), at(d), at(a)) : at(d);
      std::copy(old.begin(), old.begin() + (b - a),
                std::copy(old.begin() + (b - a), old.end(), after_second));
    }
  }

  void each_stretch(auto visit) const {
    if (b - a != d - c) return visit(a, d);
    visit(a, b);
    visit(c, d);
  }

  void serialize(ges::Archive& archive) {
    archive("first", a)("first_end", b)("second", c);
    archive("second_end", d)("turns_first", turns_first)("turns_second", turns_second);
  }
};

// New values everywhere.
struct Replace {
  static constexpr const char* name = "replace";

  Words values;

  bool empty() const { return values.empty(); }
  void apply(std::span<Word> x) const { std::ranges::copy(values, x.begin()); }
  void each_stretch(auto visit) const { visit(0, static_cast<int>(values.size())); }
  void serialize(ges::Archive& archive) { archive("values", values); }
};

using Edit = std::variant<Assign, Invert, Trade, Replace>;

inline bool is_empty(const Edit& edit) {
  return std::visit([](const auto& one) { return one.empty(); }, edit);
}

inline void perform(const Edit& edit, std::span<Word> x) {
  std::visit([&](const auto& one) { one.apply(x); }, edit);
}

// Shows `visit` the stretches, as their first place and their end, outside which nothing changes.
inline void each_stretch(const Edit& edit, auto visit) {
  std::visit([&](const auto& one) { one.each_stretch(visit); }, edit);
}

}  // namespace spaces
