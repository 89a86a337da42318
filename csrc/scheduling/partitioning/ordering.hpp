// Sorting and selecting by a number. Each item's key is worked out once, and the algorithms are
// compiled once for all types of item.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace scheduling {

struct Keyed {
  double key;
  std::size_t index;

  bool operator<(const Keyed& other) const { return key < other.key; }
};

// Lets `arrange` reorder the items' keys and drop some, and does the same to the items.
template <class Item>
void arrange_by(std::vector<Item>& items, const auto& key, const auto& arrange) {
  std::vector<Keyed> keys(items.size());
  for (std::size_t k = 0; k < keys.size(); ++k) keys[k] = {static_cast<double>(key(items[k])), k};
  std::vector<Item> arranged(arrange(keys.data(), keys.data() + keys.size()));
  for (std::size_t k = 0; k < arranged.size(); ++k) arranged[k] = items[keys[k].index];
  items.swap(arranged);
}

[[gnu::noinline]] inline std::size_t sort_keys(Keyed* first, Keyed* last) {
  std::sort(first, last);
  return last - first;
}

[[gnu::noinline]] inline void partition_keys(Keyed* first, Keyed* pivot, Keyed* last) {
  std::nth_element(first, pivot, last);
}

// The lowest key comes first.
void sort_by(auto& items, const auto& key) { arrange_by(items, key, sort_keys); }

// Leaves the `most` items of highest worth, in no particular order.
void truncate_to_best(auto& items, std::size_t most, const auto& worth) {
  if (items.size() <= most) return;
  const auto key = [&](const auto& item) { return -worth(item); };
  arrange_by(items, key, [&](Keyed* first, Keyed* last) {
    partition_keys(first, first + most - 1, last);
    return most;
  });
}

}  // namespace scheduling
