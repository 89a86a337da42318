// A shop's processing and setup times, laid out for the searches.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "scheduling/data.hpp"

namespace scheduling {

// The processing time of a job on a machine that cannot run it.
inline constexpr double kCannot = std::numeric_limits<double>::infinity();

// By machine, its jobs in order.
using Sequences = std::vector<std::vector<int>>;

// A shop, whatever the type of its setups. Code that reads few setups takes this and is compiled
// once. Hot loops take a `Shop`, whose `setup` is no virtual call.
class AnyShop {
 public:
  AnyShop(const AnyShop&) = delete;

  const int jobs, machines, families;
  const int matrices;  // of setups: none, one for all machines, or one for each
  const double ticks_a_unit;

  // Stands before the first job of a sequence and after its last, with a family of its own.
  int dummy() const { return jobs; }
  int family(int job) const { return family_[job]; }
  double processing(int job, int machine) const { return processing_[job * machines + machine]; }
  bool can_run(int job, int machine) const { return processing(job, machine) < kCannot; }
  int matrix_of(int machine) const { return matrices > 1 ? machine : 0; }

  virtual double setup(int machine, int before, int after) const = 0;

  // A job's processing times on its fastest machine and on the next.
  std::pair<double, double> two_shortest(int job) const {
    double first = kCannot, second = kCannot;
    for (int i = 0; i < machines; ++i) {
      second = std::min(second, std::max(first, processing(job, i)));
      first = std::min(first, processing(job, i));
    }
    return {first, second};
  }

 protected:
  // Takes over all of the data but the setups.
  template <class Setup>
  explicit AnyShop(Data<Setup>& data)
      : jobs(data.jobs),
        machines(data.machines),
        families(data.families),
        matrices(static_cast<int>(data.setups.size() / families / families)),
        ticks_a_unit(data.ticks_a_unit),
        processing_(std::move(data.processing)),
        family_(std::move(data.family)) {
    family_.push_back(families);
  }

  ~AnyShop() = default;

 private:
  std::vector<double> processing_;
  std::vector<int> family_;
};

template <class Setup>
class Shop final : public AnyShop {
 public:
  // Holds a sum or a difference of a few setups.
  using Delta = std::conditional_t<sizeof(Setup) == 1, std::int16_t,
                                   std::conditional_t<sizeof(Setup) == 2, std::int32_t, double>>;

  // Rows may be read this far past their end, so that a vector loop over one needs no remainder.
  // So many of the narrowest `Delta` fill an AVX2 register.
  static constexpr int kPadding = 16;

  explicit Shop(Data<Setup> data) : AnyShop(data), rows_(machines * (families + 1)) {
    // The rows of the matrices, then each machine's initial setups, then a row of zeros. Each row
    // gets one more entry, a zero, for the step to the end of the sequence.
    const std::size_t length = families + 1, matrix_rows = data.setups.size() / families;
    cells_ = std::vector<Setup>((matrix_rows + machines + 1) * length + kPadding);
    const auto store = [&](const std::vector<Setup>& source, std::size_t first_row) {
      for (std::size_t row = 0; row * families < source.size(); ++row) {
        std::copy_n(&source[row * families], families, &cells_[(first_row + row) * length]);
      }
    };
    store(data.setups, 0);
    store(data.initial, matrix_rows);
    for (int i = 0; i < machines; ++i) {
      for (int a = 0; a < families; ++a) {
        const std::size_t row = matrices == 0 ? machines : matrix_of(i) * families + a;
        rows_[i * length + a] = &cells_[row * length];
      }
      rows_[i * length + families] = &cells_[(matrix_rows + i) * length];
    }
  }

  // A machine's setups, by the family before and then by the family after.
  const Setup* const* setups(int machine) const { return &rows_[machine * (families + 1)]; }

  double setup(int machine, int before, int after) const override {
    return setups(machine)[family(before)][family(after)];
  }

  // What a job adds to a machine's finish by standing between two others.
  double insertion_time(int machine, int before, int job, int after) const {
    return setup(machine, before, job) + processing(job, machine) + setup(machine, job, after) -
           setup(machine, before, after);
  }

 private:
  std::vector<Setup> cells_;
  std::vector<const Setup*> rows_;
};

}  // namespace scheduling
