// The evaluations already paid for, by their solutions' keys.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"

namespace ges {

// A hash table. It grows up to its capacity and then starts afresh, since a walk seldom returns to
// old solutions. The entries lie in the order of their coming, and a small table of their numbers
// finds them.
class EvaluationCache {
 public:
  struct Entry {
    std::uint64_t key = 0;
    double objective = 0;
    double violation = -1;  // negative while the evaluation is awaited

    bool awaited() const { return violation < 0; }

    // As a user's function gives it.
    Evaluation evaluation() const {
      return {violation == 0 ? objective : violation, objective, violation == 0};
    }

    void serialize(Archive& archive) {
      archive("key", key)("objective", objective)("violation", violation);
    }
  };

  explicit EvaluationCache(std::size_t capacity) : capacity_(capacity), slots_(kFirstSlots) {}

  bool enabled() const { return capacity_ > 0; }
  std::size_t size() const { return entries_.size(); }

  // The key's entry, and whether it is new.
  std::pair<Entry&, bool> enter(std::uint64_t key) {
    if (!entries_.empty() && entries_.back().key == key) return {entries_.back(), false};
    if (const Slot slot = find(key)) return {entries_[(slot & mask()) - 1], false};
    if (size() >= capacity_) {
      entries_.clear();
      index(slots_.size());
    } else if (2 * size() >= slots_.size()) {
      // While it is far from full it grows fourfold, which halves the work of indexing anew.
      index(slots_.size() * (slots_.size() < capacity_ / 2 ? 4 : 2));
    }
    entries_.push_back({.key = key});
    find(key) = tag(key) | static_cast<Slot>(size());
    return {entries_.back(), true};
  }

  void serialize(Archive& archive) {
    archive("entries", entries_);
    if (archive.reading()) index(std::max(kFirstSlots, std::bit_ceil(2 * size())));
  }

 private:
  // An entry's number from 1 in the low bits, and some bits of its key in the rest; or 0.
  using Slot = std::uint32_t;

  static constexpr std::size_t kFirstSlots = 1024;  // one page of memory

  Slot mask() const { return static_cast<Slot>(slots_.size() - 1); }
  Slot tag(std::uint64_t key) const { return static_cast<Slot>(key) & ~mask(); }

  Slot& find(std::uint64_t key) {
    for (Slot at = static_cast<Slot>(key >> 32);; ++at) {
      Slot& slot = slots_[at & mask()];
      if (!slot || ((slot & ~mask()) == tag(key) && entries_[(slot & mask()) - 1].key == key))
        return slot;
    }
  }

  [[gnu::noinline]] void index(std::size_t slots) {
    slots_.assign(slots, 0);
    entries_.reserve(std::min(capacity_, slots / 2));
    for (Slot number = 0; const Entry& entry : entries_)
      find(entry.key) = tag(entry.key) | ++number;
  }

  std::size_t capacity_;
  std::vector<Entry> entries_;
  std::vector<Slot> slots_;
};

}  // namespace ges
