// A forecast of what a move will change, learnt from the moves already evaluated.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "spaces/part.hpp"

namespace spaces {

// Models a function as a sum of weights, one for each attribute of a solution, and estimates each
// weight with a Kalman filter. It also estimates the filter's own variances: how fast the weights
// drift as the walk moves on, and how much of each neighbourhood's changes they fail to explain. So
// its forecasts have a small variance if the function is such a sum, and a large one if it is not.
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

  // The tabu test: whether all that a move adds was dropped within the walk's last `moves` moves.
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

  // A `censored` change is only an upper bound, as is the change in a violation that reached 0.
  void learn(const Attributes& move, int neighborhood, double change, bool censored) {
    if (!std::isfinite(change) || (unit_ == 0 && change == 0)) return;
    if (unit_ == 0) {
      unit_ = std::abs(change);
      weights_ = std::vector<Weight>(attributes_);
    }
    const Forecast expected = forecast(move, neighborhood);
    float error =
        static_cast<float>(std::clamp<double>(change / unit_, -kMost, kMost)) - expected.mean;
    if (censored) error = std::min(error, 0.0f);

    const float scale = 1 / expected.variance;
    float unseen = 0, drifted = 0;
    const auto correct = [&](Weight& weight, float error) {
      const float before = variance(weight), share = before * scale;
      unseen += weight.variance < 0 ? share : 0;
      drifted += weight.variance < 0 ? 0 : share - weight.variance * scale;
      weight = {weight.mean + share * error, std::max(before * (1 - share), 1 / kMost), now_,
                weight.dropped};
    };
    for (int k = 0; k < move.count; ++k) {
      correct(weights_[move.added[k]], error);
      correct(weights_[move.dropped[k]], -error);
    }

    // Gradient ascent on the likelihood: the variances grow if the error was larger than they
    // predicted, and shrink otherwise, each in proportion to its share of the forecast's variance.
    Residual& residual = residuals_[neighborhood];
    const float unexplained = residual.variance * scale;
    const float excess = std::min(error * error * scale, kMostSquaredError) - 1;
    const auto adjust = [&](float& variance, float share) {
      variance =
          std::clamp(variance * (1 + kLearningRate * excess * share), 1 / kMost, kMost * kMost);
    };
    adjust(prior_, unseen);
    adjust(drift_, std::max(drifted, kLeastShare));
    adjust(residual.variance, std::max(unexplained, kLeastShare));
    residual.bias += kLearningRate * unexplained * error;
    residual.error += kErrorRate * (std::abs(error) + 1 / kMost - residual.error);
  }

  void serialize(ges::Archive& archive);

 private:
  // Changes are clamped to this many units, so that their squares fit a float.
  static constexpr float kMost = 1e12f;

  // The rest were found by trial on the public instances of docs/benchmarks.md.

  // Where the variances start, in squared units.
  static constexpr float kFirstVariance = 0.3f, kFirstDrift = 1e-3f;
  // The learning rate of the variances and the bias.
  static constexpr float kLearningRate = 0.03f;
  // An error counts as three standard deviations at most, so one outlier changes a variance little.
  static constexpr float kMostSquaredError = 9;
  // A variance learns as if it had at least this share, so that a tiny one can grow again.
  static constexpr float kLeastShare = 0.02f;
  // The mean error follows the last hundred or so forecasts.
  static constexpr float kErrorRate = 0.01f;

  struct Weight {
    float mean = 0;
    float variance = -1;                  // negative until it has been seen
    std::uint32_t seen = 0, dropped = 0;  // the values of `now_` when it last was

    void serialize(ges::Archive& archive);
  };

  // What the weights leave unexplained of one neighbourhood's changes.
  struct Residual {
    float bias = 0, variance = kFirstVariance, error = 1;

    void serialize(ges::Archive& archive);
  };

  float variance(const Weight& weight) const {
    const float drifted = weight.variance + drift_ * static_cast<float>(now_ - weight.seen);
    return weight.variance < 0 ? prior_ : drifted;
  }

  std::size_t attributes_ = 0;
  std::vector<Weight> weights_;
  std::vector<Residual> residuals_;
  double unit_ = 0;
  float prior_ = kFirstVariance;  // of a weight that has not been seen
  float drift_ = kFirstDrift;     // what each move of the walk adds to a weight's variance
  std::uint32_t now_ = 0;         // the moves that the walk has made
};

}  // namespace spaces
