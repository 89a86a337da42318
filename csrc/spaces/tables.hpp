// The tables that memories are kept in.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "ges/random.hpp"

namespace spaces {

// Numbers the pairs of a row and a column. If there are too many, they are hashed, and several
// share a number.
class Grid {
 public:
  Grid(std::size_t rows, std::size_t columns) : columns_(columns), size_(rows * columns) {}

  std::size_t size() const { return std::min(size_, kMost); }

  std::uint32_t operator()(std::size_t row, std::size_t column) const {
    const std::uint64_t cell = row * columns_ + column;
    return static_cast<std::uint32_t>(size_ <= kMost ? cell : cell * kGoldenRatio >> (64 - kBits));
  }

 private:
  // The multiplier of Fibonacci hashing: 2^64 divided by the golden ratio.
  static constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  // A million numbers hold a surrogate's weights to 16 MB.
  static constexpr int kBits = 20;
  static constexpr std::size_t kMost = std::size_t{1} << kBits;

  std::size_t columns_, size_;
};

// For each of several owners, the last few distinct numbers that were added.
class Recent {
 public:
  [[gnu::cold]] Recent(std::size_t owners, int length)
      : length_(length), counts_(owners), numbers_(owners * length) {}

  // A number that is there already moves to the front, and a new one drives out the last.
  void add(std::size_t owner, int number) {
    int* numbers = &numbers_[owner * length_];
    int &count = counts_[owner], carried = number;
    for (int k = 0; k < count; ++k) {
      if ((carried = std::exchange(numbers[k], carried)) == number) return;
    }
    if (count < length_) numbers[count++] = carried;
  }

  // Negative if there is none.
  int draw(std::size_t owner, ges::Random& random) const {
    return counts_[owner] ? numbers_[owner * length_ + random.below(counts_[owner])] : -1;
  }

  void serialize(ges::Archive& archive);

 private:
  int length_;
  std::vector<int> counts_, numbers_;
};

// The last few distinct places that were added.
class RecentPlaces {
 public:
  [[gnu::cold]] RecentPlaces(int places, int length) : length_(length), held_(places) {}

  void add(int place) {
    if (std::exchange(held_[place], 1)) return;
    if (std::ssize(ring_) < length_) return ring_.push_back(place);
    held_[std::exchange(ring_[oldest_], place)] = 0;
    if (++oldest_ == length_) oldest_ = 0;
  }

  // Negative if there is none.
  int draw(ges::Random& random) const { return ring_.empty() ? -1 : random.pick(ring_); }

  void serialize(ges::Archive& archive);

 private:
  int length_, oldest_ = 0;
  std::vector<char> held_;
  std::vector<int> ring_;
};

}  // namespace spaces
