// A normal distribution that learns its mean, size and shape from ranked samples.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"
#include "spaces/draw.hpp"

namespace spaces::reals {

// The CMA-ES with negative weights (Hansen 2016, arXiv:1604.00772), on a Cholesky factor. It takes
// its samples back in any order, late ones included.
class Cma {
 public:
  // In more dimensions it learns only each coordinate's spread: the shape would take too long, and
  // a sample would cost more than most objectives.
  static constexpr int kMostDimensions = 100;

  Cma() = default;

  Cma(Reals mean, double sigma, int lambda)
      : n_(static_cast<int>(mean.size())),
        lambda_(lambda),
        spent_(false),
        sigma_(sigma),
        mean_(std::move(mean)),
        path_(n_),
        sigma_path_(n_),
        covariance_(row(n_)) {
    for (int i = 0; i < n_; ++i) covariance_[row(i + 1) - 1] = 1;
    factor_ = covariance_;
    set_rates();
  }

  bool spent(double precision) const { return spent_ || spread_ < precision; }

  void draw(Reals& sample, ges::Random& random) const {
    sample.resize(n_);
    for (double& variate : sample) variate = random.normal();
    for (int i = n_ - 1; i >= 0; --i) {
      sample[i] = mean_[i] + sigma_ * dot(&factor_[row(i)], &sample[first(i)], i + 1 - first(i));
    }
  }

  // Whether it now has enough samples to `update`.
  bool add(const Reals& sample) {
    for (int i = 0; i < n_; ++i) steps_.push_back((sample[i] - mean_[i]) / sigma_);
    return static_cast<int>(steps_.size()) == lambda_ * n_;
  }

  // `order` lists the samples from the best to the worst; `best` and `worst` are their costs.
  void update(const std::vector<int>& order, double best, double worst) {
    Reals step(n_), variates(n_), mean_variates(n_), weights(lambda_);
    for (int rank = 0; rank < lambda_; ++rank) {
      double* y = &steps_[order[rank] * n_];
      const double squares = whiten(y, variates), weight = weights_[rank];
      // A late sample may lie far out, and is drawn in.
      const double scale = std::min(1.0, (std::sqrt(n_) + 4) / std::sqrt(squares));
      weights[order[rank]] = weight > 0 ? weight * scale * scale : weight * n_ / (squares + 1e-300);
      for (int i = 0; i < n_ && weight > 0; ++i) {
        step[i] += weight * scale * y[i];
        mean_variates[i] += weight * scale * variates[i];
      }
    }
    for (int i = 0; i < n_; ++i) mean_[i] += sigma_ * step[i];
    ++generation_;
    follow(sigma_path_, sigma_rate_, mean_variates, 1);
    const double length = std::sqrt(dot(sigma_path_.data(), sigma_path_.data(), n_));
    const double usual = std::sqrt(n_) * (1 - 1 / (4.0 * n_) + 1 / (21.0 * n_ * n_));
    const double warmed = std::sqrt(1 - std::pow(1 - sigma_rate_, 2 * generation_));
    follow(path_, path_rate_, step, length / warmed < (1.4 + 2.0 / (n_ + 1)) * usual);
    adapt_covariance(weights);
    sigma_ *= std::exp(std::min(1.0, sigma_rate_ / damping_ * (length / usual - 1)));
    steps_.clear();
    watch_progress(best, worst);
  }

  void serialize(ges::Archive& archive) {
    archive("n", n_)("lambda", lambda_)("generation", generation_);
    archive("stalled", stalled_)("spent", spent_)("sigma", sigma_);
    archive("spread", spread_)("best", best_)("mean", mean_);
    archive("path", path_)("sigma_path", sigma_path_)("covariance", covariance_);
    archive("factor", factor_)("steps", steps_);
    if (archive.reading() && n_) set_rates();
  }

 private:
  // The matrices keep their lower triangles, or their diagonals, row by row.
  bool full() const { return n_ <= kMostDimensions; }
  int first(int i) const { return full() ? 0 : i; }
  std::size_t row(int i) const { return full() ? i * (i + 1) / 2 : i; }

