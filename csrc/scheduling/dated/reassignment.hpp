// The best way to share out the jobs of two identical machines again, in the order that they run.
//
// It is a dynamic programme over how much work the first machine has. That covers every exchange
// of segments and of tails at once, which is how loads are balanced to the tick. It needs the
// tardiness to depend on the loads alone, so no setups, releases or breaks.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "ges/cpu.hpp"
#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

class Reassignment {
 public:
  static bool applies_to(const Instance& instance) {
    return instance.objectives[0] == kTardiness && instance.shop.machines > 1 &&
           instance.is_identical && instance.longest_time <= kLongestTime;
  }

  // Says whether it lowered the tardiness.
  bool improve(Schedule& schedule, int one, int two, ges::Random& random) {
    const Sequence &a = schedule.sequence(one), &b = schedule.sequence(two);
    const double old = a.totals()[kTardiness] + b.totals()[kTardiness];
    if (old == 0 || a.length() + b.length() > kMostJobs) return false;
    merge(a, b, random.uniform());
    size_table(schedule.instance(), a.steps[0].totals[kEnd]);
    ges::vectorised([&] { fill(schedule.instance()); });
    const double* last = row(order_.size());
    const double* best = std::min_element(last, last + width_);
    if (!(*best < old - kRounding * old)) return false;
    const auto jobs = trace(schedule.instance(), best - last);
    schedule.rewrite(one, 0, jobs[0]);
    schedule.rewrite(two, 0, jobs[1]);
    return true;
  }

 private:
  // The table has a row for each job of the two machines, and its width follows the longest job's
  // ticks. These limits keep it to a few megabytes.
  static constexpr int kLongestTime = 600, kMostJobs = 400;
  // The loads that a row covers, over the longest job's time. Good schedules keep the two machines
  // within about one job of each other.
  static constexpr double kWidthInJobs = 1.25;

  // Puts the jobs of both in one order: by the time at which `share` of each is done.
  void merge(const Sequence& a, const Sequence& b, double share) {
    unmerged_.clear();
    for (const Sequence* own : {&a, &b}) {
      for (int at = 1; at <= own->length(); ++at) {
        const Sequence::Step& step = own->steps[at];
        unmerged_.emplace_back(step.start + share * (step.totals[kEnd] - step.start), step.job);
      }
    }
    const auto middle = unmerged_.begin() + a.length();
    order_.resize(unmerged_.size());
    std::merge(unmerged_.begin(), middle, middle, unmerged_.end(), order_.begin());
  }

  void size_table(const Instance& instance, double available) {
    margin_ = static_cast<int>(instance.longest_time) + 1;
    width_ = static_cast<int>(kWidthInJobs * margin_);
    available_ = available;
    table_.resize((order_.size() + 1) * (width_ + margin_) + margin_);
    totals_.resize(order_.size() + 1);
  }

  // Row k has the least tardiness of the first k jobs, for loads near half of their total.
  void fill(const Instance& instance) {
    std::fill(table_.begin(), table_.end(), ges::kInfinity);
    row(0)[-least_load(0)] = 0;
    for (std::size_t k = 0; k < order_.size(); ++k) {
      const int job = order_[k].second, time = static_cast<int>(instance.shop.processing(job, 0));
      totals_[k + 1] = totals_[k] + time;
      const int least = least_load(k + 1), width = width_;
      const double* __restrict on_second = row(k) + (least - least_load(k));
      const double* __restrict on_first = on_second - time;
      double* __restrict next = row(k + 1);
      const double weight = instance.weight[job], late = available_ - instance.due[job];
      const double first_late = late + least, second_late = late + totals_[k + 1] - least;
#pragma omp simd
      for (int i = 0; i < width; ++i) {
        const double x = first_late + i > 0 ? first_late + i : 0.0;
        const double y = second_late - i > 0 ? second_late - i : 0.0;
        const double first = on_first[i] + weight * x, second = on_second[i] + weight * y;
        next[i] = first < second ? first : second;
      }
    }
  }

  std::array<std::vector<int>, 2> trace(const Instance& instance, int index) {
    std::array<std::vector<int>, 2> jobs;
    int load = least_load(order_.size()) + index;
    for (std::size_t k = order_.size(); k-- > 0;) {
      const int job = order_[k].second, time = totals_[k + 1] - totals_[k];
      const auto cost = [&](int before, int own_load) {
        const double late = std::max(0.0, available_ - instance.due[job] + own_load);
        return row(k)[before - least_load(k)] + instance.weight[job] * late;
      };
      const bool on_first = cost(load - time, load) < cost(load, totals_[k + 1] - load);
      jobs[!on_first].push_back(job);
      load -= on_first ? time : 0;
    }
    for (auto& own : jobs) std::reverse(own.begin(), own.end());
    return jobs;
  }

  // Each row has a margin of infinite costs to either side.
  double* row(std::size_t k) { return &table_[k * (width_ + margin_) + margin_]; }
  int least_load(std::size_t k) const { return totals_[k] / 2 - width_ / 2; }

  std::vector<std::pair<double, int>> unmerged_, order_;  // times and jobs
  std::vector<int> totals_;                               // of the times of the first k jobs
  std::vector<double> table_;
  int width_ = 0, margin_ = 0;
  double available_ = 0;
};

}  // namespace scheduling::dated
