// Finds a machine's columns of highest prize, by a beam search that adds one job at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/stop.hpp"
#include "scheduling/partitioning/columns.hpp"
#include "scheduling/partitioning/ordering.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

class Pricing {
 public:
  enum Direction { kForwards, kBackwards };

  // `rate` is the prize that a tick of the machine's time can be expected to earn.
  Pricing(const AnyShop& shop, int machine, Direction direction, const Prices& prices, double rate,
          double target)
      : rate_(rate), target_(target), backwards_(direction == kBackwards) {
    choose_jobs(shop, machine, prices);
    const int start = static_cast<int>(jobs_.size());
    arcs_ = std::vector<std::vector<Arc>>(start + 1);
    for (int from = 0; from <= start; ++from) {
      const int before = from < start ? jobs_[from] : shop.dummy();
      for (int to = 0; to < start; ++to) {
        const int job = jobs_[to];
        const double setup =
            backwards_ ? shop.setup(machine, job, before) : shop.setup(machine, before, job);
        const double time = setup + shop.processing(job, machine);
        if (to != from && time <= target) arcs_[from].push_back({time, prices[job], to});
      }
      if (from < start)
        truncate_to_best(arcs_[from], kMostArcs, [&](Arc arc) { return gain(arc); });
      sort_by(arcs_[from], [](Arc arc) { return arc.time; });
    }
    for (const int job : jobs_)
      closing_.push_back(backwards_ ? shop.setup(machine, shop.dummy(), job) : 0);
    closing_.push_back(0);
    look_ahead();
    labels_.push_back({.last = start});
  }

  // Adds at most `width` columns. Some may hold the same jobs, or end just past the target.
  void run(std::size_t width, ges::Watch& watch, Columns& columns) {
    for (std::size_t first = 0; first < labels_.size() && !watch.expired();) {
      const std::size_t end = labels_.size();
      add_labels(best_steps(std::exchange(first, end), width));
    }
    std::vector<int> best(labels_.size());
    std::iota(best.begin(), best.end(), 0);
    truncate_to_best(best, width, [&](int label) { return labels_[label].prize; });
    std::vector<std::uint16_t> sequence;
    for (const int label : best) {
      sequence.clear();
      for (int at = label; at > 0; at = labels_[at].parent)
        sequence.push_back(jobs_[labels_[at].last]);
      if (!backwards_) std::reverse(sequence.begin(), sequence.end());
      columns.add(sequence, labels_[label].finish + closing_[labels_[label].last]);
    }
  }

  std::size_t labels() const { return labels_.size(); }

 private:
  // A machine looks only at the jobs that gain most on it, whose set then fits in two words, and
  // after each job only at the best next ones.
  static constexpr std::size_t kMostJobs = 128, kMostArcs = 16;
  // A sequence so many nats behind the best would hardly ever be drawn, and is dropped. So is a job
  // that alone loses half of that.
  static constexpr float kReach = 16;
  // Looking ahead, each further job counts for this share of the one before, since it may have been
  // used by then. After so many passes the rest counts for little.
  static constexpr double kDiscount = 0.6;
  static constexpr int kLookAheadPasses = 6;
  // The hash table of new labels is at most a third full, so that probes are short.
  static constexpr std::size_t kSlotsALabel = 3;

  struct Arc {
    double time;
    float price;
    int to;
  };

  // A partial sequence. Jobs go by their places in `jobs_`.
  struct Label {
    std::array<std::uint64_t, kMostJobs / 64> held{};
    double finish = 0;
    float prize = 0;
    int last, parent = 0;

    bool holds(int job) const { return held[job / 64] >> job % 64 & 1; }
    std::size_t hash() const { return ges::Random::stream(held[0], held[1], last).bits(); }
  };

  // A label and one more job.
  struct Step {
    float promise;  // its prize, and what the time that is left can be expected to earn
    int label;
    const Arc* arc;
  };

