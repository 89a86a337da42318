// A shop's data. Times are whole ticks, held in doubles, where their sums are exact.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace scheduling {

inline constexpr double kCannot = std::numeric_limits<double>::infinity();

// As Python hands it over, already validated. Without families each job is a family of its own.
template <class Setup>
struct Data {
  int jobs, machines, families;
  double ticks_a_unit;
  std::vector<double> processing;  // by job and machine
  std::vector<int> family;         // by job
  std::vector<Setup> setups;       // no matrix, one for all machines, or one for each
  std::vector<Setup> initial;      // by machine and family
};

// `Setup` is the narrowest type that holds every setup, which keeps the matrices in cache.
template <class Setup>
class Shop {
 public:
  // Holds a sum or a difference of a few setups.
  using Delta = std::conditional_t<sizeof(Setup) == 1, std::int16_t,
                                   std::conditional_t<sizeof(Setup) == 2, std::int32_t, double>>;

  explicit Shop(Data<Setup> data)
      : jobs(data.jobs),
        machines(data.machines),
        families(data.families),
        ticks_a_unit(data.ticks_a_unit),
        processing_(std::move(data.processing)),
        family_(std::move(data.family)) {
    // Each row gets one more entry, a zero, for the step to the end of the sequence.
    const std::size_t length = families + 1, matrix_rows = data.setups.size() / families;
    cells_.resize((matrix_rows + machines + 1) * length + kPadding);
    const auto store = [&](const std::vector<Setup>& source, std::size_t first_row) {
      for (std::size_t row = 0; row * families < source.size(); ++row) {
        std::copy_n(&source[row * families], families, &cells_[(first_row + row) * length]);
      }
    };
    store(data.setups, 0);
    store(data.initial, matrix_rows);
    matrices_ = static_cast<int>(matrix_rows / families);
    for (int i = 0; i < machines; ++i) {
      for (int a = 0; a < families; ++a) {
        const std::size_t row = matrices_ == 0 ? machines : matrix_of(i) * families + a;
        rows_.push_back(&cells_[row * length]);
      }
      rows_.push_back(&cells_[(matrix_rows + i) * length]);
    }
    family_.push_back(families);
  }

  Shop(const Shop&) = delete;

  // Rows may be read this far past their end, so that a loop over one needs no remainder.
  static constexpr int kPadding = 16;

  const int jobs, machines, families;
  const double ticks_a_unit;

  // Stands before the first job of a sequence and after its last, with a family of its own.
  int dummy() const { return jobs; }
  int family(int job) const { return family_[job]; }
  double processing(int job, int machine) const { return processing_[job * machines + machine]; }
  bool can_run(int job, int machine) const { return processing(job, machine) < kCannot; }

  // A job's processing times on its fastest machine and on the next.
  std::pair<double, double> two_shortest(int job) const {
    double first = kCannot, second = kCannot;
    for (int i = 0; i < machines; ++i) {
      second = std::min(second, std::max(first, processing(job, i)));
      first = std::min(first, processing(job, i));
    }
    return {first, second};
  }

  int matrices() const { return matrices_; }
  int matrix_of(int machine) const { return matrices_ > 1 ? machine : 0; }

  // A machine's setups, by the family before and then by the family after.
  const Setup* const* setups(int machine) const { return &rows_[machine * (families + 1)]; }

  double setup(int machine, int before, int after) const {
    return setups(machine)[family(before)][family(after)];
  }

  // What a job adds to a machine's finish by standing between two others.
  double insertion_time(int machine, int before, int job, int after) const {
    return setup(machine, before, job) + processing(job, machine) + setup(machine, job, after) -
           setup(machine, before, after);
  }

 private:
  std::vector<double> processing_;
  std::vector<int> family_;
  std::vector<Setup> cells_;
  std::vector<const Setup*> rows_;
  int matrices_;
};

}  // namespace scheduling
