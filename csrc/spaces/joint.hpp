// A move of a mixed space's numbers and choices all at once, for parts that depend on each other.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "spaces/reals/sampler.hpp"

namespace spaces {

// It spans the whole array, and treats a discrete variable as a real one that is rounded down.
class Joint final : public Part {
 public:
  static bool covers(const Layout& layout) {
    return !layout.has_total && layout.kind != "permutation" && layout.kind != "partition";
  }

  // Only with several parts, and few enough variables to learn how they go together.
  static bool suits(const std::vector<Layout>& layouts) {
    return std::ranges::count_if(layouts, covers) > 1 &&
           std::ssize(Joint(layouts).variables_) <= reals::Cma::kMostDimensions;
  }

  explicit Joint(const std::vector<Layout>& layouts) {
    for (std::size_t place = 0; const Layout& layout : layouts) {
      for (std::size_t i = 0; i < layout.low.size(); ++i, ++place) {
        if (covers(layout))
          variables_.push_back({place, layout.low[i], layout.high[i], layout.kind == "real"});
      }
    }
  }

  std::vector<Offer> neighborhoods() const override { return {{"drift", {1, /*patient=*/true}}}; }

  Edit draw(int, View x, ges::Random& random) const override {
    const double size = std::pow(0.01, random.uniform());
    Reals point;
    for (const Variable& one : variables_) point.push_back(one.share(x) + size * random.normal());
    return move_to(point, x);
  }

  std::unique_ptr<Memory> memory(int brood) const override {
    return std::make_unique<Sampling>(*this, brood);
  }

  void recombine(std::span<Word>, View, ges::Random&) const override {}

 private:
  // The parts' own moves polish what it finds.
  static constexpr double kPrecision = 0.03;
  static constexpr int kPopulation = 20;

  struct Variable {
    std::size_t place;
    double low, high;
    bool real;

    double width() const { return high - low + !real; }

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
      // From the middle, no option is favoured. The parts' own moves search around the parent.
      const auto middle = [](int) { return 0.5; };
      proposal.edit = joint_.move_to(sampler_.draw(middle, proposal, random), x);
    }

    void repeat(View, Proposal&) const override {}
    void learn(const Proposal& proposal, const ges::Trial& trial) override {
      sampler_.learn(proposal, trial);
    }
    void follow(View, View, const Proposal*) override {}
    void serialize(ges::Archive& archive) override { archive("sampler", sampler_); }

   private:
    const Joint& joint_;
    reals::Sampler sampler_;
  };

  Replace move_to(const Reals& point, View x) const {
    Replace move{{x.begin(), x.end()}};
    for (std::size_t i = 0; i < point.size(); ++i)
      move.values[variables_[i].place] = variables_[i].at(point[i]);
    return move;
  }

  std::vector<Variable> variables_;
};

}  // namespace spaces
