// A move of a mixed space's numbers and choices all at once, for parts that depend on each other.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "spaces/parts.hpp"
#include "spaces/reals/sampler.hpp"

namespace spaces::reals {

// It spans the whole array, and treats a discrete variable as a real one that is rounded down.
class Joint final : public Part {
 public:
  [[gnu::cold]] explicit Joint(const std::vector<Layout>& layouts) {
    for (std::size_t place = 0; const Layout& layout : layouts) {
      const bool covered = joint_covers(layout);
      parts_ += covered;
      for (std::size_t i = 0; i < layout.low.size(); ++i, ++place) {
        if (covered) variables_.push_back({place, layout.low[i], layout.high[i], layout.is_real()});
      }
    }
  }

  // Only with several parts, and few enough variables to learn their covariance.
  bool is_useful() const { return parts_ > 1 && std::ssize(variables_) <= Cma::kMostDimensions; }

  [[gnu::cold]] std::vector<NamedPrior> neighborhoods() const override {
    return {{"drift", {1, /*patient=*/true}}};
  }

  Edit draw(int, View x, ges::Random& random) const override {
    const double size = std::pow(kShortestBlindStep, random.uniform());
    Reals point(variables_.size());
    for (std::size_t i = 0; i < point.size(); ++i)
      point[i] = variables_[i].share(x) + size * random.normal();
    return move_to(point, x);
  }

  [[gnu::cold]] std::unique_ptr<Memory> memory(int brood) const override {
    return std::make_unique<Sampling>(*this, brood);
  }

  void recombine(std::span<Word>, View, ges::Random&) const override {}

 private:
  // These were found by trial on the mixed problems of docs/benchmarks.md.

  // It restarts at this spread, long before it converges: the parts' own moves refine what it
  // finds.
  static constexpr double kPrecision = 0.03;
  // The least number of samples in a generation.
  static constexpr int kPopulation = 20;
  // With nothing learnt, steps are from this part of a range up to all of it.
  static constexpr double kShortestBlindStep = 0.01;

  struct Variable {
    std::size_t place;
    double low, high;
    bool real;

    double width() const { return high - low + !real; }

    // Where its value lies in its range, from 0 to 1. `at` is the inverse.
    double share(View x) const {
      return width() > 0 ? ((real ? as_real(x[place]) : x[place] + 0.5) - low) / width() : 0;
    }

    Word at(double share) const {
      const double value = std::clamp(low + share * width(), low, high);
      return real ? as_word(value) : static_cast<Word>(std::floor(value));
    }
  };

  class Sampling final : public Memory {
   public:
    Sampling(const Joint& joint, int brood)
        : joint_(joint),
          sampler_(static_cast<int>(joint.variables_.size()), std::max(brood, kPopulation),
                   kPrecision) {}

    void propose(View x, const ges::Request&, Proposal& proposal, ges::Random& random) override {
      // It starts in the middle of the cube, which favours no option of a choice.
      // The parts' own moves search around the parent.
      const auto middle = [](int) { return 0.5; };
      proposal.edit = joint_.move_to(sampler_.draw(middle, proposal, random), x);
    }

    void repeat(View, Proposal&) const override {}
    void learn(const Proposal& proposal, const ges::Trial& trial) override {
      sampler_.learn(proposal, trial);
    }
    void follow(View, View, const Proposal*) override {}
    void serialize(ges::Archive& archive) override { sampler_.serialize(archive); }

   private:
    const Joint& joint_;
    Sampler sampler_;
  };

  [[gnu::noinline]] Replace move_to(const Reals& point, View x) const {
    Replace move{{x.begin(), x.end()}};
    for (std::size_t i = 0; i < point.size(); ++i)
      move.values[variables_[i].place] = variables_[i].at(point[i]);
    return move;
  }

  int parts_ = 0;  // that it covers
  std::vector<Variable> variables_;
};

}  // namespace spaces::reals
