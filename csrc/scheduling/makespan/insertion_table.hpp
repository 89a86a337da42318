// For each job and family: if the job left its machine, the least setup that a job of that family
// would add there.
#pragma once

#include <algorithm>
#include <vector>

#include "ges/cpu.hpp"
#include "scheduling/makespan/sequence.hpp"
#include "scheduling/makespan/transposed_setups.hpp"

namespace scheduling {

// A cold search rejects hundreds of moves for each that it accepts. With this table a rejected move
// costs a look-up rather than a scan, and an accepted one a few vector passes.
template <class Setup>
class InsertionTable {
 public:
  using Delta = typename Shop<Setup>::Delta;

  InsertionTable(const Shop<Setup>& shop, const TransposedSetups<Setup>& transposed)
      : transposed_(transposed),
        jobs_(shop.jobs),
        stride_((shop.families + kLanes - 1) / kLanes * kLanes),
        cells_(transposed.empty() ? 0 : (shop.jobs + shop.machines) * stride_) {}

  // False for a shop that is too large.
  bool can_be_filled() const { return !cells_.empty(); }

  // Row `jobs + machine` is for that machine with no job leaving.
  Delta at(int row, int family) const { return cells_[row * stride_ + family]; }

  // The scans that cost about as much as one `fill`.
  int worth_in_scans() const { return 1 + stride_ / kLanes; }

  // Works out the rows of one machine and its jobs.
  [[gnu::noinline]] void fill(const Sequence<Setup>& sequence) {
    gaps_.resize((sequence.length() + 1) * stride_);
    ges::vectorised([&] { fill_rows(sequence); });
  }

 private:
  static constexpr int kLanes = Shop<Setup>::kPadding;

  void fill_rows(const Sequence<Setup>& sequence) {
    const int length = sequence.length();
    for (int gap = 0; gap <= length; ++gap) between(sequence, gap, gap + 1, &gaps_[gap * stride_]);
    for (int at = 1; at <= length; ++at) between(sequence, at - 1, at + 1, row(sequence.jobs[at]));

    // A job's row now holds the gap that it would leave. Running minima bring in the gaps before
    // it on the way up, and those after it on the way down.
    Delta* least = row(jobs_ + sequence.machine);
    std::copy_n(&gaps_[0], stride_, least);
    for (int at = 2; at <= length; ++at)
      lower(row(sequence.jobs[at]), least, &gaps_[(at - 1) * stride_]);
    std::copy_n(&gaps_[length * stride_], stride_, least);
    for (int at = length - 1; at >= 1; --at)
      lower(row(sequence.jobs[at]), least, &gaps_[at * stride_]);
    for (int f = 0; f < stride_; ++f) least[f] = std::min(least[f], gaps_[f]);
  }

  Delta* row(int index) { return &cells_[index * stride_]; }

  // By family, the setup that a job adds by standing between two positions.
  void between(const Sequence<Setup>& sequence, int from, int to, Delta* __restrict out) const {
    const Setup* __restrict in = sequence.setups[sequence.families[from]];
    const Setup* __restrict on = transposed_.into(sequence.machine, sequence.families[to]);
    const Delta old = sequence.arc(from, to);
    for (int block = 0, end = stride_; block < end; block += kLanes) {
#pragma omp simd
      for (int f = 0; f < kLanes; ++f)
        out[block + f] = static_cast<Delta>(in[block + f] + on[block + f] - old);
    }
  }

  // Lowers `own` to the running minimum `least`, and then that to `next`.
  void lower(Delta* __restrict own, Delta* __restrict least, const Delta* __restrict next) const {
    for (int block = 0, end = stride_; block < end; block += kLanes) {
#pragma omp simd
      for (int f = 0; f < kLanes; ++f) {
        own[block + f] = std::min(own[block + f], least[block + f]);
        least[block + f] = std::min(least[block + f], next[block + f]);
      }
    }
  }

  const TransposedSetups<Setup>& transposed_;
  int jobs_, stride_;
  std::vector<Delta> cells_;  // by row and family
  std::vector<Delta> gaps_;   // by gap and family, while a machine is filled
};

}  // namespace scheduling
