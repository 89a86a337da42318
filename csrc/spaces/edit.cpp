#include "spaces/edit.hpp"

#include <algorithm>

namespace spaces {

void Trade::apply(std::span<Word> x) const {
  const auto at = [&](int place) { return x.data() + place; };
  if (reverses_first) std::reverse(at(a), at(b));
  if (reverses_second) std::reverse(at(c), at(d));
  if (b - a == d - c) {
    std::swap_ranges(at(a), at(b), at(c));
    return;
  }
  // Three block copies are several times as fast as std::rotate.
  thread_local Words scratch;
  if (scratch.size() < x.size()) scratch = Words(x.size());
  Word* const first = scratch.data();
  Word* const end = std::copy(at(a), at(c), first);
  Word* const after_second = a < c ? std::copy(at(c), at(d), at(a)) : at(d);
  std::copy(first, first + (b - a), std::copy(first + (b - a), end, after_second));
}

void Edit::apply(std::span<Word> x) const {
  visit([&](const auto& one) { one.apply(x); });
}

}  // namespace spaces
