// The population's costs and mean genes over the generations, in bounded space.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"
#include "ges/genes.hpp"

namespace ges {

// Adds up the individuals of one generation.
class Census {
 public:
  double best = kInfinity;

  void add(double value, const Genome& genome) {
    const std::size_t genes = genome.genes.size();
    sums_.resize(1 + 3 * genes);
    best = std::min(best, value);
    sums_[0] += value;
    for (std::size_t k = 0; k < genes; ++k) {
      sums_[1 + k] += genome.genes[k].probability;
      sums_[1 + genes + k] += genome.genes[k].strength;
      sums_[1 + 2 * genes + k] += genome.genes[k].intensity();
    }
    ++size_;
  }

  // The generation, the best and the mean value, then the means of P, of A and of P × A by gene.
  std::vector<double> row(std::uint64_t generation) const {
    std::vector<double> row{static_cast<double>(generation), best};
    for (const double sum : sums_) row.push_back(sum / size_);
    return row;
  }

 private:
  std::vector<double> sums_;
  double size_ = 0;
};

class History {
 public:
  using Row = std::vector<double>;

  // About a row for each pixel of a plot.
  static constexpr std::size_t kMostRows = 1000;

  // It holds every stride-th generation. When full, it drops every other row and doubles the
  // stride.
  bool wants(std::uint64_t generation) const { return generation % stride_ == 0; }

  void add(Row row) {
    forget_other_genes(row);
    if (rows_.size() == kMostRows) {
      for (std::size_t i = 1; i < kMostRows / 2; ++i) rows_[i] = std::move(rows_[2 * i]);
      rows_.resize(kMostRows / 2);
      stride_ *= 2;
    }
    rows_.push_back(std::move(row));
  }

  // The record ends with the population as the run left it, whatever the stride.
  void end_with(Row row) {
    forget_other_genes(row);
    if (!rows_.empty() && rows_.back().front() == row.front()) rows_.pop_back();
    rows_.push_back(std::move(row));
  }

  const std::vector<Row>& rows() const { return rows_; }

  void serialize(Archive& archive) { archive("rows", rows_)("stride", stride_); }

 private:
  // A checkpoint may come from a release with other neighbourhoods.
  void forget_other_genes(const Row& row) {
    if (!rows_.empty() && rows_.back().size() != row.size()) rows_.clear();
  }

  std::vector<Row> rows_;
  std::uint64_t stride_ = 1;
};

}  // namespace ges