  static double dot(const double* a, const double* b, int n) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < n; ++j) sum += a[j] * b[j];
    return sum;
  }

  void set_rates() {
    const double n = n_;
    weights_.resize(lambda_);
    double sums[2] = {}, squares[2] = {};
    for (int rank = 0; rank < lambda_; ++rank) {
      const double weight = weights_[rank] = std::log((lambda_ + 1) / (2.0 * (rank + 1)));
      sums[weight < 0] += std::abs(weight), squares[weight < 0] += weight * weight;
    }
    mass_ = sums[0] * sums[0] / squares[0];
    sigma_rate_ = (mass_ + 2) / (n + mass_ + 3);
    damping_ = 1 + sigma_rate_ + 2 * std::max(0.0, std::sqrt((mass_ - 1) / (n + 1)) - 1);
    path_rate_ = (4 + mass_ / n) / (n + 4 + 2 * mass_ / n);
    const double haste = full() ? 1 : (n + 2) / 3;
    one_rate_ = haste * 2 / ((n + 1.3) * (n + 1.3) + mass_);
    many_rate_ = std::min(1 - one_rate_,
                          haste * 2 * (mass_ - 1.75 + 1 / mass_) / ((n + 2) * (n + 2) + mass_));
    const double negative =
        std::min({1 + one_rate_ / many_rate_, 1 + 2 * sums[1] * sums[1] / squares[1] / (mass_ + 2),
                  (1 - one_rate_ - many_rate_) / (n * many_rate_)});
    for (double& weight : weights_) weight *= weight < 0 ? negative / sums[1] : 1 / sums[0];
  }

  // Finds the normal variates that map to a step, and gives the sum of their squares.
  double whiten(const double* step, Reals& variates) const {
    for (int i = 0; i < n_; ++i) {
      const double known = dot(&factor_[row(i)], &variates[first(i)], i - first(i));
      variates[i] = (step[i] - known) / factor_[row(i + 1) - 1];
    }
    return dot(variates.data(), variates.data(), n_);
  }

  void follow(Reals& path, double rate, const Reals& step, double share) const {
    const double gain = share * std::sqrt(rate * (2 - rate) * mass_);
    for (int i = 0; i < n_; ++i) path[i] = (1 - rate) * path[i] + gain * step[i];
  }

  void adapt_covariance(const Reals& weights) {
    const auto add_square = [&](const double* v, double weight) {
      for (int i = 0; i < n_; ++i) {
        double* cells = &covariance_[row(i)];
        const double scale = weight * v[i];
        for (int j = first(i); j <= i; ++j) *cells++ += scale * v[j];
      }
    };
    const double kept = 1 - one_rate_ - many_rate_ * std::reduce(weights_.begin(), weights_.end());
    for (double& cell : covariance_) cell *= kept;
    add_square(path_.data(), one_rate_);
    for (int k = 0; k < lambda_; ++k) add_square(&steps_[k * n_], many_rate_ * weights[k]);
    if (!full() || generation_ % (1 + n_ / 16) == 0) factorise();
  }

  void factorise() {
    for (int i = 0; i < n_ && !spent_; ++i) {
      for (int j = first(i); j <= i; ++j) {
        const std::size_t at = row(i) + j - first(i);
        const double rest = covariance_[at] - dot(&factor_[row(i)], &factor_[row(j)], j - first(i));
        spent_ = i == j && !(rest > 1e-15 * covariance_[at]);
        if (!spent_) factor_[at] = i == j ? std::sqrt(rest) : rest / factor_[row(j + 1) - 1];
      }
    }
  }

  // It is spent when its samples no longer differ, or have long been no better.
  void watch_progress(double best, double worst) {
    stalled_ = best < best_ ? 0 : stalled_ + 1;
    best_ = std::min(best_, best);
    double widest = 0;
    for (int i = 0; i < n_; ++i) widest = std::max(widest, covariance_[row(i + 1) - 1]);
    spread_ = sigma_ * std::sqrt(widest);
    const bool level = std::isfinite(best) && worst - best <= 1e-13 * std::abs(best);
    spent_ |= level || !(spread_ < 1e3) || stalled_ > 30 + 60 * n_ / lambda_;
  }

  int n_ = 0, lambda_ = 0, generation_ = 0, stalled_ = 0;
  bool spent_ = true;
  double sigma_ = 0, spread_ = 1, best_ = ges::kInfinity;
  Reals mean_, path_, sigma_path_, covariance_, factor_;
  Reals steps_;  // of this generation's samples, in units of sigma

  Reals weights_;
  double mass_ = 0, sigma_rate_ = 0, damping_ = 0, path_rate_ = 0, one_rate_ = 0, many_rate_ = 0;
};

}  // namespace spaces::reals
