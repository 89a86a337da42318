// A forecast of what a move will change, learnt from the moves already evaluated.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "ges/archive.hpp"

namespace spaces {

// The attributes that a move adds to a solution, and as many that it drops. An attribute is a fact
// such as "job 7 has the value 2" or "city 3 is next to city 9".
struct Attributes {
  int count = 0;
  std::array<std::uint32_t, 4> added{}, dropped{};

  void serialize(ges::Archive& archive) {
    archive("count", count)("added", added)("dropped", dropped);
  }
};

// Takes a function for a sum of weights, one for each attribute of a solution, and follows each
// weight with a Kalman filter. It also learns how fast the weights drift as the walk moves on, and
// how much of each neighbourhood's changes they fail to explain. So it is sure of itself on a
// function that is such a sum, and doubtful on one that is not.
class Surrogate {
 public:
  struct Forecast {
    float mean = 0, variance = 0;
  };

  Surrogate() = default;
  Surrogate(std::size_t attributes, int neighborhoods)
      : attributes_(attributes), residuals_(neighborhoods) {}

  // The size of the first change seen, in which forecasts are given. Until then it is 0,
  // and there are no forecasts.
  double unit() const { return unit_; }

  // The mean error of a neighbourhood's recent forecasts.
  double error(int neighborhood) const {
    return unit_ ? unit_ * residuals_[neighborhood].error : std::numeric_limits<double>::infinity();
  }

  // The walk has made this move.
  void follow(const Attributes& move) {
    ++now_;
    for (int k = 0; k < move.count && unit_; ++k) weights_[move.dropped[k]].dropped = now_;
  }

  // Whether a move only brings back what the walk's last so many moves dropped.
  bool undoes(const Attributes& move, std::uint32_t moves) const {
    if (!unit_) return false;
    for (int k = 0; k < move.count; ++k) {
      const std::uint32_t dropped = weights_[move.added[k]].dropped;
      if (!dropped || now_ - dropped >= moves) return false;
    }
    return true;
  }

  Forecast forecast(const Attributes& move, int neighborhood) const {
    Forecast sum{residuals_[neighborhood].bias, residuals_[neighborhood].variance};
    for (int k = 0; k < move.count; ++k) {
      const Weight &in = weights_[move.added[k]], &out = weights_[move.dropped[k]];
      sum.mean += in.mean - out.mean;
      sum.variance += variance(in) + variance(out);
    }
    return sum;
  }

  // With `at_most`, the change was cut off from below, as a violation is at zero.
  void learn(const Attributes& move, int neighborhood, double change, bool at_most) {
    if (!std::isfinite(change) || (unit_ == 0 && change == 0)) return;
    if (unit_ == 0) {
      unit_ = std::abs(change);
      weights_.resize(attributes_);
    }
    const Forecast expected = forecast(move, neighborhood);
    float error =
        static_cast<float>(std::clamp<double>(change / unit_, -kMost, kMost)) - expected.mean;
    if (at_most) error = std::min(error, 0.0f);

    const float scale = 1 / expected.variance;
    float unseen = 0, drifted = 0;
    const auto correct = [&](Weight& weight, float error) {
      const float doubt = variance(weight), share = doubt * scale;
      unseen += weight.variance < 0 ? share : 0;
      drifted += weight.variance < 0 ? 0 : share - weight.variance * scale;
      weight = {weight.mean + share * error, std::max(doubt * (1 - share), 1 / kMost), now_,
                weight.dropped};
    };
    for (int k = 0; k < move.count; ++k) {
      correct(weights_[move.added[k]], error);
      correct(weights_[move.dropped[k]], -error);
    }

    // Each variance takes a step up the likelihood, by its share of the forecast's.
    Residual& residual = residuals_[neighborhood];
    const float unexplained = residual.variance * scale;
    const float surprise = std::min(error * error * scale, kMostSurprise) - 1;
    const auto adjust = [&](float& variance, float share) {
      variance = std::clamp(variance * (1 + kPace * surprise * share), 1 / kMost, kMost * kMost);
    };
    adjust(prior_, unseen);
    adjust(drift_, std::max(drifted, kLeastShare));
    adjust(residual.variance, std::max(unexplained, kLeastShare));
    residual.bias += kPace * unexplained * error;
    residual.error += 0.01f * (std::abs(error) + 1 / kMost - residual.error);
  }

  void serialize(ges::Archive& archive) {
    archive("weights", weights_)("residuals", std::span(residuals_))("unit", unit_);
    archive("prior", prior_)("drift", drift_)("now", now_);
  }

 private:
  static constexpr float kMost = 1e12f;  // in units, so that floats hold the squares
  static constexpr float kPace = 0.03f, kMostSurprise = 9, kLeastShare = 0.02f;

  struct Weight {
    float mean = 0;
    float variance = -1;                  // negative until it has been seen
    std::uint32_t seen = 0, dropped = 0;  // when it last was

    void serialize(ges::Archive& archive) {
      archive("mean", mean)("variance", variance)("seen", seen);
      archive("dropped", dropped);
    }
  };

  struct Residual {
    float bias = 0, variance = 0.3f, error = 1;

    void serialize(ges::Archive& archive) {
      archive("bias", bias)("variance", variance)("error", error);
    }
  };

  float variance(const Weight& weight) const {
    const float drifted = weight.variance + drift_ * static_cast<float>(now_ - weight.seen);
    return weight.variance < 0 ? prior_ : drifted;
  }

  std::size_t attributes_ = 0;
  std::vector<Weight> weights_;
  std::vector<Residual> residuals_;
  double unit_ = 0;
  float prior_ = 0.3f, drift_ = 1e-3f;
  std::uint32_t now_ = 0;
};

}  // namespace spaces