  // Leaves the `most` best, with the worst of them last. Steps are too many to go through `Keyed`.
  static void truncate(std::vector<Step>& steps, std::size_t most) {
    if (steps.size() <= most) return;
    const auto better = [](const Step& a, const Step& b) { return a.promise > b.promise; };
    std::nth_element(steps.begin(), steps.begin() + most - 1, steps.end(), better);
    steps.erase(steps.begin() + most, steps.end());
  }

  double gain(const Arc& arc) const { return arc.price - rate_ * arc.time; }

  void choose_jobs(const AnyShop& shop, int machine, const Prices& prices) {
    const auto gain = [&](int job) { return prices[job] - rate_ * shop.processing(job, machine); };
    for (int job = 0; job < shop.jobs; ++job) {
      if (shop.processing(job, machine) <= target_ && gain(job) > -kReach / 2)
        jobs_.push_back(static_cast<std::uint16_t>(job));
    }
    truncate_to_best(jobs_, kMostJobs, gain);
  }

  // Estimates what the jobs that can follow each job will gain.
  void look_ahead() {
    ahead_ = std::vector<double>(jobs_.size());
    for (int pass = 0; pass < kLookAheadPasses; ++pass) {
      for (std::size_t job = 0; job < jobs_.size(); ++job) {
        double best = -ges::kInfinity;
        for (const Arc& arc : arcs_[job]) best = std::max(best, gain(arc) + ahead_[arc.to]);
        ahead_[job] = kDiscount * std::max<double>(best, -kReach);
      }
    }
  }

  // The most promising ways to lengthen the labels from `first` on.
  std::vector<Step> best_steps(std::size_t first, std::size_t width) const {
    std::vector<Step> steps;
    float least = best_prize_ - kReach;
    for (int at = static_cast<int>(first); std::cmp_less(at, labels_.size()); ++at) {
      const Label& label = labels_[at];
      for (const Arc& arc : arcs_[label.last]) {
        const double left = target_ - label.finish - arc.time;
        if (left < 0) break;
        const auto to_come = static_cast<float>(std::max(0.0, rate_ * left + ahead_[arc.to]));
        const float promise = label.prize + arc.price + to_come;
        if (promise > least && !label.holds(arc.to)) steps.push_back({promise, at, &arc});
      }
      // Truncating only at twice the width takes constant time for each step.
      if (steps.size() > 2 * width) {
        truncate(steps, width);
        least = steps.back().promise;
      }
    }
    truncate(steps, width);
    return steps;
  }

  // Of two labels with the same jobs and the same last one, the quicker stays.
  void add_labels(const std::vector<Step>& steps) {
    std::vector<int> table(std::bit_ceil(kSlotsALabel * steps.size()));
    for (const Step& step : steps) {
      Label label = labels_[step.label];
      label.parent = step.label;
      label.last = step.arc->to;
      label.held[label.last / 64] |= std::uint64_t{1} << label.last % 64;
      label.finish += step.arc->time;
      label.prize += step.arc->price;
      best_prize_ = std::max(best_prize_, label.prize);

      const auto differs = [&](int other) {
        return other && (labels_[other].held != label.held || labels_[other].last != label.last);
      };
      std::size_t slot = label.hash();
      while (differs(table[slot &= table.size() - 1])) ++slot;
      if (table[slot] == 0) {
        table[slot] = static_cast<int>(labels_.size());
        labels_.push_back(label);
      } else if (label.finish < labels_[table[slot]].finish) {
        labels_[table[slot]] = label;
      }
    }
  }

  const double rate_, target_;
  const bool backwards_;
  std::vector<double> closing_;  // the initial setup, where it comes last
  std::vector<std::uint16_t> jobs_;
  std::vector<std::vector<Arc>> arcs_;  // from each job and then from the start, quickest first
  std::vector<double> ahead_;
  std::vector<Label> labels_;  // by length
  float best_prize_ = 0;
};

}  // namespace scheduling
